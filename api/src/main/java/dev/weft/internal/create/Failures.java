package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.fault.Faults;
import dev.weft.internal.fault.Faults.Step;
import dev.weft.internal.fault.Faults.Trail;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Callers;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a failure into one exception that says what this thread was doing. */
public final class Failures {
  /** A stack that overflows with fewer creations under way was overflowed by the user's code. */
  private static final int DEEP = 32;

  /** How many open descendants are searched for what a scope lacks. */
  private static final int MOST_DESCENDANTS = 64;

  private Failures() {}

  static InjectionException unresolved(Plan plan, Context context) {
    context.checkOpen();
    Trail trail = trail(plan.dependency(), Current.frame());
    Registry registry = context.registry();
    Report report =
        Faults.of(plan, registry, descendantsOf(context), trail, singletonOf(context), true);
    if (context == Context.GLOBAL && registry.bindings().isEmpty()) {
      report
          .with("note", "the global scope is empty; new uses it when this thread has entered none")
          .fix("or enter the scope that has it, with run, call, enter or wrap");
    }
    return report.toException();
  }

  private static List<Registry> descendantsOf(Context context) {
    List<Context> found = new ArrayList<>(context.children());
    for (int i = 0; i < found.size() && found.size() < MOST_DESCENDANTS; i++) {
      found.addAll(found.get(i).children());
    }
    return found.stream().limit(MOST_DESCENDANTS).map(Context::registry).toList();
  }

  static InjectionException askedOfOwner(
      Binding perScope, @Nullable Dependency via, Context owner) {
    return Faults.askedOfOwner(perScope, trail(via, Current.frame()), singletonOf(owner))
        .toException();
  }

  /** Says who wanted the setting that did not convert. */
  static InjectionException withAsker(InjectionException badSetting, Dependency dependency) {
    if (badSetting.problems().get(0) instanceof Report report) {
      trail(dependency, Current.frame()).addTo(report);
    }
    return badSetting;
  }

  /** Reports frames whose last one repeats the first. */
  static InjectionException cycle(List<Frame> path) {
    List<Step> steps = new ArrayList<>();
    for (int i = 1; i < path.size(); i++) {
      Frame from = path.get(i - 1);
      Frame to = path.get(i);
      // Wiring a factory or a product is a frame of its own, but no step of the cycle.
      if (from.binding() != to.binding() || to.via() != null || path.size() == 2) {
        steps.add(new Step(from.creating(), to.via()));
      }
    }
    Frame entrance = path.get(0);
    return trail(entrance.via(), entrance.outer()).addTo(Faults.cycle(steps)).toException();
  }

  static InjectionException tooDeep(Frame frame) {
    return Faults.tooDeep(frame.chain().stream().map(Frame::creating).toList()).toException();
  }

  static InjectionException badProduct(Binding binding, String product) {
    Frame frame = requireNonNull(Frame.creationAt(Current.frame()));
    return creationFailed(frame, makerOf(binding) + " returned " + product)
        .fix("return a value of the registered type, or register nothing if there is none")
        .toException();
  }

  /** Reports a value that was finished only after its scope had been closed or rolled back. */
  static InjectionException overtaken(Frame frame, List<Problem> failuresToClose) {
    Context context = frame.context();
    String headline = "A start failed while " + frame.creating().label() + " was being created";
    InjectionException failure =
        context.isClosed()
            ? Faults.closed(context.registry())
            : creationFailed(frame, headline)
                .fix("ask again: it was discarded, since it may hold what that start closed")
                .toException();
    List<Problem> problems = new ArrayList<>(failure.problems());
    problems.addAll(failuresToClose);
    return new InjectionException(problems);
  }

  /** What to throw for something that escaped from a creation. */
  static RuntimeException ofCreation(Frame frame, Throwable thrown) {
    if (thrown instanceof StackOverflowError overflow) {
      return ofOverflow(frame, overflow);
    }
    return thrown instanceof InjectionException passing ? passing : threw(frame, thrown);
  }

  private static InjectionException threw(Frame frame, Throwable thrown) {
    rethrowIfFatal(thrown);
    return creationFailed(frame, makerOf(frame.creating()) + " threw " + thrown)
        .fix("see the cause; nothing was kept, so the next request tries again")
        .causedBy(thrown)
        .toException();
  }

  private static RuntimeException ofOverflow(Frame frame, StackOverflowError overflow) {
    // It may have struck between a call of this(...) and the constructor that was called.
    Current.handOver(null);
    // There may be no room here to build a message, so the outermost creation builds it.
    if (frame.depth() > 1) {
      throw frame.depth() == DEEP ? new DeepOverflow() : overflow;
    }
    if (!(overflow instanceof DeepOverflow)) {
      return threw(frame, overflow);
    }
    return new Report(
            ErrorCode.TOO_DEEP, "A chain of dependencies is too deep for this thread's stack")
        .with("starts at", frame.creating().toString())
        .fix("shorten the chain, break it with a Provider, or raise -Xss")
        .toException();
  }

  /** What to throw for something that escaped from an injected method or a callback. */
  public static RuntimeException ofMethod(Invoker method, Throwable thrown) {
    if (thrown instanceof InjectionException passing) {
      return passing;
    }
    if (thrown instanceof StackOverflowError overflow) {
      throw overflow;
    }
    rethrowIfFatal(thrown);
    String headline = method + " threw " + thrown;
    Frame frame = Frame.creationAt(Current.frame());
    Report report =
        frame != null
            ? creationFailed(frame, headline)
            : new Report(ErrorCode.CREATION_FAILED, headline).with("wanted by", caller());
    return report.fix("see the cause").causedBy(thrown).toException();
  }

  private static void rethrowIfFatal(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError fatal) {
      throw fatal;
    }
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  private static Report creationFailed(Frame frame, String headline) {
    Report report = new Report(ErrorCode.CREATION_FAILED, headline);
    report.with("creating", frame.creating().toString());
    return trail(frame.via(), frame.outer()).addTo(report);
  }

  private static String makerOf(Binding binding) {
    Recipe recipe = binding.recipe();
    if (recipe instanceof Recipe.Provide provide) {
      return provide.method().toString();
    }
    if (recipe instanceof Recipe.Construct construct) {
      return construct.model().constructor().toString();
    }
    return recipe instanceof Recipe.Call ? "the factory of " + binding.label() : binding.label();
  }

  private static @Nullable Binding singletonOf(Context context) {
    for (Frame frame = Current.frame();
        frame != null && frame.context() == context;
        frame = frame.outer()) {
      if (frame.binding() != null && frame.binding().lifetime() == Lifetime.SINGLETON) {
        return frame.binding();
      }
    }
    return null;
  }

  /** Who asked for a dependency during the given frame, who asked for them, and so on. */
  private static Trail trail(@Nullable Dependency wanted, @Nullable Frame during) {
    List<String> askers = new ArrayList<>();
    Dependency dependency = wanted;
    Frame frame = Frame.creationAt(during);
    while (true) {
      AnnotatedElement source = dependency == null ? null : dependency.source();
      if (source != null) {
        askers.add(Names.of(source));
      }
      if (frame == null) {
        break;
      }
      Binding creating = frame.creating();
      if (dependency != null && !isPointOf(creating, source)) {
        askers.add(makerOf(creating) + (askers.isEmpty() ? ", " + creating.origin() : ""));
      }
      dependency = frame.via();
      frame = Frame.creationAt(frame.outer());
    }
    askers.add(caller());
    return new Trail(askers.get(0), askers.subList(1, askers.size()));
  }

  /** Whether naming the point names what was being created, as opposed to something it made. */
  private static boolean isPointOf(Binding binding, @Nullable AnnotatedElement source) {
    Member member =
        source instanceof Parameter parameter
            ? parameter.getDeclaringExecutable()
            : (Member) source;
    Recipe recipe = binding.recipe();
    if (recipe instanceof Recipe.Provide provide) {
      return provide.method().executable().equals(member);
    }
    return member != null
        && (recipe instanceof Recipe.Construct || recipe instanceof Recipe.Ready)
        && member.getDeclaringClass().isAssignableFrom(Types.erase(binding.type()));
  }

  /** The line of the program at which the outermost creation, or else this request, began. */
  private static String caller() {
    List<StackFrame> stack =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk(Stream::toList);
    int at = stack.size() - 1;
    while (at > 0 && !isCreating(stack.get(at).getDeclaringClass())) {
      at--;
    }
    for (; at < stack.size(); at++) {
      if (Callers.isUserCode(stack.get(at).toStackTraceElement())) {
        return Callers.describe(stack.get(skipWovenConstructors(stack, at)).toStackTraceElement());
      }
    }
    return "the thread " + Text.quote(Thread.currentThread().getName());
  }

  private static boolean isCreating(Class<?> running) {
    return running == Creator.class || running == Assembly.class;
  }

  /** A woven constructor, or a subclass's, is no news: the line that says {@code new} is. */
  private static int skipWovenConstructors(List<StackFrame> stack, int first) {
    int at = first;
    Class<?> component = stack.get(first).getDeclaringClass();
    boolean woven = first > 0 && stack.get(first - 1).getClassName().startsWith("dev.weft.woven.");
    while (woven
        && at < stack.size() - 1
        && stack.get(at).getMethodName().equals("<init>")
        && component.isAssignableFrom(stack.get(at).getDeclaringClass())) {
      at++;
    }
    return at;
  }

  /** An overflow that happened with many creations under way. */
  private static final class DeepOverflow extends StackOverflowError {
    private static final long serialVersionUID = 1L;
  }
}

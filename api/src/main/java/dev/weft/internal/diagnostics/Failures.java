package dev.weft.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.diagnostics.Faults.Step;
import dev.weft.internal.diagnostics.Faults.Trail;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Callers;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.ThreadState;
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

  public static InjectionException unresolved(Plan plan, Snapshot snapshot) {
    ScopeState scope = (ScopeState) snapshot.owner();
    scope.checkOpen();
    Report report =
        Faults.of(
            plan,
            snapshot,
            descendantsOf(scope),
            trail(plan.dependency()),
            singletonOf(scope),
            true);
    if (scope.tree().isGlobal() && scope.parent() == null && !snapshot.hasBindings()) {
      report
          .with("note", "the global scope is empty; new uses it when this thread has entered none")
          .fix("or enter the scope that has it, with run, call, enter or wrap");
    }
    return report.toException();
  }

  private static List<Snapshot> descendantsOf(ScopeState scope) {
    List<ScopeState> found = new ArrayList<>(scope.openChildren(MOST_DESCENDANTS));
    List<Snapshot> snapshots = new ArrayList<>();
    for (int i = 0; i < found.size() && i < MOST_DESCENDANTS; i++) {
      found.addAll(found.get(i).openChildren(MOST_DESCENDANTS - found.size()));
      try {
        snapshots.add(found.get(i).snapshot());
      } catch (InjectionException closedMeanwhile) {
        // Then it has nothing to offer.
      }
    }
    return snapshots;
  }

  public static InjectionException keptByEnum(
      Binding shortLived, Dependency via, Snapshot snapshot) {
    return Faults.keptByEnum(shortLived, snapshot, trail(via)).toException();
  }

  public static InjectionException captive(
      Binding wanted, @Nullable Dependency via, @Nullable Binding singleton) {
    return Faults.captive(wanted, via, trail(via), singleton).toException();
  }

  /** Says who wanted the setting that did not convert. */
  public static InjectionException withAsker(InjectionException badSetting, Dependency dependency) {
    if (badSetting.problems().get(0) instanceof Report report) {
      trail(dependency).addTo(report);
    }
    return badSetting;
  }

  /** Reports creations whose last one repeats the first. */
  public static InjectionException cycle(List<Creation> path) {
    List<Step> steps = new ArrayList<>();
    for (int i = 1; i < path.size(); i++) {
      Creation from = path.get(i - 1);
      Creation to = path.get(i);
      // Wiring a factory or a product is a creation of its own, but no step of the cycle.
      if (from.binding() != to.binding() || to.via() != null || path.size() == 2) {
        steps.add(new Step(from.binding(), to.via()));
      }
    }
    Creation entrance = path.get(0);
    return trail(entrance.via(), entrance.outer()).addTo(Faults.cycle(steps)).toException();
  }

  public static InjectionException tooDeep(Creation creation) {
    return Faults.tooDeep(creation.chain().stream().map(Creation::binding).toList()).toException();
  }

  public static InjectionException badProduct(Binding binding, String product) {
    Creation creation = requireNonNull(ThreadState.creation());
    return creationFailed(creation, makerOf(binding) + " returned " + product)
        .fix(
            binding.recipe() instanceof Recipe.Provide
                ? "return a value, or mark the method @Nullable if there may be none"
                : "return a value of the registered type, or register nothing if there is none")
        .toException();
  }

  /** Reports that the methods which could supply a required point have all returned null. */
  public static InjectionException returnedNull(List<Binding> methods, Dependency dependency) {
    return Faults.returnedNull(methods, dependency, trail(dependency)).toException();
  }

  /** Reports a value that was finished only after its scope had been closed or rolled back. */
  public static InjectionException overtaken(
      Creation creation, @Nullable Attempt failed, List<Problem> failuresToClose) {
    ScopeState scope = creation.scope();
    String attempt = failed == null || failed.isStart() ? "start" : "update";
    String headline =
        (attempt.equals("start") ? "A " : "An ")
            + attempt
            + " failed while "
            + creation.binding().label()
            + " was being created";
    InjectionException failure =
        scope.isClosed()
            ? scope.closed()
            : creationFailed(creation, headline)
                .fix(
                    "ask again: it was discarded, since it may hold what that "
                        + attempt
                        + " closed")
                .toException();
    List<Problem> problems = new ArrayList<>(failure.problems());
    problems.addAll(failuresToClose);
    return new InjectionException(problems);
  }

  /** Reports an interrupted wait for another thread's creation, and restores the flag. */
  public static InjectionException interrupted(
      Creation wanted, Claim claim, InterruptedException cause) {
    InjectionException failure =
        Report.interrupted(
            wanted.binding().label()
                + ", which the thread "
                + Text.quote(claim.creator().getName())
                + " is creating",
            cause);
    trail(wanted.via(), wanted.outer()).addTo((Report) failure.problems().get(0));
    return failure;
  }

  /** What to throw for something that escaped from a creation. */
  public static RuntimeException ofCreation(Creation creation, Throwable thrown) {
    if (thrown instanceof StackOverflowError overflow) {
      return ofOverflow(creation, overflow);
    }
    return thrown instanceof InjectionException passing ? passing : threw(creation, thrown);
  }

  private static InjectionException threw(Creation creation, Throwable thrown) {
    rethrowIfFatal(thrown);
    return creationFailed(creation, makerOf(creation.binding()) + " threw " + thrown)
        .fix("see the cause; nothing was kept, so the next request tries again")
        .causedBy(thrown)
        .toException();
  }

  private static RuntimeException ofOverflow(Creation creation, StackOverflowError overflow) {
    // It may have struck between a call of this(...) and the constructor that was called.
    ThreadState.handOver(null);
    // There may be no room here to build a message, so the outermost creation builds it.
    if (creation.depth() > 1) {
      throw creation.depth() == DEEP ? new DeepOverflow() : overflow;
    }
    if (!(overflow instanceof DeepOverflow)) {
      return threw(creation, overflow);
    }
    return new Report(
            ErrorCode.TOO_DEEP, "A chain of dependencies is too deep for this thread's stack")
        .with("starts at", creation.binding().toString())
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
    Creation creation = ThreadState.creation();
    Report report =
        creation != null
            ? creationFailed(creation, headline)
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

  private static Report creationFailed(Creation creation, String headline) {
    Report report = new Report(ErrorCode.CREATION_FAILED, headline);
    report.with("creating", creation.binding().toString());
    return trail(creation.via(), creation.outer()).addTo(report);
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

  public static @Nullable Binding singletonOf(ScopeState scope) {
    for (Frame frame = ThreadState.top(ThreadState.get());
        frame != null && frame.scope() == scope;
        frame = frame.outer()) {
      Binding singleton = frame.singleton();
      if (singleton != null) {
        return singleton;
      }
    }
    return null;
  }

  private static Trail trail(@Nullable Dependency wanted) {
    return trail(wanted, ThreadState.creation());
  }

  /** Who asked for a dependency during the given frame, who asked for them, and so on. */
  private static Trail trail(@Nullable Dependency wanted, @Nullable Frame during) {
    List<String> askers = new ArrayList<>();
    Dependency dependency = wanted;
    Creation creation = Frame.creationAt(during);
    while (true) {
      AnnotatedElement source = dependency == null ? null : dependency.source();
      if (source != null) {
        askers.add(Names.of(source));
      }
      if (creation == null) {
        break;
      }
      Binding creating = creation.binding();
      if (dependency != null && !isPointOf(creating, source)) {
        askers.add(makerOf(creating) + (askers.isEmpty() ? ", " + creating.origin() : ""));
      }
      dependency = creation.via();
      creation = Frame.creationAt(creation.outer());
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
    // By name, because these lie in a later layer.
    return running.getName().equals("dev.weft.internal.creation.Creator")
        || running.getName().equals("dev.weft.internal.creation.Assembly");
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

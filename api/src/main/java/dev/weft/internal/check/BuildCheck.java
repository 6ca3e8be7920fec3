package dev.weft.internal.check;

import dev.weft.AnyQualifier;
import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.interception.Interceptors;
import dev.weft.internal.model.AbsentClasses;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.Query;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Callers;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.KotlinKeys;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.CodeRequest;
import dev.weft.internal.validation.NullMemberChecks;
import dev.weft.internal.validation.Occurrences.Occurrence;
import dev.weft.internal.weaving.AgentDetector;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes what the {@code check} command has read from bytecode, and has it validated with the
 * wiring. The command calls the public methods by name, and may be of another release: keep them.
 *
 * <p>A {@code place} is the command's token for an instruction. A {@code time} is {@code
 * IN_WIRING}, {@code IN_FACTORY}, {@code IN_STATIC_INITIALIZER} or {@code ANY}. For an {@code
 * owner}, see {@link Owners}.
 */
public final class BuildCheck {
  private final Scope scope = Scope.create("app");

  /** Shared with {@link Requests}, since the wiring may ask for statics before that exists. */
  private final List<CodeRequest> asked = new ArrayList<>();

  private final List<Occurrence> ofClasses = new ArrayList<>();
  private final List<Occurrence> ofWiring = new ArrayList<>();
  private final Offers offers = new Offers();

  /** Null without a wiring, or if it failed: what it never registered would all be reported. */
  private @Nullable Owners owners;

  private @Nullable Requests requests;
  private @Nullable Trace trace;

  public BuildCheck() {
    // An unwoven component is a finding, which needs no warning beside it.
    AgentDetector.neverWarn();
  }

  /** Runs the wiring. A component that it makes with {@code new} is not injected. */
  public void configure(MethodHandle wiring, StackTraceElement name) {
    try (Scope inert = Scope.inert();
        Scope.Entered entered = inert.enter()) {
      List<Factory<?>> factories = new ArrayList<>();
      Scope view = RegisteringScope.of(scope, type -> wireStatics(name, type), factories::add);
      trace = Trace.begin((Registry) scope, view);
      if (!isRunByItsInitializer(name, view)) {
        wiring.invoke(view);
      }
      owners = new Owners((ScopeState) scope, factories, trace);
      requests = new Requests((ScopeState) scope, owners, trace, asked);
    } catch (InjectionException e) {
      e.problems().forEach(problem -> ofWiring.add(new Occurrence(problem, callersOf(e))));
    } catch (Throwable e) {
      Throwable thrown =
          e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
      ofWiring.add(new Occurrence(WiringFaults.threw(thrown), callersOf(thrown)));
    }
  }

  /** Initializes the wiring's class, which may pass the global scope to the wiring itself. */
  private static boolean isRunByItsInitializer(StackTraceElement wiring, Scope view)
      throws ClassNotFoundException {
    Set<String> callers = ConcurrentHashMap.newKeySet();
    RegisteringScope.collectCallers(view, callers);
    Class.forName(wiring.getClassName(), true, BuildCheck.class.getClassLoader());
    RegisteringScope.collectCallers(view, null);
    return callers.contains(wiring.getClassName() + "#" + wiring.getMethodName());
  }

  /** The labels of the instructions that the wiring has run. */
  public Set<String> reached() {
    return trace == null ? Set.of() : trace.labels();
  }

  /** For the code that registrations hold, whether any of them is switched on. */
  public Map<String, Boolean> switches() {
    return owners == null ? Map.of() : owners.switches();
  }

  /** The program's frames, from the innermost to the wiring. */
  private static List<Object> callersOf(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .takeWhile(frame -> !frame.getClassName().equals(BuildCheck.class.getName()))
        .filter(Callers::isUserCode)
        .map(Object.class::cast)
        .toList();
  }

  /**
   * Checks a class's members, whoever makes it. Under a wiring, one that needs an absent library is
   * no fault until it is used.
   */
  public void inspect(Class<?> component) {
    try {
      ClassModel.of(component);
    } catch (InjectionException e) {
      if (trace == null || !AbsentClasses.caused(e)) {
        refuse(e, component);
      }
    }
  }

  /** Checks that {@code new} injects every member, and returns whether it does. */
  public boolean inspectCreation(Object place, Class<?> type) {
    try {
      ClassModel.of(type).checkConstructedWithNew();
      return true;
    } catch (InjectionException e) {
      refuse(e, place, type);
      return false;
    }
  }

  /** Also checks what that {@code new} asks for. */
  public void create(Object place, String time, String owner, Class<?> type) {
    if (inspectCreation(place, type) && requests != null) {
      ClassModel model = ClassModel.of(type);
      requests.add(place, time, owner, model.memberDependencies(), model);
    }
  }

  /** Checks what a scope would inject into an existing object of the class, or of a subclass. */
  public void wire(Object place, String time, String owner, Class<?> type) {
    if (requests != null) {
      requests.addWiring(place, time, owner, type);
    }
  }

  /** Checks a call of {@code register} with a class, which comes after the wiring. */
  public void register(Object place, Class<?> type) {
    try {
      if (requests != null) {
        requests.addRegistered(place, type);
      }
    } catch (InjectionException e) {
      refuse(e, place, type);
    }
  }

  /**
   * Checks a call of a {@code Provider}, if the owner creates a registration's value.
   *
   * @param point {@code a.B#field}, or the owner and then the position of its parameter
   */
  public void callProvider(Object place, String owner, String point) {
    try {
      if (requests != null) {
        requests.addCallOfProvider(place, owner, point);
      }
    } catch (InjectionException reportedByValidation) {
      // The holder's class is refused.
    }
  }

  /** The binary names of the annotations that the wiring has an interceptor for. */
  public List<String> interceptedAnnotations() {
    return owners == null
        ? List.of()
        : Interceptors.bindingsOf(snapshot()).stream()
            .map(interceptor -> Interceptors.annotationOf(interceptor).getName())
            .toList();
  }

  /** Checks that no method would miss an interceptor, after a {@code new} that Weft never sees. */
  public void createUnwoven(Object place, Class<?> type) {
    try {
      InterceptionCheck.requireWoven(type, snapshot());
    } catch (InjectionException e) {
      refuse(e, place, type);
    }
  }

  /**
   * Checks a call of {@code get}, {@code find} or {@code all}.
   *
   * @param qualifier a name, the class of an annotation, or null
   */
  public void lookUp(
      Object place, String time, String owner, String verb, Type type, @Nullable Object qualifier) {
    Query query = verb.equals("get") ? Query.GET : verb.equals("find") ? Query.FIND : Query.ALL;
    try {
      if (Types.isKnown(type) && requests != null) {
        requests.add(
            place,
            time,
            owner,
            query.of(Selector.of(type).with(qualifierOf(qualifier))).dependencies(),
            null);
      }
    } catch (InjectionException e) {
      refuse(e, place);
    }
  }

  /**
   * Notes what the code may register, install, expect or intercept, or looks for with {@code find}.
   *
   * @param reach the name of an {@link Offers.Reach}
   */
  public void offer(
      String reach, String verb, Type type, @Nullable Object qualifier, boolean isExact) {
    try {
      if (verb.equals("install")) {
        offers.addModule(Offers.Reach.valueOf(reach), Types.erase(type));
      } else if (verb.equals("expect")) {
        expect(Key.of(type), qualifier);
      } else if (verb.equals("intercept")) {
        offers.addInterceptor(Types.erase(type));
      } else {
        offers.add(
            Offers.Reach.valueOf(reach), KotlinKeys.narrow(type), isExact, qualifierOf(qualifier));
      }
    } catch (InjectionException wouldBeRefused) {
      // Then it offers nothing.
    }
  }

  private void expect(Key<?> key, @Nullable Object qualifier) {
    if (qualifier instanceof Class<?> type) {
      scope.expect(key.qualifiedBy(type.asSubclass(Annotation.class)));
    } else {
      scope.expect(qualifier instanceof String name ? key.named(name) : key);
    }
  }

  public void offerSettings(String reach) {
    offers.addSettings(Offers.Reach.valueOf(reach));
  }

  /** Notes that a request stands under a condition. */
  public void noteConditional(Object place) {
    offers.noteConditional(place);
  }

  private static Qualifier qualifierOf(@Nullable Object qualifier) {
    if (qualifier instanceof Class<?> type) {
      return type == AnyQualifier.class
          ? Qualifier.ANY
          : Qualifier.ofType(type.asSubclass(Annotation.class));
    }
    return qualifier instanceof String name ? Qualifier.named(name) : Qualifier.NONE;
  }

  /** Checks a call of {@code wireStatics}, and takes the class's static members for injected. */
  public void wireStatics(Object place, Class<?> type) {
    try {
      for (DeclaredMembers level : ClassModel.of(type).levels()) {
        NullMemberChecks.noteStaticsWired(level.owner());
        asked.add(new CodeRequest(place, level.statics().dependencies(), null, null, true));
      }
    } catch (InjectionException e) {
      refuse(e, place, type);
    }
  }

  /** Checks that some call of {@link #wireStatics}, which must come first, has named the class. */
  public void requireStatics(Class<?> type) {
    try {
      List<DeclaredMembers> levels = ClassModel.of(type).levels();
      Report unwired =
          requests == null || levels.isEmpty()
              ? null
              : NullMemberChecks.findUnwiredStatics(levels.get(levels.size() - 1));
      if (unwired != null) {
        ofClasses.add(new Occurrence(unwired, List.of(type)));
      }
    } catch (InjectionException e) {
      refuse(e, type);
    }
  }

  /** Checks that the wiring has nothing for a field which the code relies on and never assigns. */
  public void noteUnassigned(Field field) {
    try {
      Report forgotten =
          requests == null ? null : NullMemberChecks.findForgottenInject(field, snapshot());
      if (forgotten != null) {
        ofClasses.add(new Occurrence(forgotten, List.of(field)));
      }
    } catch (InjectionException couldNotBeInjected) {
      // Then @Inject is not what it lacks.
    }
  }

  private void refuse(InjectionException refusal, Object... subjects) {
    refusal.problems().forEach(each -> ofClasses.add(new Occurrence(each, List.of(subjects))));
  }

  private Snapshot snapshot() {
    return ((Registry) scope).snapshot();
  }

  /** A problem of a class names its member only in its text. That goes before the class. */
  private static List<Object> subjectsOf(Occurrence occurrence) {
    List<String> words =
        List.of(occurrence.problem().message().split("[^\\p{javaJavaIdentifierPart}.]+", -1));
    List<Object> subjects = new ArrayList<>();
    for (Object subject : occurrence.subjects()) {
      if (subject instanceof Class<?> type) {
        membersOf(type).filter(member -> words.contains(Names.of(member))).forEach(subjects::add);
      }
      subjects.add(subject);
    }
    return subjects;
  }

  private static Stream<Object> membersOf(Class<?> type) {
    try {
      return Stream.concat(
          Arrays.stream(type.getDeclaredFields()), Arrays.stream(type.getDeclaredMethods()));
    } catch (NoClassDefFoundError cannotBeListed) {
      return Stream.empty();
    }
  }

  /**
   * Each problem's message with its {@linkplain Occurrence#subjects subjects}, once for each time
   * that it arises.
   */
  public List<Map.Entry<String, List<Object>>> problems() {
    List<Occurrence> all = new ArrayList<>(ofClasses);
    all.addAll(ofWiring);
    if (requests != null) {
      all.addAll(requests.validate(offers));
    }
    return all.stream().map(each -> Map.entry(each.problem().message(), subjectsOf(each))).toList();
  }
}

package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNull;

import dev.weft.agent.internal.check.Lookups.Lookup;
import dev.weft.agent.internal.check.Occasions.Occasion;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.Method;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import dev.weft.agent.internal.program.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;

/**
 * The agent's end of {@code dev.weft.internal.check.BuildCheck}. That class comes from the
 * program's class path, so it is called by reflection, with the JDK's types alone.
 */
final class RuntimeCheck {
  static final String CLASS = "dev.weft.internal.check.BuildCheck";

  /** The runtime prints it, and hands it back with each problem that it causes. */
  private record Request(Instruction instruction) {
    @Override
    public String toString() {
      return Sources.frameOf(instruction);
    }
  }

  private interface Call {
    void run() throws ReflectiveOperationException;
  }

  private final Program program;
  private final ProgramLoader loader;
  private final Object check;
  private final Map<String, java.lang.reflect.Method> methods = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable Place wiringPlace;

  RuntimeCheck(Program program, ProgramLoader loader) throws ReflectiveOperationException {
    this.program = program;
    this.loader = loader;
    this.check = loader.loadClass(CLASS).getConstructor().newInstance();
    for (java.lang.reflect.Method method : check.getClass().getMethods()) {
      methods.put(method.getName(), method);
    }
  }

  /** Runs the wiring. It must come before all that loads a class of the program. */
  WiringRun configure(Method wiring) {
    Tracer tracer = new Tracer(program);
    loader.traceWith(tracer);
    Set<Object> reached = new HashSet<>();
    Map<Object, Object> switches = new HashMap<>();
    wiringPlace = Place.of(wiring);
    attempt(
        wiringPlace,
        () -> {
          Class<?> owner = load(Type.getObjectType(wiring.owner().name()));
          MethodType type = MethodType.fromMethodDescriptorString(wiring.node().desc, loader);
          MethodHandle handle =
              MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                  .findStatic(owner, wiring.name(), type);
          call(
              "configure", handle, new StackTraceElement(owner.getName(), wiring.name(), null, -1));
          reached.addAll((Set<?>) requireNonNull(call("reached")));
          switches.putAll((Map<?, ?>) requireNonNull(call("switches")));
        });
    return new WiringRun(wiring, tracer, reached, switches);
  }

  void inspect(ProgramClass component) {
    attempt(
        Place.of(component),
        () -> {
          try {
            call("inspect", load(Type.getObjectType(component.name())));
          } catch (NoClassDefFoundError ofASupertype) {
            if (wiringPlace == null) {
              throw ofASupertype;
            }
          }
        });
  }

  void inspectCreation(Instruction creation) {
    attempt(
        Place.of(creation),
        () -> call("inspectCreation", new Request(creation), classOf(creation)));
  }

  void create(Instruction creation, Occasion occasion) {
    attempt(
        Place.of(creation),
        () ->
            call(
                "create",
                new Request(creation),
                occasion.time().name(),
                occasion.owner(),
                classOf(creation)));
  }

  /** As descriptors. */
  Set<String> interceptedAnnotations() {
    Set<String> descriptors = new HashSet<>();
    attempt(
        requireNonNull(wiringPlace),
        () -> {
          for (Object name : (List<?>) requireNonNull(call("interceptedAnnotations"))) {
            descriptors.add("L" + name.toString().replace('.', '/') + ";");
          }
        });
    return descriptors;
  }

  void createUnwoven(Instruction creation) {
    attempt(
        Place.of(creation), () -> call("createUnwoven", new Request(creation), classOf(creation)));
  }

  void lookUp(Lookup lookup, Occasion occasion) {
    attempt(
        Place.of(lookup.place()),
        () ->
            call(
                "lookUp",
                new Request(lookup.place()),
                occasion.time().name(),
                occasion.owner(),
                lookup.call().calledName(),
                typeOf(lookup.key()),
                qualifierOf(lookup.key())));
  }

  void offer(Instruction call, String reach, String verb, ConstantKey key, boolean isExact) {
    callIfPresent(
        Place.of(call), () -> call("offer", reach, verb, typeOf(key), qualifierOf(key), isExact));
  }

  void offerSettings(Instruction call, String reach) {
    callIfPresent(Place.of(call), () -> call("offerSettings", reach));
  }

  void noteConditional(Instruction request) {
    callIfPresent(Place.of(request), () -> call("noteConditional", new Request(request)));
  }

  void wire(Instruction request, Occasion occasion, String className) {
    callIfPresent(
        Place.of(request),
        () ->
            call(
                "wire",
                new Request(request),
                occasion.time().name(),
                occasion.owner(),
                load(Type.getObjectType(className))));
  }

  void register(Instruction call, Type type) {
    callIfPresent(Place.of(call), () -> call("register", new Request(call), load(type)));
  }

  void callProvider(Instruction call, String owner, String point) {
    callIfPresent(Place.of(call), () -> call("callProvider", new Request(call), owner, point));
  }

  void requireStatics(ProgramClass type) {
    callIfPresent(
        Place.of(type), () -> call("requireStatics", load(Type.getObjectType(type.name()))));
  }

  void noteUnassigned(Place field) {
    Type owner = Type.getObjectType(field.type().name());
    String name = requireNonNull(field.field()).name;
    callIfPresent(field, () -> call("noteUnassigned", load(owner).getDeclaredField(name)));
  }

  void wireStatics(Instruction call, Type type) {
    attempt(Place.of(call), () -> call("wireStatics", new Request(call), load(type)));
  }

  /** One for each occurrence of each problem. Those of one problem have the same message. */
  List<Finding> findings() {
    Place fallback =
        wiringPlace != null ? wiringPlace : Place.of(program.classes().iterator().next());
    attempt(
        fallback,
        () -> {
          for (Object each : (List<?>) requireNonNull(call("problems"))) {
            Map.Entry<?, ?> problem = (Map.Entry<?, ?>) each;
            List<Place> places = new ArrayList<>();
            for (Object subject : (List<?>) problem.getValue()) {
              Place place = placeOf(subject);
              if (place != null) {
                places.add(place);
              }
            }
            if (places.stream().noneMatch(place -> program.isChecked(place.type()))) {
              places.add(0, fallback);
            }
            findings.add(new Finding((String) problem.getKey(), places));
          }
        });
    return findings;
  }

  private void attempt(Place place, Call call) {
    Throwable cause = callIfPresent(place, call);
    if (cause != null) {
      String fix =
          cause instanceof UnsupportedClassVersionError
              ? "run check on the JDK that runs the program"
              : cause instanceof ClassFormatError || cause instanceof VerifyError
                  ? "compile it again: the JVM refuses its file"
                  : "put all that the program needs on the class path";
      findings.add(
          Finding.of("UNSUPPORTED", place + " cannot be checked: " + cause, place).fix(fix));
    }
  }

  /** Returns the failure to load a class, which is no fault if that is of an optional library. */
  private static @Nullable Throwable callIfPresent(Place place, Call call) {
    try {
      call.run();
      return null;
    } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException e) {
      Throwable cause = e instanceof InvocationTargetException ? requireNonNull(e.getCause()) : e;
      if (cause instanceof ReflectiveOperationException
          || cause instanceof LinkageError
          || cause instanceof TypeNotPresentException) {
        return cause;
      }
      throw new IllegalStateException("at " + place + ": " + cause, cause);
    }
  }

  private @Nullable Object call(String name, @Nullable Object... arguments)
      throws ReflectiveOperationException {
    java.lang.reflect.Method method = methods.get(name);
    if (method == null) {
      String message = "weft-api is older than weft-agent\n  fix: use the same release of both";
      throw new UncheckedIOException(message, new IOException("it lacks " + name));
    }
    return method.invoke(check, arguments);
  }

  private Class<?> classOf(Instruction creation) throws ClassNotFoundException {
    return load(Type.getObjectType(requireNonNull(creation.createdClass())));
  }

  private Object typeOf(ConstantKey key) throws ClassNotFoundException {
    Class<?> type = load(key.type());
    return key.isSubclassOfKey() && type.getGenericSuperclass() instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[0]
        : type;
  }

  private @Nullable Object qualifierOf(ConstantKey key) throws ClassNotFoundException {
    return key.qualifier() instanceof Type annotation ? load(annotation) : key.qualifier();
  }

  private Class<?> load(Type type) throws ClassNotFoundException {
    return Class.forName(type.getInternalName().replace('/', '.'), false, loader);
  }

  private @Nullable Place placeOf(Object subject) {
    if (subject instanceof Request request) {
      return Place.of(request.instruction());
    }
    if (subject instanceof Parameter parameter) {
      return placeOf(parameter.getDeclaringExecutable());
    }
    if (subject instanceof StackTraceElement frame) {
      return placeOf(frame);
    }
    Class<?> owner =
        subject instanceof java.lang.reflect.Member member
            ? member.getDeclaringClass()
            : (Class<?>) subject;
    ProgramClass type = program.find(Type.getInternalName(owner));
    if (type == null) {
      return null;
    }
    FieldNode field = subject instanceof Field reflected ? type.field(reflected.getName()) : null;
    Method method =
        subject instanceof java.lang.reflect.Method reflected
            ? type.method(reflected.getName(), Type.getMethodDescriptor(reflected))
            : subject instanceof Constructor<?> constructor
                ? type.method("<init>", Type.getConstructorDescriptor(constructor))
                : null;
    return new Place(type, field, method, null);
  }

  private @Nullable Place placeOf(StackTraceElement frame) {
    ProgramClass type = program.find(frame.getClassName().replace('.', '/'));
    return type == null
        ? null
        : type.methods().stream()
            .filter(method -> method.name().equals(frame.getMethodName()))
            .flatMap(method -> method.instructions().stream())
            .filter(instruction -> instruction.line() == frame.getLineNumber())
            .map(Place::of)
            .findFirst()
            .orElse(null);
  }
}

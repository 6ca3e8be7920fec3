package dev.weft.internal.model;

import dev.weft.ErrorCode;
import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Standard;
import dev.weft.internal.types.Types;
import dev.weft.internal.weaving.Manifest;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The annotated members that one class of a hierarchy declares, less the overridden methods. */
public final class DeclaredMembers {
  private final Class<?> owner;
  private final Class<?> context;
  private final @Nullable Manifest manifest;
  private final List<InjectedField> fields = new ArrayList<>();
  final List<InjectedField> staticFields = new ArrayList<>();
  final List<Invoker> methods = new ArrayList<>();
  final List<Invoker> staticMethods = new ArrayList<>();
  final List<Invoker> postConstruct = new ArrayList<>();
  final List<Invoker> preDestroy = new ArrayList<>();

  /** A point that was left out because only a subclass can say what its type is. */
  private @Nullable Unknown unknown;

  private record Unknown(AnnotatedElement point, Type type) {}

  /** Reads {@code owner} as its subclass {@code context} inherits it. */
  DeclaredMembers(Class<?> owner, Class<?> context) {
    this.owner = owner;
    this.context = context;
    this.manifest = Manifest.of(owner);
    try {
      if (manifest != null) {
        readWovenFields(manifest);
      }
      if (manifest == null || manifest.hasAnnotatedMembers) {
        readFields();
        readMethods();
      }
    } catch (NoClassDefFoundError | NoSuchFieldException e) {
      // Libraries often name optional dependencies in members that have nothing to do with us.
      if (ClassFile.mayMention(owner, "/Inject;", "/PostConstruct;", "/PreDestroy;")) {
        throw new Report(
                ErrorCode.UNSUPPORTED,
                "The members of " + owner.getName() + " cannot be read: " + e)
            .fix("put every class that its fields and methods name on the class path")
            .causedBy(e)
            .toException();
      }
    }
  }

  private void readWovenFields(Manifest woven) throws NoSuchFieldException {
    for (Manifest.FieldEntry entry : woven.fields) {
      Field field = owner.getDeclaredField(entry.name());
      if (isKnown(field, InjectionPoints.typeOf(field, context))) {
        Dependency dependency =
            InjectionPoints.of(field, context, entry.annotated(), entry.nullable());
        fields.add(new InjectedField(field, dependency, null));
      }
    }
  }

  private void readFields() {
    for (Field field : owner.getDeclaredFields()) {
      boolean isStatic = Modifier.isStatic(field.getModifiers());
      if ((isStatic || manifest == null) && Standard.INJECT.isOn(field)) {
        if (owner.isRecord() && !isStatic) {
          throw Report.unsupported(
              Names.of(field) + " is a record's field, which cannot be injected",
              "put @Inject on the record's constructor");
        }
        if (isKnown(field, InjectionPoints.typeOf(field, context))) {
          Dependency dependency = InjectionPoints.of(field, context, true, false);
          (isStatic ? staticFields : fields).add(new InjectedField(field, dependency, null));
        }
      }
    }
  }

  private void readMethods() {
    Map<String, Method> annotated = new TreeMap<>();
    for (Method method : owner.getDeclaredMethods()) {
      if (!method.isSynthetic() && method.getDeclaredAnnotations().length > 0) {
        // Reflection lists methods in no fixed order.
        annotated.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
      }
    }
    for (Method method : annotated.values()) {
      if (Standard.POST_CONSTRUCT.isOn(method)) {
        add(postConstruct, requireCallback(method, "@PostConstruct"));
      } else if (Standard.INJECT.isOn(method)) {
        add(Modifier.isStatic(method.getModifiers()) ? staticMethods : methods, method);
      }
      if (Standard.PRE_DESTROY.isOn(method)) {
        add(preDestroy, requireCallback(method, "@PreDestroy"));
      }
    }
  }

  private void add(List<Invoker> list, Method method) {
    if (Overrides.isOverridden(method, context)) {
      return;
    }
    for (Parameter parameter : method.getParameters()) {
      if (!Modifier.isStatic(method.getModifiers())
          && !isKnown(parameter, InjectionPoints.typeOf(parameter, context))) {
        return;
      }
    }
    list.add(Invoker.of(method, context, DependencyGroup.Retention.of(context)));
  }

  private boolean isKnown(AnnotatedElement point, Type type) {
    boolean known = Types.isKnown(type);
    if (!known && unknown == null) {
      unknown = new Unknown(point, type);
    }
    return known;
  }

  void checkTypesKnown() {
    if (unknown != null) {
      throw InjectionPoints.unknownType(unknown.point(), unknown.type());
    }
  }

  private static Method requireCallback(Method method, String annotation) {
    if (method.getParameterCount() > 0 || Modifier.isStatic(method.getModifiers())) {
      throw Report.unsupported(
          Names.of(method) + " has " + annotation + " but is static or takes parameters",
          "make it an instance method without parameters");
    }
    return method;
  }

  public Class<?> owner() {
    return owner;
  }

  public boolean isComponent() {
    return manifest != null;
  }

  /** The injected instance fields; for a component, in the order that its constructor uses. */
  public List<InjectedField> fields() {
    return fields;
  }

  /** A component's private fields that have no annotation and that its own code never assigns. */
  public List<Field> unassignedFields() {
    if (manifest == null || manifest.unassignedFields.isEmpty()) {
      return List.of();
    }
    return Arrays.stream(owner.getDeclaredFields())
        .filter(field -> manifest.unassignedFields.contains(field.getName()))
        .toList();
  }

  public InjectionStep statics() {
    return InjectionStep.of(staticFields, staticMethods, context);
  }

  public boolean hasStatics() {
    return !staticFields.isEmpty() || !staticMethods.isEmpty();
  }

  /** A member that must be injected or called when an object is created, or null. */
  @Nullable Object firstMember() {
    if (unknown != null) {
      return Names.of(unknown.point());
    }
    if (!fields.isEmpty()) {
      return fields.get(0);
    }
    return !methods.isEmpty()
        ? methods.get(0)
        : !postConstruct.isEmpty() ? postConstruct.get(0) : null;
  }
}

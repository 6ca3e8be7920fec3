package dev.weft.internal.model;

import static java.util.Objects.requireNonNullElse;

import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.report.Report;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Qualifier;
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
  private final Type context;
  private final DependencyGroup.Retention retention;
  private final boolean builtByScope;
  private final @Nullable Manifest manifest;
  private final List<InjectedField> fields = new ArrayList<>();

  /** Those with Guice's {@code @Inject}, which no woven constructor sets. */
  final List<InjectedField> guiceFields = new ArrayList<>();

  final List<InjectedField> staticFields = new ArrayList<>();
  final List<Invoker> methods = new ArrayList<>();
  final List<Invoker> staticMethods = new ArrayList<>();
  final List<Invoker> postConstruct = new ArrayList<>();
  final List<Invoker> preDestroy = new ArrayList<>();

  /** A point that was left out because only a subclass can say what its type is. */
  private @Nullable Unknown unknown;

  private @Nullable Object firstGuiceMember;
  private boolean foundAnnotatedMember;

  private record Unknown(AnnotatedElement point, Type type) {}

  /**
   * Reads {@code owner} as its subclass {@code context} inherits it.
   *
   * @param builtByScope whether the annotations of other containers count
   */
  DeclaredMembers(Class<?> owner, Type context, boolean builtByScope) {
    this.owner = owner;
    this.context = context;
    this.retention = InjectionPoints.retentionOf(context);
    this.builtByScope = builtByScope;
    this.manifest = Manifest.of(owner);
    try {
      if (manifest != null) {
        readWovenFields(manifest);
      }
      if (manifest == null
          || manifest.hasAnnotatedMembers
          || builtByScope
          || Standard.isRelocated()) {
        readMembers();
      }
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      throw AbsentClasses.namedBy(owner, e);
    }
    if (manifest != null && manifest.hasAnnotatedMembers && !foundAnnotatedMember) {
      throw Manifest.lostAnnotations(owner);
    }
  }

  private void readMembers() {
    try {
      readFields();
      readMethods();
    } catch (NoClassDefFoundError e) {
      // Libraries often name optional dependencies in members that have nothing to do with us.
      if (mayHaveUnreadMembers()) {
        throw e;
      }
    }
  }

  private boolean mayHaveUnreadMembers() {
    boolean hasStandardOnes =
        manifest != null
            ? manifest.hasAnnotatedMembers
            : ClassFile.mayMention(owner, "/Inject;", "/PostConstruct;", "/PreDestroy;");
    return hasStandardOnes
        || (builtByScope
            && ClassFile.mayMention(
                owner,
                "google/inject/Inject;",
                "/Autowired;",
                "annotation/Value;",
                "annotation/Resource;"));
  }

  private void readWovenFields(Manifest woven) {
    for (Manifest.FieldEntry entry : woven.fields) {
      Field field;
      try {
        field = owner.getDeclaredField(entry.name());
      } catch (NoSuchFieldException e) {
        throw Manifest.changed(owner, "it has no field " + Text.quote(entry.name()));
      }
      if (entry.annotated() && !Standard.INJECT.isOn(field)) {
        throw Manifest.changed(owner, "its field " + entry.name() + " has no @Inject");
      }
      add(fields, field, entry.annotated(), entry.nullable());
    }
  }

  private void readFields() {
    for (Field field : owner.getDeclaredFields()) {
      boolean isStatic = Modifier.isStatic(field.getModifiers());
      if (Standard.INJECT.isOn(field)) {
        if (isStatic || manifest == null) {
          foundAnnotatedMember = true;
          refuseInRecord(field);
          add(isStatic ? staticFields : fields, field, true, false);
        } else if (!manifest.injects(field.getName())) {
          throw Manifest.changed(owner, "the weaver did not see @Inject on " + field.getName());
        }
      } else if (builtByScope && !isStatic && ForeignAnnotations.hasGuiceInject(field)) {
        refuseInRecord(field);
        add(guiceFields, field, true, false);
        firstGuiceMember = requireNonNullElse(firstGuiceMember, Names.of(field));
      } else if (builtByScope) {
        ForeignAnnotations.refuseUnsupported(field);
      }
    }
  }

  private void refuseInRecord(Field field) {
    if (owner.isRecord() && !Modifier.isStatic(field.getModifiers())) {
      throw Report.unsupported(
          Names.of(field) + " is a record's field, which cannot be injected",
          "put @Inject on the record's constructor");
    }
  }

  private void add(List<InjectedField> list, Field field, boolean annotated, boolean nullable) {
    Type type = InjectionPoints.typeOf(field, context);
    if (isKnown(field, type)) {
      Dependency wanted = InjectionPoints.of(field, type, annotated, nullable, retention);
      list.add(new InjectedField(field, wanted, null));
    }
  }

  private void readMethods() {
    Map<String, Method> annotated = new TreeMap<>();
    for (Method method : owner.getDeclaredMethods()) {
      if (isCompilersCopy(method)) {
        // The weaver has counted it.
        foundAnnotatedMember |=
            Standard.INJECT.isOn(method)
                || Standard.POST_CONSTRUCT.isOn(method)
                || Standard.PRE_DESTROY.isOn(method);
      } else if (Annotations.on(method).length > 0) {
        // Reflection lists methods in no fixed order.
        annotated.put(method.getName() + Arrays.toString(method.getParameterTypes()), method);
      }
    }
    for (Method method : annotated.values()) {
      boolean isStatic = Modifier.isStatic(method.getModifiers());
      if (builtByScope && !isOverridden(method)) {
        refuseForeignAnnotations(method);
      }
      if (Standard.POST_CONSTRUCT.isOn(method)) {
        add(postConstruct, requireCallback(method, "@PostConstruct"));
      } else if (Standard.INJECT.isOn(method)) {
        add(isStatic ? staticMethods : methods, method);
      } else if (builtByScope && !isStatic && ForeignAnnotations.hasGuiceInject(method)) {
        addGuiceMethod(method);
      }
      if (Standard.PRE_DESTROY.isOn(method)) {
        add(preDestroy, requireCallback(method, "@PreDestroy"));
      }
    }
  }

  /** A setter's annotations are judged with those of its parameter. */
  private static void refuseForeignAnnotations(Method method) {
    if (!ForeignAnnotations.hasAnyInject(method)) {
      ForeignAnnotations.refuseUnsupported(method);
    } else if (!PointAnnotations.isSetter(method)) {
      ForeignAnnotations.refuseOtherChoice(Annotations.on(method), method, Qualifier.NONE);
    }
  }

  /** Kotlin's {@code @JvmSynthetic} makes a method of the source synthetic too. */
  private static boolean isCompilersCopy(Method method) {
    return method.isSynthetic() && (method.isBridge() || Modifier.isStatic(method.getModifiers()));
  }

  /** Guice calls its method even through an override that lacks the annotation. */
  private void addGuiceMethod(Method method) {
    if (!Overrides.isOverriddenWithInject(method, Types.erase(context))) {
      addInvoker(methods, method);
      firstGuiceMember = requireNonNullElse(firstGuiceMember, Names.of(method));
    }
  }

  private void add(List<Invoker> list, Method method) {
    foundAnnotatedMember = true;
    if (!isOverridden(method)) {
      addInvoker(list, method);
    }
  }

  private boolean isOverridden(Method method) {
    return Overrides.isOverridden(method, Types.erase(context));
  }

  private void addInvoker(List<Invoker> list, Method method) {
    for (Parameter parameter : method.getParameters()) {
      if (!Modifier.isStatic(method.getModifiers())
          && !isKnown(parameter, InjectionPoints.typeOf(parameter, context))) {
        return;
      }
    }
    if (ForeignAnnotations.hasAnyInject(method)) {
      if (KotlinClass.isGeneratedOverload(method)) {
        return;
      }
      refuseInjectedGetter(method);
    }
    list.add(Invoker.ofInjected(method, context));
  }

  /** It would be called, and the property would stay as it is. */
  private static void refuseInjectedGetter(Method method) {
    KotlinClass kotlin = method.getParameterCount() == 0 ? KotlinClass.around(method) : null;
    if (kotlin == null || kotlin.propertyOf(method) == null) {
      return;
    }
    for (AnnotatedElement part : kotlin.partsOfProperty(method)) {
      boolean isGetter = part instanceof Method other && other.getParameterCount() == 0;
      if (!isGetter && ForeignAnnotations.hasAnyInject(part)) {
        return;
      }
    }
    throw Report.unsupported(
        Names.of(method) + " has @Inject, but a getter takes no value",
        "write @Inject without get:");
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

  /** Its line of an index, if that says that a scope can build it as it stands. */
  @Nullable IndexedClass ifDeferrable() {
    IndexedClass indexed = manifest == null ? null : manifest.indexed;
    return indexed != null && indexed.isDeferrable() ? indexed : null;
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

  /** A member that only a scope injects, because it has Guice's annotation, or null. */
  @Nullable Object firstGuiceMember() {
    return firstGuiceMember;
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

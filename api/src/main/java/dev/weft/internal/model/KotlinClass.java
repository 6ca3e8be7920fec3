package dev.weft.internal.model;

import dev.weft.InjectionException;
import dev.weft.internal.classfile.KotlinMetadata;
import dev.weft.internal.classfile.KotlinMetadata.DeclaredType;
import dev.weft.internal.classfile.KotlinMetadata.Function;
import dev.weft.internal.classfile.KotlinMetadata.Property;
import dev.weft.internal.classfile.KotlinMetadata.Signature;
import dev.weft.internal.classfile.KotlinMetadata.ValueParameter;
import dev.weft.internal.classfile.MalformedException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leads from the JVM's members of a Kotlin class to the declarations that they came from. */
final class KotlinClass {
  private static final PerClass<KotlinClass> KNOWN = new PerClass<>();

  private final Class<?> type;
  private final KotlinMetadata metadata;

  private KotlinClass(Class<?> type, Annotation annotation) {
    this.type = type;
    try {
      this.metadata =
          new KotlinMetadata(
              (Integer) Annotations.valueOf(annotation, "k"),
              (String[]) Annotations.valueOf(annotation, "d1"),
              (String[]) Annotations.valueOf(annotation, "d2"));
    } catch (MalformedException e) {
      throw unreadable(e.getMessage());
    }
  }

  /** Null for a class that Kotlin did not compile. */
  static @Nullable KotlinClass of(Class<?> type) {
    Annotation metadata = Loaders.isJdk(type) ? null : Annotations.find(type, "kotlin.Metadata");
    if (metadata == null) {
      return null;
    }
    KotlinClass known = KNOWN.get(type);
    return known != null ? known : KNOWN.keep(type, new KotlinClass(type, metadata));
  }

  static @Nullable KotlinClass around(AnnotatedElement element) {
    return of(Members.of(element).getDeclaringClass());
  }

  /** The declared type of a field, of a parameter or of a method's result, if it is Kotlin's. */
  @Nullable DeclaredType typeOf(AnnotatedElement element) {
    Member member = Members.of(element);
    Property property = propertyOf(member);
    if (property != null) {
      return property.type();
    }
    if (element instanceof Parameter parameter) {
      ValueParameter declared = declarationOf(parameter);
      return declared == null ? null : declared.type();
    }
    Function function = member instanceof Method method ? functionOf(method) : null;
    return function == null ? null : function.result();
  }

  @Nullable ValueParameter declarationOf(Parameter parameter) {
    Function function = functionOf(parameter.getDeclaringExecutable());
    int index = function == null ? -1 : Members.positionOf(parameter) - function.receivers();
    return function == null || index < 0 ? null : function.parameters().get(index);
  }

  /** Null for an accessor, and for an overload that the compiler wrote. */
  @Nullable Function functionOf(Executable executable) {
    Executable declared = annotatedFormOf(executable);
    for (Function function : metadata.functions) {
      if (function.receivers() + function.parameters().size() == executable.getParameterCount()
          && isSignatureOf(function.signature(), declared)) {
        return function;
      }
    }
    KotlinClass companion = companionOf(executable);
    return companion == null ? null : companion.functionOf(executable);
  }

  /** Whether Kotlin wrote it to leave default arguments out. It has the original's annotations. */
  static boolean isGeneratedOverload(Executable executable) {
    KotlinClass kotlin = around(executable);
    if (kotlin == null || kotlin.functionOf(executable) != null) {
      return false;
    }
    Class<?> owner = executable.getDeclaringClass();
    for (Executable other :
        executable instanceof Method
            ? owner.getDeclaredMethods()
            : owner.getDeclaredConstructors()) {
      if (other.getName().equals(executable.getName())
          && other.getParameterCount() > executable.getParameterCount()
          && kotlin.hasDefaultArguments(other)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasDefaultArguments(Executable executable) {
    for (Parameter parameter : executable.getParameters()) {
      ValueParameter declared = declarationOf(parameter);
      if (declared != null && declared.hasDefault()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A constructor that takes a value class is hidden from Java: it is private, and its annotations
   * are on a synthetic one with a further parameter.
   */
  Executable annotatedFormOf(Executable executable) {
    if (executable instanceof Constructor<?> && Modifier.isPrivate(executable.getModifiers())) {
      for (Constructor<?> other : type.getDeclaredConstructors()) {
        if (other.isSynthetic() && addsMarkerTo(other, executable) && isDeclared(other)) {
          return other;
        }
      }
    }
    return executable;
  }

  private static boolean addsMarkerTo(Constructor<?> longer, Executable shorter) {
    Class<?>[] types = longer.getParameterTypes();
    int count = shorter.getParameterCount();
    return types.length == count + 1
        && Arrays.equals(Arrays.copyOf(types, count), shorter.getParameterTypes());
  }

  private boolean isDeclared(Constructor<?> constructor) {
    for (Function function : metadata.functions) {
      if (isSignatureOf(function.signature(), constructor)) {
        return true;
      }
    }
    return false;
  }

  /** The property whose field, getter or setter this is. */
  @Nullable Property propertyOf(Member member) {
    for (Property property : metadata.properties) {
      if (member instanceof Executable accessor
          ? isSignatureOf(property.getter(), accessor) || isSignatureOf(property.setter(), accessor)
          : member.getName().equals(property.field())) {
        return property;
      }
    }
    KotlinClass companion = companionOf(member);
    return companion == null ? null : companion.propertyOf(member);
  }

  /** The field of the property that a primary constructor's parameter may declare. */
  @Nullable Field fieldNamedLike(Parameter parameter) {
    Function function = functionOf(parameter.getDeclaringExecutable());
    ValueParameter declared = declarationOf(parameter);
    if (function != null && declared != null && function.isPrimaryConstructor()) {
      for (Property property : metadata.properties) {
        if (property.name().equals(declared.name())
            && property.type().descriptor().equals(declared.type().descriptor())
            && !property.isLateinit()) {
          return fieldOf(property, type);
        }
      }
    }
    return null;
  }

  /** Everything that an annotation on the member's property can have been compiled to. */
  List<AnnotatedElement> partsOfProperty(Member member) {
    List<AnnotatedElement> parts = new ArrayList<>();
    Property property = propertyOf(member);
    if (property != null) {
      KotlinClass companion = metadata.properties.contains(property) ? null : companionOf(member);
      (companion != null ? companion : this).addParts(property, parts);
    }
    return parts;
  }

  private void addParts(Property property, List<AnnotatedElement> parts) {
    // A companion's fields are in the class around it.
    Field field = fieldOf(property, type);
    if (field == null && property.field() != null && type.getDeclaringClass() != null) {
      field = fieldOf(property, type.getDeclaringClass());
    }
    if (field != null) {
      parts.add(field);
    }
    boolean annotationsFound = property.annotations() == null || type.isInterface();
    for (Method method : methodsWithAnnotations()) {
      if (isSignatureOf(property.annotations(), method)) {
        annotationsFound = true;
        parts.add(method);
      } else if (isSignatureOf(property.getter(), method)) {
        parts.add(method);
      } else if (isSignatureOf(property.setter(), method)) {
        parts.add(method);
        parts.add(method.getParameters()[method.getParameterCount() - 1]);
      }
    }
    if (!annotationsFound) {
      throw unreadable("the annotations of the property " + property.name() + " were removed");
    }
  }

  /** An interface may keep the annotations of its properties in a nested class. */
  private List<Method> methodsWithAnnotations() {
    List<Method> methods = new ArrayList<>(List.of(type.getDeclaredMethods()));
    String nested = "L" + type.getName() + "$DefaultImpls;";
    Class<?> bodies = type.isInterface() ? CompiledAnnotations.load(nested, type) : null;
    if (bodies != null) {
      methods.addAll(List.of(bodies.getDeclaredMethods()));
    }
    return methods;
  }

  private static @Nullable Field fieldOf(Property property, Class<?> owner) {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getName().equals(property.field())) {
        return field;
      }
    }
    return null;
  }

  /** The class around a companion's function, or the companion of its static twin. */
  @Nullable Class<?> otherHomeOf(Method method) {
    if (metadata.isCompanion()) {
      return type.getDeclaringClass();
    }
    KotlinClass companion = companionOf(method);
    return companion == null ? null : companion.type;
  }

  private static boolean isSignatureOf(@Nullable Signature signature, Executable executable) {
    return signature != null
        && signature.name().equals(Members.jvmNameOf(executable))
        && Members.descriptorOf(executable).equals(signature.descriptor());
  }

  /** The companion object that may have declared a static member. */
  private @Nullable KotlinClass companionOf(Member member) {
    if (metadata.companion() == null || !Modifier.isStatic(member.getModifiers())) {
      return null;
    }
    try {
      String name = type.getName() + "$" + metadata.companion();
      return of(Class.forName(name, false, type.getClassLoader()));
    } catch (ClassNotFoundException e) {
      throw unreadable("its companion object is missing");
    }
  }

  private InjectionException unreadable(@Nullable String reason) {
    return Report.unsupported(
        "The Kotlin metadata of " + type.getName() + " cannot be used: " + reason,
        "compile it again, and have a shrinker keep its metadata and its $annotations methods");
  }
}

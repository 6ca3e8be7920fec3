package dev.weft.internal.classfile;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declarations that a class's {@code kotlin.Metadata} describes. Field numbers are those of the
 * compiler's {@code metadata.proto} and {@code jvm_metadata.proto}.
 */
public final class KotlinMetadata {
  private static final int KIND_CLASS = 1;
  private static final int KIND_FILE = 2;
  private static final int KIND_PART_OF_FILE = 5;
  private static final int MOST_NESTING = 100;

  private static final int CLASS_COMPANION = 4;
  private static final int CLASS_CONSTRUCTOR = 8;
  private static final int CLASS_FUNCTION = 9;
  private static final int CLASS_PROPERTY = 10;
  private static final int FILE_FUNCTION = 3;
  private static final int FILE_PROPERTY = 4;

  // These have one number in every kind of declaration that has them.
  private static final int FLAGS = 1;
  private static final int NAME = 2;
  private static final int TYPE = 3;
  private static final int SIGNATURE = 100;

  private static final int CONSTRUCTOR_PARAMETER = 2;
  private static final int FUNCTION_RECEIVER = 5;
  private static final int FUNCTION_PARAMETER = 6;
  private static final int FUNCTION_CONTEXT = 13;
  private static final int PROPERTY_FLAGS = 11;
  private static final int PROPERTY_FIELD = 1;
  private static final int PROPERTY_ANNOTATIONS = 2;
  private static final int PROPERTY_GETTER = 3;
  private static final int PROPERTY_SETTER = 4;
  private static final int SIGNATURE_NAME = 1;
  private static final int SIGNATURE_DESCRIPTOR = 2;
  private static final int TYPE_ARGUMENT = 2;
  private static final int TYPE_NULLABLE = 3;
  private static final int TYPE_CLASS = 6;
  private static final int TYPE_ANNOTATION = 100;
  private static final int ARGUMENT_TYPE = 2;
  private static final int ANNOTATION_CLASS = 1;

  private static final int PARAMETER_HAS_DEFAULT = 1 << 1;
  private static final int CONSTRUCTOR_IS_SECONDARY = 1 << 4;
  private static final int PROPERTY_IS_LATEINIT = 1 << 12;
  private static final int CLASS_KIND = 7 << 6;
  private static final int COMPANION_OBJECT = 6 << 6;

  /**
   * A type as Kotlin declares it.
   *
   * @param descriptor that of its class; empty for a type variable
   * @param annotations the descriptors of the annotations on it and on its arguments
   */
  public record DeclaredType(String descriptor, boolean nullable, List<String> annotations) {}

  /** A parameter that is written between the parentheses. */
  public record ValueParameter(String name, DeclaredType type, boolean hasDefault) {}

  /** A JVM method. */
  public record Signature(String name, String descriptor) {}

  /**
   * A function or a constructor.
   *
   * @param receivers how many parameters the JVM method has before those listed
   */
  public record Function(
      Signature signature,
      int receivers,
      List<ValueParameter> parameters,
      DeclaredType result,
      boolean isPrimaryConstructor) {}

  /**
   * A property, with the JVM members that it has.
   *
   * @param annotations the synthetic method that carries the property's own annotations
   */
  public record Property(
      String name,
      DeclaredType type,
      boolean isLateinit,
      @Nullable String field,
      @Nullable Signature annotations,
      @Nullable Signature getter,
      @Nullable Signature setter) {}

  public final List<Function> functions = new ArrayList<>();
  public final List<Property> properties = new ArrayList<>();
  private String[] strings;
  private @Nullable String companion;
  private boolean isCompanion;

  /** Takes the annotation's members {@code k}, {@code d1} and {@code d2}. */
  public KotlinMetadata(int kind, String[] data, String[] strings) throws MalformedException {
    this.strings = strings;
    if (data.length == 0) {
      return;
    }
    if (kind == KIND_CLASS) {
      ProtobufMessage type = decode(data);
      isCompanion = (type.number(FLAGS, 0) & CLASS_KIND) == COMPANION_OBJECT;
      companion = string(type, CLASS_COMPANION);
      readConstructors(type.messages(CLASS_CONSTRUCTOR));
      readFunctions(type.messages(CLASS_FUNCTION));
      readProperties(type.messages(CLASS_PROPERTY));
    } else if (kind == KIND_FILE || kind == KIND_PART_OF_FILE) {
      ProtobufMessage file = decode(data);
      readFunctions(file.messages(FILE_FUNCTION));
      readProperties(file.messages(FILE_PROPERTY));
    }
  }

  /** The simple name of the class's companion object, or null. */
  public @Nullable String companion() {
    return companion;
  }

  public boolean isCompanion() {
    return isCompanion;
  }

  /** After a NUL, each character is a byte. */
  private ProtobufMessage decode(String[] data) throws MalformedException {
    byte[] bytes = String.join("", data).getBytes(StandardCharsets.ISO_8859_1);
    Input in = new Input(bytes, 0, bytes.length);
    if (in.u1() != 0) {
      throw new MalformedException("its encoding is unknown");
    }
    strings =
        KotlinNames.resolve(new ProtobufMessage(in.take(ProtobufMessage.varint(in))), strings);
    return new ProtobufMessage(in);
  }

  private void readConstructors(List<ProtobufMessage> constructors) throws MalformedException {
    for (ProtobufMessage constructor : constructors) {
      List<ValueParameter> parameters = parameters(constructor.messages(CONSTRUCTOR_PARAMETER));
      DeclaredType result = new DeclaredType("V", false, List.of());
      String usual = usualDescriptor(type(null), parameters, result);
      boolean isPrimary = (constructor.number(FLAGS, 0) & CONSTRUCTOR_IS_SECONDARY) == 0;
      Signature signature = signature(constructor.message(SIGNATURE), "<init>", usual);
      functions.add(new Function(signature, 0, parameters, result, isPrimary));
    }
  }

  private void readFunctions(List<ProtobufMessage> declared) throws MalformedException {
    for (ProtobufMessage function : declared) {
      List<ValueParameter> parameters = parameters(function.messages(FUNCTION_PARAMETER));
      DeclaredType result = type(function.message(TYPE));
      ProtobufMessage receiver = function.message(FUNCTION_RECEIVER);
      String usual = usualDescriptor(type(receiver), parameters, result);
      int receivers = function.messages(FUNCTION_CONTEXT).size() + (receiver == null ? 0 : 1);
      Signature signature = signature(function.message(SIGNATURE), nameOf(function), usual);
      functions.add(new Function(signature, receivers, parameters, result, false));
    }
  }

  /** The metadata leaves a descriptor out where it follows from the types. */
  private static String usualDescriptor(
      DeclaredType receiver, List<ValueParameter> parameters, DeclaredType result) {
    StringBuilder descriptor = new StringBuilder("(").append(receiver.descriptor());
    for (ValueParameter parameter : parameters) {
      descriptor.append(parameter.type().descriptor());
    }
    return descriptor.append(')').append(result.descriptor()).toString();
  }

  private void readProperties(List<ProtobufMessage> declared) throws MalformedException {
    for (ProtobufMessage property : declared) {
      String name = nameOf(property);
      ProtobufMessage members = property.message(SIGNATURE);
      if (members != null) {
        Signature field = member(members, PROPERTY_FIELD, name);
        properties.add(
            new Property(
                name,
                type(property.message(TYPE)),
                (property.number(PROPERTY_FLAGS, 0) & PROPERTY_IS_LATEINIT) != 0,
                field == null ? null : field.name(),
                member(members, PROPERTY_ANNOTATIONS, name),
                member(members, PROPERTY_GETTER, name),
                member(members, PROPERTY_SETTER, name)));
      }
    }
  }

  private List<ValueParameter> parameters(List<ProtobufMessage> declared)
      throws MalformedException {
    List<ValueParameter> parameters = new ArrayList<>();
    for (ProtobufMessage parameter : declared) {
      boolean hasDefault = (parameter.number(FLAGS, 0) & PARAMETER_HAS_DEFAULT) != 0;
      parameters.add(
          new ValueParameter(nameOf(parameter), type(parameter.message(TYPE)), hasDefault));
    }
    return parameters;
  }

  private DeclaredType type(@Nullable ProtobufMessage type) throws MalformedException {
    if (type == null) {
      return new DeclaredType("", false, List.of());
    }
    List<String> annotations = new ArrayList<>();
    collectAnnotations(type, annotations, 0);
    String descriptor = string(type, TYPE_CLASS);
    return new DeclaredType(
        descriptor == null ? "" : descriptor, type.number(TYPE_NULLABLE, 0) != 0, annotations);
  }

  private void collectAnnotations(ProtobufMessage type, List<String> found, int nesting)
      throws MalformedException {
    if (nesting > MOST_NESTING) {
      throw new MalformedException("a type is nested over " + MOST_NESTING + " deep");
    }
    for (ProtobufMessage annotation : type.messages(TYPE_ANNOTATION)) {
      String descriptor = string(annotation, ANNOTATION_CLASS);
      if (descriptor != null) {
        found.add(descriptor);
      }
    }
    for (ProtobufMessage argument : type.messages(TYPE_ARGUMENT)) {
      ProtobufMessage argumentType = argument.message(ARGUMENT_TYPE);
      if (argumentType != null) {
        collectAnnotations(argumentType, found, nesting + 1);
      }
    }
  }

  private @Nullable Signature member(ProtobufMessage members, int field, String property)
      throws MalformedException {
    ProtobufMessage member = members.message(field);
    return member == null ? null : signature(member, property, "");
  }

  private Signature signature(@Nullable ProtobufMessage written, String name, String descriptor)
      throws MalformedException {
    return written == null
        ? new Signature(name, descriptor)
        : new Signature(
            requireNonNullElse(string(written, SIGNATURE_NAME), name),
            requireNonNullElse(string(written, SIGNATURE_DESCRIPTOR), descriptor));
  }

  private String nameOf(ProtobufMessage declaration) throws MalformedException {
    String name = string(declaration, NAME);
    if (name == null) {
      throw new MalformedException("a declaration has no name");
    }
    return name;
  }

  private @Nullable String string(ProtobufMessage message, int field) throws MalformedException {
    long index = message.number(field, -1);
    if (index < -1 || index >= strings.length) {
      throw new MalformedException("there is no string " + index);
    }
    return index < 0 ? null : strings[(int) index];
  }
}

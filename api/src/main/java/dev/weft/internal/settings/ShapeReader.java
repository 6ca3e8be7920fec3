package dev.weft.internal.settings;

import dev.weft.InjectionException;
import dev.weft.Settings.Default;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.RecordShape.Part;
import dev.weft.internal.settings.Shape.Listed;
import dev.weft.internal.settings.Shape.Mapped;
import dev.weft.internal.settings.Shape.Maybe;
import dev.weft.internal.settings.Shape.Plain;
import dev.weft.internal.types.Annotations;
import dev.weft.internal.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the shape of a record's class, or refuses it. */
final class ShapeReader {
  private static final String AS_KOTLIN_RECORD = "make it a data class with @JvmRecord";

  private final Declarations declarations;

  ShapeReader(Declarations declarations) {
    this.declarations = declarations;
  }

  /** Reads a record, or refuses it. {@code outer} has the records that it is nested in. */
  RecordShape read(Type type, List<Type> outer) {
    Class<?> raw = Types.erase(type);
    if (outer.contains(type) || outer.size() > Source.MOST_LEVELS) {
      throw Report.unsupported(
          "The settings record " + Types.nameOf(raw) + " contains itself",
          "give each level a record of its own");
    }
    List<Type> path = new ArrayList<>(outer);
    path.add(type);
    RecordComponent[] components = raw.getRecordComponents();
    Constructor<?> canonical = canonicalConstructorOf(raw);
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < components.length; i++) {
      parts.add(partOf(components[i], canonical.getParameters()[i], path));
    }
    return new RecordShape(raw, declarations.handleOf(canonical), parts);
  }

  private static Constructor<?> canonicalConstructorOf(Class<?> record) {
    try {
      return record.getDeclaredConstructor(
          Arrays.stream(record.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(record + " has no canonical constructor", e);
    }
  }

  private Part partOf(RecordComponent component, Parameter parameter, List<Type> path) {
    Class<?> owner = component.getDeclaringRecord();
    String name = Types.nameOf(owner) + "." + component.getName();
    Type type = Types.resolve(component.getGenericType(), owner, path.get(path.size() - 1));
    Shape shape = shapeOf(type, name, path);
    // Kotlin puts it on the parameter, and Java does not if the constructor is written out.
    Default fallback =
        (parameter.isAnnotationPresent(Default.class) ? parameter : component)
            .getAnnotation(Default.class);
    if (fallback != null && !shape.isPlain()) {
      throw Report.unsupported(
          name + " has a default, which only a plain value or a list of them can have",
          "remove @Settings.Default from it");
    }
    List<String> spellings =
        Stream.of(Spelling.withHyphens(component.getName()), component.getName())
            .distinct()
            .toList();
    boolean nullable =
        !component.getType().isPrimitive()
            && (declarations.isNullable(parameter)
                || declarations.isNullable(component.getAccessor()));
    return new Part(
        name,
        type,
        spellings,
        shape,
        fallback == null ? null : fallback.value(),
        nullable,
        declarations.hasDefault(parameter));
  }

  private Shape shapeOf(Type written, String component, List<Type> path) {
    Type type = Types.upperBound(written);
    Class<?> raw = Types.erase(type);
    if (!Types.isKnown(type)) {
      throw cannotBind(component, type);
    }
    if (raw == char[].class || Conversion.supports(raw)) {
      return new Plain(raw);
    }
    if (raw.isRecord()) {
      return read(type, path);
    }
    Type element = Types.componentOf(type);
    if (element != null) {
      return new Listed(type, shapeOf(element, component, path));
    }
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (raw == Optional.class) {
        return new Maybe(shapeOf(arguments[0], component, path));
      }
      if (raw == List.class || raw == Set.class || raw == Collection.class) {
        return new Listed(type, shapeOf(arguments[0], component, path));
      }
      if (raw == Map.class && arguments[0] == String.class) {
        return new Mapped(shapeOf(arguments[1], component, path));
      }
    }
    throw cannotBind(component, type);
  }

  private static InjectionException cannotBind(String component, Type type) {
    String fix = "use a String and convert it in a method of the record";
    return Report.unsupported(
        component + " cannot be read from settings, which make no " + Types.nameOf(type),
        isKotlin(Types.erase(type)) ? AS_KOTLIN_RECORD + ", or " + fix : fix);
  }

  static String howToMakeARecord(Class<?> type) {
    return isKotlin(type) ? AS_KOTLIN_RECORD : "make it a record";
  }

  private static boolean isKotlin(Class<?> type) {
    return !type.getName().startsWith("kotlin.")
        && Annotations.find(type, "kotlin.Metadata") != null;
  }
}

package dev.weft.internal.settings;

import dev.weft.InjectionException;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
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
import org.jspecify.annotations.Nullable;

/** A record, whose components are keys. */
record RecordShape(Class<?> type, MethodHandle constructor, List<Part> parts) implements Shape {
  /** One component. */
  record Part(
      String name,
      Type type,
      List<String> spellings,
      Shape shape,
      @Nullable String fallback,
      boolean nullable) {}

  /** Reads a record, or refuses it. {@code outer} has the records that it is nested in. */
  static RecordShape of(Type type, List<Type> outer) {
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
    return new RecordShape(raw, Access.toConstructor(canonical), parts);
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

  private static Part partOf(RecordComponent component, Parameter parameter, List<Type> path) {
    Class<?> owner = component.getDeclaringRecord();
    String name = Types.nameOf(owner) + "." + component.getName();
    Type type = Types.resolve(component.getGenericType(), owner, path.get(path.size() - 1));
    Shape shape = shapeOf(type, name, path);
    dev.weft.Settings.Default fallback = component.getAnnotation(dev.weft.Settings.Default.class);
    if (fallback != null && !shape.isPlain()) {
      throw Report.unsupported(
          name + " has a default, which only a plain value or a list of them can have",
          "remove @Settings.Default from it");
    }
    List<String> spellings =
        Stream.of(Spelling.withHyphens(component.getName()), component.getName())
            .distinct()
            .toList();
    boolean nullable = !component.getType().isPrimitive() && isNullable(component, parameter);
    return new Part(
        name, type, spellings, shape, fallback == null ? null : fallback.value(), nullable);
  }

  private static boolean isNullable(RecordComponent component, Parameter parameter) {
    return Stream.of(component.getAnnotatedType().getAnnotations(), parameter.getAnnotations())
        .flatMap(Arrays::stream)
        .map(Annotation::annotationType)
        .anyMatch(annotation -> annotation.getSimpleName().equals("Nullable"));
  }

  private static Shape shapeOf(Type written, String component, List<Type> path) {
    Type type = Types.upperBound(written);
    Class<?> raw = Types.erase(type);
    if (!Types.isKnown(type)) {
      throw cannotBind(component, type);
    }
    if (raw == char[].class || Conversion.supports(raw)) {
      return new Plain(raw);
    }
    if (raw.isRecord()) {
      return of(type, path);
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
    return Report.unsupported(
        component + " cannot be read from settings, which make no " + Types.nameOf(type),
        "use a String and convert it in a method of the record");
  }

  @Override
  public @Nullable Object bind(Section section, Binder binder) {
    int start = binder.mark();
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Part part : parts) {
      arguments.add(binder.bind(part, section.component(part.spellings())));
    }
    return binder.construct(this, section.key(), arguments, start);
  }

  @Override
  public boolean isSet(Section section) {
    return parts.stream().anyMatch(part -> part.shape().isSet(section.component(part.spellings())));
  }

  @Override
  public String nearestKey(String rest) {
    int end = Math.min(1, rest.length());
    while (end < rest.length() && ".[".indexOf(rest.charAt(end)) < 0) {
      end++;
    }
    String nearest = "";
    int fewest = Integer.MAX_VALUE;
    for (Part part : parts) {
      String tail = part.shape().nearestKey(rest.substring(end));
      for (String spelling : part.spellings()) {
        String key = "." + spelling + tail;
        int typos = key.equals(rest) ? -1 : Spelling.typos(key, rest);
        if (end == spelling.length() + 1 && rest.startsWith(spelling, 1)) {
          // The fault is further down, unless another component is all but the whole key.
          typos = Math.min(typos, 2);
        }
        if (typos < fewest) {
          nearest = key;
          fewest = typos;
        }
      }
    }
    return nearest;
  }
}

package dev.weft.agent.internal.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.FieldNode;

/** The annotations of a class or a member, of runtime and of class retention. */
public final class Annotations {
  public static final String COMPONENT = "Ldev/weft/Component;";
  public static final String PROVIDES = "Ldev/weft/Provides;";
  public static final Set<String> INJECT =
      Set.of("Ljakarta/inject/Inject;", "Ljavax/inject/Inject;");

  public static final String SUPPRESS = "Ldev/weft/SuppressFindings;";

  private static final Pattern HINT =
      Pattern.compile(".*/(Nullable|Generated);|Lorg/jetbrains/.*|Lkotlin/jvm/.*");

  private final List<AnnotationNode> all = new ArrayList<>(0);

  Annotations(@Nullable List<AnnotationNode> visible, @Nullable List<AnnotationNode> invisible) {
    all.addAll(visible == null ? List.of() : visible);
    all.addAll(invisible == null ? List.of() : invisible);
  }

  public static Annotations of(FieldNode field) {
    return new Annotations(field.visibleAnnotations, field.invisibleAnnotations);
  }

  /** Such as {@code @Inject}. */
  public static String nameOf(String descriptor) {
    return "@" + descriptor.replaceAll("^L(.*[/$])?|;", "");
  }

  public List<String> descriptors() {
    return all.stream().map(annotation -> annotation.desc).toList();
  }

  /** Whether they all speak only to compilers and checkers, so that no framework acts on one. */
  public boolean areOnlyHints() {
    return all.stream().allMatch(annotation -> isHint(annotation.desc));
  }

  public static boolean isHint(String descriptor) {
    return descriptor.equals(SUPPRESS) || HINT.matcher(descriptor).matches();
  }

  public boolean has(String descriptor) {
    return hasAny(Set.of(descriptor));
  }

  public boolean hasAny(Set<String> descriptors) {
    return firstOf(descriptors) != null;
  }

  public @Nullable String firstOf(Set<String> descriptors) {
    for (AnnotationNode annotation : all) {
      if (descriptors.contains(annotation.desc)) {
        return annotation.desc;
      }
    }
    return null;
  }

  /** A member's value in ASM's form, or null if it is not written out. */
  public @Nullable Object valueOf(String descriptor, String member) {
    for (AnnotationNode annotation : all) {
      if (annotation.desc.equals(descriptor) && annotation.values != null) {
        for (int i = 0; i < annotation.values.size(); i += 2) {
          if (annotation.values.get(i).equals(member)) {
            return annotation.values.get(i + 1);
          }
        }
      }
    }
    return null;
  }

  /** For each class that is a member's value, or one of its values, the annotation's type. */
  public Map<Type, Type> classesGiven() {
    Map<Type, Type> classes = new LinkedHashMap<>();
    for (AnnotationNode annotation : all) {
      for (Object value : annotation.values == null ? List.of() : annotation.values) {
        for (Object each : value instanceof List<?> list ? list : List.of(value)) {
          if (each instanceof Type type) {
            classes.put(type, Type.getType(annotation.desc));
          }
        }
      }
    }
    return classes;
  }

  /** Whether the annotation's {@code value} is, or holds, the enum constant of this name. */
  public boolean names(String descriptor, String constant) {
    Object value = valueOf(descriptor, "value");
    List<?> values =
        value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
    return values.stream()
        .anyMatch(each -> each instanceof String[] typeAndName && typeAndName[1].equals(constant));
  }
}

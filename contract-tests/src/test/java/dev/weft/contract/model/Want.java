package dev.weft.contract.model;

import dev.weft.Key;
import jakarta.inject.Qualifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;

/** An injection point: a type and a qualifier, in one shape. */
record Want(Kind type, Mark mark, Shape shape) {
  interface Animal {}

  interface Dog extends Animal {}

  interface Box<T> {}

  @Qualifier
  @Retention(RetentionPolicy.RUNTIME)
  @interface Tier {
    int value() default 1;
  }

  /** The first four can be offered too. */
  enum Kind {
    ANIMAL("Animal"),
    DOG("Dog"),
    BOX_OF_DOG("Box<Dog>"),
    BOX_OF_ANIMAL("Box<Animal>"),
    BOX_BELOW_ANIMAL("Box<? extends Animal>"),
    BOX_ABOVE_ANIMAL("Box<? super Animal>"),
    /** A class that is never registered, and can be created on demand. */
    TOOL("Tool"),
    /** The same, with {@code @Singleton}. */
    SHARED_TOOL("SharedTool");

    final String source;

    Kind(String source) {
      this.source = source;
    }

    static List<Kind> offerable() {
      return List.of(ANIMAL, DOG, BOX_OF_DOG, BOX_OF_ANIMAL);
    }

    boolean isClass() {
      return this == TOOL || this == SHARED_TOOL;
    }

    boolean hasRawTypeOf(Kind other) {
      return this == other || (source.startsWith("Box") && other.source.startsWith("Box"));
    }

    boolean accepts(Kind offered) {
      return switch (this) {
        case ANIMAL -> offered == ANIMAL || offered == DOG;
        case BOX_BELOW_ANIMAL -> offered == BOX_OF_DOG || offered == BOX_OF_ANIMAL;
        case BOX_ABOVE_ANIMAL -> offered == BOX_OF_ANIMAL;
        default -> offered == this;
      };
    }
  }

  enum Mark {
    NONE(""),
    A("@Named(\"A\")"),
    B("@Named(\"B\")"),
    TIER("@Tier(1)"),
    ANY("@AnyQualifier");

    final String source;

    Mark(String source) {
      this.source = source;
    }

    boolean accepts(Mark offered) {
      return this == ANY || this == offered;
    }

    boolean isName() {
      return this == A || this == B;
    }

    <T> Key<T> on(Key<T> key) {
      return switch (this) {
        case NONE -> key;
        case A, B -> key.named(name());
        case TIER -> key.qualifiedBy(Tier.class);
        case ANY -> key.anyQualifier();
      };
    }
  }

  enum Shape {
    ONE("%s"),
    ONE_IF_PRESENT("%s"),
    OPTIONAL("Optional<%s>"),
    LIST("List<%s>"),
    LIST_IF_PRESENT("List<%s>"),
    SET("Set<%s>"),
    ARRAY("%s[]"),
    MAP("Map<String, %s>"),
    PROVIDER("Provider<%s>"),
    PROVIDER_OF_LIST("Provider<List<%s>>");

    final String source;

    Shape(String source) {
      this.source = source;
    }

    boolean isIfPresent() {
      return this == ONE_IF_PRESENT || this == LIST_IF_PRESENT;
    }

    boolean isOptional() {
      return isIfPresent() || this == OPTIONAL;
    }

    boolean isSingle() {
      return this == ONE || this == ONE_IF_PRESENT || this == OPTIONAL;
    }

    boolean isProvider() {
      return this == PROVIDER || this == PROVIDER_OF_LIST;
    }
  }

  static List<Want> all() {
    List<Want> all = new ArrayList<>();
    for (Kind type : Kind.values()) {
      for (Mark mark : Mark.values()) {
        for (Shape shape : Shape.values()) {
          all.add(new Want(type, mark, shape));
        }
      }
    }
    return all;
  }

  /** What a provider asks for at each call. */
  Want provided() {
    return new Want(type, mark, shape == Shape.PROVIDER ? Shape.ONE : Shape.LIST);
  }

  String typeSource() {
    return shape.source.formatted(type.source);
  }

  @Override
  public String toString() {
    return (mark.source + (shape.isIfPresent() ? " @IfPresent " : " ") + typeSource()).strip();
  }
}

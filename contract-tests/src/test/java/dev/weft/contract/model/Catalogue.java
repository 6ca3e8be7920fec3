package dev.weft.contract.model;

import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.contract.Javac;
import dev.weft.contract.model.Want.Kind;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Real classes for every {@link Want}, compiled once and woven by the agent as they are defined.
 */
final class Catalogue {
  private static final int LEAVES_OF_EACH_TYPE = 12;
  private static final String HEADER =
      """
      package dev.weft.contract.model;
      import dev.weft.*;
      import dev.weft.contract.model.Want.*;
      import jakarta.inject.*;
      import java.util.*;
      """;

  /** What each class is, so that a test can see what its one field was given. */
  abstract static class Thing {
    Object injected() {
      return null;
    }
  }

  /** What a decorator makes of a value. */
  record Wrapper(Object inner, int decorator) implements Want.Dog, Want.Box<Object> {}

  /** A class that offers a type and, unless it is a leaf, has one injected field. */
  record Blueprint(String name, Kind offers, Want needs, boolean component) {
    Class<?> load() {
      return CLASSES.get(name);
    }

    Thing construct() {
      try {
        return (Thing) load().getDeclaredConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        if (e.getCause() instanceof InjectionException refusal) {
          throw refusal;
        }
        throw new LinkageError(name, e);
      }
    }

    private String source() {
      String body =
          needs == null
              ? ""
              : "@Inject private %s value; Object injected() { return value; }".formatted(needs);
      if (offers.isClass()) {
        return "%s class %2$s extends Catalogue.Thing { @Inject %2$s() {} %3$s }\n"
            .formatted(offers == Kind.SHARED_TOOL ? "@Singleton" : "", name, body);
      }
      return "%s class %s extends Catalogue.Thing implements %s { %s }\n"
          .formatted(component ? "@Component" : "", name, offers.source, body);
    }

    @Override
    public String toString() {
      return name + "(" + offers.source + (needs == null ? "" : " needing " + needs) + ")";
    }
  }

  static final List<Blueprint> LEAVES = new ArrayList<>();
  static final List<Blueprint> COMPONENTS = new ArrayList<>();

  /** Like the components, but injected through method handles. */
  static final List<Blueprint> PLAIN = new ArrayList<>();

  static final Blueprint TOOL =
      new Blueprint(
          "Tool", Kind.TOOL, new Want(Kind.ANIMAL, Want.Mark.NONE, Want.Shape.ONE), false);
  static final Blueprint SHARED_TOOL =
      new Blueprint(
          "SharedTool",
          Kind.SHARED_TOOL,
          new Want(Kind.DOG, Want.Mark.NONE, Want.Shape.OPTIONAL),
          false);

  private static final Map<String, Class<?>> CLASSES = new HashMap<>();
  private static final Map<String, Key<Object>> KEYS = new HashMap<>();

  private Catalogue() {}

  static Key<Object> keyOf(String typeSource) {
    return KEYS.get(typeSource);
  }

  static void build(Path folder) throws IOException, ReflectiveOperationException {
    List<Kind> types = Kind.offerable();
    for (int i = 0; i < LEAVES_OF_EACH_TYPE * types.size(); i++) {
      LEAVES.add(new Blueprint("Leaf" + i, types.get(i % types.size()), null, false));
    }
    for (Want want : Want.all()) {
      // Uneven steps, so that each shape meets each offered type.
      int i = COMPONENTS.size();
      COMPONENTS.add(new Blueprint("Woven" + i, types.get((i + i / 10) % 4), want, true));
      PLAIN.add(new Blueprint("Plain" + i, types.get((i + i / 10 + 1) % 4), want, false));
    }
    StringBuilder source = new StringBuilder(HEADER);
    Stream.of(LEAVES, COMPONENTS, PLAIN, List.of(TOOL, SHARED_TOOL))
        .flatMap(List::stream)
        .forEach(each -> source.append(each.source()));
    source.append("class Keys { static void fill(Map<String, Key<?>> keys) {\n");
    Want.all().stream()
        .map(Want::typeSource)
        .distinct()
        .forEach(
            type -> source.append("keys.put(\"%1$s\", new Key<%1$s>() {});\n".formatted(type)));
    for (Path file : Javac.compile(folder.resolve("classes"), source + "}}")) {
      Class<?> type = MethodHandles.lookup().defineClass(Files.readAllBytes(file));
      CLASSES.put(file.getFileName().toString().replace(".class", ""), type);
    }
    CLASSES.get("Keys").getDeclaredMethod("fill", Map.class).invoke(null, KEYS);
  }
}

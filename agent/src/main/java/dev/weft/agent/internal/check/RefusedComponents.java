package dev.weft.agent.internal.check;

import static java.util.Comparator.comparing;

import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.FieldNode;

/** Finds the components that the weaver refuses. */
final class RefusedComponents {
  private RefusedComponents() {}

  static List<Finding> find(Program program) {
    List<Finding> findings = new ArrayList<>();
    for (ProgramClass type : program.classes()) {
      try {
        Weaver.weave(type.binaryName(), type.bytes());
      } catch (Refusal refusal) {
        findings.add(
            Finding.of("UNSUPPORTED", refusal.reason(), placeOf(refusal, type)).fix(refusal.fix()));
      }
    }
    return findings;
  }

  /** A reason that concerns one member names it. Of overloads, an annotated one is meant. */
  private static Place placeOf(Refusal refusal, ProgramClass type) {
    Matcher member =
        Pattern.compile(Pattern.quote(type.binaryName()) + "\\.(\\p{javaJavaIdentifierPart}+)")
            .matcher(refusal.reason());
    String name = member.find() ? member.group(1) : "";
    FieldNode field = type.field(name);
    if (field != null && !refusal.reason().startsWith("(", member.end())) {
      return Place.of(type, field);
    }
    return type.methods().stream()
        .filter(method -> method.name().equals(name))
        .max(comparing(method -> method.annotations().descriptors().size()))
        .map(Place::of)
        .orElse(Place.of(type));
  }
}

package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Instruction;
import dev.weft.agent.internal.program.ObjectFlow;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds the members that only another container would fill, in components made with new. */
final class ForeignMembers {
  private static final String STANDARD = "jakarta.inject.Inject";
  private static final Map<String, String> REPLACEMENTS =
      Map.of(
          "Lcom/google/inject/Inject;", STANDARD,
          "Lorg/springframework/beans/factory/annotation/Autowired;", STANDARD,
          "Lorg/springframework/beans/factory/annotation/Value;",
              STANDARD + ", and @Named with the setting's key",
          "Ljakarta/persistence/PersistenceContext;", STANDARD,
          "Ljakarta/persistence/PersistenceUnit;", STANDARD,
          "Ljakarta/annotation/Resource;", STANDARD + ", and its name with @Named",
          "Ljavax/annotation/Resource;", STANDARD + ", and its name with @Named");

  private record Member(Place place, String annotation, String replacement) {}

  private final Program program;
  private final Map<ProgramClass, List<Member>> byClass = new HashMap<>();

  private ForeignMembers(Program program) {
    this.program = program;
  }

  static List<Finding> find(Program program) {
    ForeignMembers check = new ForeignMembers(program);
    ObjectFlow toContainer = new ObjectFlow(program, new Handovers(program)::toOtherContainer);
    List<Finding> findings = new ArrayList<>();
    for (Instruction creation : program.creations()) {
      if (!program.createsComponent(creation)) {
        continue;
      }
      List<ProgramClass> lineage = program.lineageOf(creation.createdClass());
      List<Member> members = new ArrayList<>();
      lineage.forEach(
          type -> members.addAll(check.byClass.computeIfAbsent(type, check::membersOf)));
      if (!members.isEmpty()
          && !Handovers.isConfigurable(lineage)
          && !toContainer.reachesGoal(creation)) {
        members.forEach(member -> findings.add(report(creation, lineage.get(0), member)));
      }
    }
    return findings;
  }

  private List<Member> membersOf(ProgramClass type) {
    List<Place> places = new ArrayList<>();
    type.node().fields.forEach(field -> places.add(Place.of(type, field)));
    type.methods().stream()
        .filter(method -> !method.isConstructor() && !method.has(Opcodes.ACC_SYNTHETIC))
        .forEach(method -> places.add(Place.of(method)));
    List<Member> members = new ArrayList<>();
    for (Place place : places) {
      Annotations annotations = place.annotations();
      for (String annotation : annotations.descriptors()) {
        String replacement = replacementOf(annotation, new HashSet<>());
        if (replacement != null && !annotations.hasAny(Annotations.INJECT)) {
          members.add(new Member(place, annotation, replacement));
          break;
        }
      }
    }
    return members;
  }

  /** Spring lets an annotation stand for those that it carries, at any depth. */
  private @Nullable String replacementOf(String annotation, Set<String> seen) {
    String replacement = REPLACEMENTS.get(annotation);
    ProgramClass type = program.find(Type.getType(annotation).getInternalName());
    if (replacement == null && type != null && seen.add(annotation)) {
      for (String carried : type.annotations().descriptors()) {
        replacement = replacement != null ? replacement : replacementOf(carried, seen);
      }
    }
    return replacement;
  }

  private static Finding report(Instruction creation, ProgramClass type, Member member) {
    String annotation = Type.getType(member.annotation()).getClassName();
    String headline =
        "new %s leaves %s alone, because only another container reads %s"
            .formatted(type, member.place(), annotation);
    return Finding.of("UNSUPPORTED", headline, Place.of(creation), member.place())
        .fix(
            "replace "
                + Annotations.nameOf(member.annotation())
                + " with @"
                + member.replacement());
  }
}

package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import dev.weft.agent.internal.program.ProgramClass;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** Tells the classes of the class path that are neither Weft's nor the language's. */
final class Libraries {
  /** Weft gives the standard annotations their meaning. */
  private static final Pattern OF_THE_LANGUAGE =
      Pattern.compile("(kotlin|org/jetbrains/annotations|(jakarta|javax)/(inject|annotation))/.*");

  private final Program program;

  Libraries(Program program) {
    this.program = program;
  }

  boolean have(String className) {
    ProgramClass type = program.find(className);
    return type != null
        && !program.isChecked(type)
        && !Program.isOfWeft(className)
        && !OF_THE_LANGUAGE.matcher(className).matches();
  }

  boolean haveAnAnnotationOf(Place place) {
    return place.annotations().descriptors().stream()
        .anyMatch(each -> have(Type.getType(each).getInternalName()));
  }

  boolean haveASupertypeOf(ProgramClass type) {
    return program.supertypesOf(type.name()).stream().anyMatch(this::have);
  }
}

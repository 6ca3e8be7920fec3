package dev.weft.agent.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.agent.internal.program.ClassFiles;
import dev.weft.agent.internal.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether any library could inject an object, by itself or through a scope. */
final class OtherContainers {
  /** Code that merely has the annotation names it by a descriptor, which ends in a semicolon. */
  private static final Pattern READS_INJECT = Pattern.compile("inject[./]Inject(?!;)");

  private boolean isFound;

  private OtherContainers() {}

  /** It reads every class of the class path, until it finds one. */
  static boolean mayBeIn(List<Path> classPath) {
    OtherContainers search = new OtherContainers();
    try {
      for (Path root : classPath) {
        if (!search.isFound && Files.exists(root)) {
          ClassFiles.readAll(root, search::read);
        }
      }
      return search.isFound;
    } catch (IOException unreadable) {
      return true;
    }
  }

  private void read(String location, String name, byte[] bytes) {
    if (!Program.isOfWeft(name) && !name.endsWith("/inject/Inject")) {
      String text = new String(bytes, ISO_8859_1);
      isFound |=
          READS_INJECT.matcher(text).find()
              || (text.contains(Handovers.SCOPE)
                  && (text.contains("wire") || text.contains("createOnDemand")));
    }
  }
}

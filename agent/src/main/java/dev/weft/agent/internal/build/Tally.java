package dev.weft.agent.internal.build;

import java.util.ArrayList;
import java.util.List;

/** What one run of the command has found. */
final class Tally {
  private final List<String> problems = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int woven;
  private int alreadyWoven;

  void countWoven() {
    woven++;
  }

  void countAlreadyWoven() {
    alreadyWoven++;
  }

  void refuse(String location, String problem) {
    problems.add(location + ": " + problem);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> problems() {
    return problems;
  }

  String summary() {
    return "Wove %d %s; %d already woven."
        .formatted(woven, woven == 1 ? "component" : "components", alreadyWoven);
  }
}

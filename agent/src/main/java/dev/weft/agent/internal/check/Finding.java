package dev.weft.agent.internal.check;

import dev.weft.agent.internal.program.Annotations;
import dev.weft.agent.internal.program.Place;
import dev.weft.agent.internal.program.Program;
import java.util.List;

/**
 * A mistake in the program.
 *
 * @param message in the form of the runtime's problems, so it starts with the code in brackets
 * @param places what it concerns. It is shown at the first of these that is checked, and can be
 *     suppressed at any.
 */
record Finding(String message, List<Place> places) {
  static Finding of(String code, String headline, Place... places) {
    return new Finding("[" + code + "] " + headline, List.of(places));
  }

  /** Adds a labelled line. */
  Finding with(String label, String line) {
    return new Finding("%s\n  %-10s %s".formatted(message, label, line), places);
  }

  Finding fix(String advice) {
    return with("fix", advice);
  }

  String code() {
    return message.substring(1, message.indexOf(']'));
  }

  Place shownAt(Program program) {
    return places.stream()
        .filter(place -> program.isChecked(place.type()))
        .findFirst()
        .orElse(places.get(0));
  }

  boolean isSuppressed(Program program) {
    return places.stream()
        .flatMap(place -> place.surroundings(program).stream())
        .anyMatch(place -> place.annotations().names(Annotations.SUPPRESS, code()));
  }
}

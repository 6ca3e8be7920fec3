package dev.weft.agent.internal.flow;

import java.util.HashSet;
import java.util.Set;

/** The names of the fields that some code uses. */
final class Effects {
  static final Effects NONE = new Effects();

  final Set<String> read = new HashSet<>();

  /** Those of {@link #read} that hold a mutable object, which the code may change or return. */
  final Set<String> exposed = new HashSet<>();

  final Set<String> written = new HashSet<>();

  void noteRead(String field, String descriptor) {
    read.add(field);
    if (Heap.isMutableType(descriptor)) {
      exposed.add(field);
    }
  }

  void addAll(Effects more) {
    read.addAll(more.read);
    exposed.addAll(more.exposed);
    written.addAll(more.written);
  }
}

package dev.weft.agent.internal.build;

import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Weaves the class files of one folder or jar, and collects the resources that they call for. */
final class ClassEntries {
  /** Far above any real class, and low enough that a decompression bomb does not fill the heap. */
  private static final int MAX_BYTES = 64 << 20;

  private final Map<String, byte[]> resources = new TreeMap<>();
  private final Map<String, String> unmarked = new TreeMap<>();
  private final IndexFiles index = new IndexFiles();

  static boolean isClass(String entry) {
    return entry.endsWith(".class");
  }

  /** Returns the class's new content, if it has any. */
  Optional<byte[]> weave(String location, String entry, InputStream content, Tally tally)
      throws IOException {
    byte[] original = content.readNBytes(MAX_BYTES + 1);
    if (original.length > MAX_BYTES) {
      tally.refuse(location, "the class file is larger than 64 MB");
      return Optional.empty();
    }
    try {
      byte[] woven = Weaver.weave(entry, original);
      index.add(entry, woven != null ? woven : original);
      if (woven != null) {
        tally.countWoven();
      } else if (Weaver.isWoven(original)) {
        tally.countAlreadyWoven();
      } else {
        return Optional.empty();
      }
      String internalName = Weaver.internalNameOf(original);
      index.include(entry, internalName);
      Optional<String> marker = Marker.nameFor(entry, internalName);
      if (marker.isPresent()) {
        resources.put(marker.get(), new byte[0]);
      } else {
        unmarked.put(entry, internalName);
      }
      return Optional.ofNullable(woven);
    } catch (Refusal refusal) {
      tally.refuse(location, String.valueOf(refusal.getMessage()));
      return Optional.empty();
    }
  }

  /** By entry, the internal name of each component whose root is not in the folder or jar. */
  Map<String, String> unmarked() {
    return unmarked;
  }

  /** The files that the folder or jar must hold beside its classes, by their names in it. */
  Map<String, byte[]> resources() {
    Map<String, byte[]> all = new TreeMap<>(resources);
    all.putAll(index.files());
    return all;
  }
}

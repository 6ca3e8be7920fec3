package dev.weft.agent.internal.weaver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the components of one module asked for when they were first seen. The runtime reads a
 * class's annotations once, preferably from the index line that is kept here, so it has to be told
 * when a hot swap changes them.
 */
public final class LoadHistory {
  private final Map<String, Integer> digests = new ConcurrentHashMap<>();
  private final Map<String, String> indexLines = new ConcurrentHashMap<>();

  /** The line of a class that was woven, once; null or empty if there is none to trust. */
  public @Nullable String takeIndexLine(String className) {
    return indexLines.remove(className);
  }

  /** For a class whose bytes a JVM may have rebuilt, without what it does not keep. */
  public void withholdIndexLine(String className) {
    indexLines.put(className, "");
  }

  void addIndexLine(String className, String columns) {
    // Of two class files with one name, either may be the one that the JVM rejects.
    if (indexLines.putIfAbsent(className, className + "\t0\t" + columns) != null) {
      withholdIndexLine(className);
    }
  }

  /** An entry for the manifest if the class now asks for something else, or else nothing. */
  String revisionOf(DeclaredClass type) {
    int digest = digestOf(type);
    Integer first = digests.putIfAbsent(type.internalName, digest);
    return first == null || first == digest ? "" : ";r/" + Integer.toHexString(digest);
  }

  /** A sum, since a JVM hands the members of a loaded class back in another order. */
  private static int digestOf(DeclaredClass type) {
    ClassFile file = type.file;
    int digest = 0;
    for (int i = 0; i < file.fields.length; i++) {
      if (type.fields.get(i).inject) {
        digest += digestOf(file, file.fields[i]);
      }
    }
    for (int method : file.methods) {
      int annotations = file.attribute(file.attributesOf(method), Annotations.VISIBLE);
      for (String annotation : Annotations.in(file, annotations)) {
        if (Names.isInject(annotation)
            || Names.isPostConstruct(annotation)
            || Names.isPreDestroy(annotation)) {
          digest += digestOf(file, method);
        }
      }
    }
    return digest;
  }

  private static int digestOf(ClassFile file, int member) {
    int table = file.attributesOf(member);
    int signature = file.attribute(table, "Signature");
    String type =
        signature == ClassFile.ABSENT ? file.descriptorOf(member) : file.utf8At(signature);
    int digest = 31 * file.nameOf(member).hashCode() + type.hashCode();
    digest = 31 * digest + Annotations.digestOf(file, table);
    // Without a mixing step, two members could trade their qualifiers and keep the sum.
    return Integer.rotateLeft(digest * 0x9E3779B1, 15) * 0x85EBCA6B;
  }
}

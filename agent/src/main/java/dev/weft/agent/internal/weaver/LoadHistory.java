package dev.weft.agent.internal.weaver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What the components of one module asked for when they were first seen. The runtime reads a
 * class's annotations once, so it has to be told when a hot swap changes them.
 */
public final class LoadHistory {
  private final Map<String, Integer> digests = new ConcurrentHashMap<>();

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

package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Maps class files to class files. It loads none of them, and keeps no state. */
public final class Weaver {
  private static final int VERSION_OFFSET = 6;

  /** A class file's major version, less this, is its Java release. */
  private static final int RELEASE_TO_VERSION = 44;

  /** The first version with {@code invokedynamic}, and with frames that cannot be left out. */
  private static final int OLDEST_VERSION = Opcodes.V1_7;

  /** The last version that the bundled ASM knows. */
  private static final int NEWEST_VERSION = Opcodes.V28;

  private Weaver() {}

  /**
   * Returns the woven class, or null if it is no component or is woven already.
   *
   * @param label what to call the class if its own name cannot be read
   * @throws Refusal if it cannot be woven, for whatever reason
   */
  public static byte @Nullable [] weave(String label, byte[] classFile) {
    return weave(label, classFile, null, null);
  }

  /**
   * The same, for a class that a JVM is loading or redefining.
   *
   * @param compiled the class's file, if the JVM has rebuilt {@code classFile} from a loaded class
   *     and so dropped class-retention annotations and the constant values of instance fields
   * @param history that of the class's module
   */
  public static byte @Nullable [] weave(
      String label, byte[] classFile, byte @Nullable [] compiled, @Nullable LoadHistory history) {
    if (!ConstantPool.mentionsComponent(classFile)) {
      return null;
    }
    try {
      DeclaredClass type = new DeclaredClass(classFile);
      if (!type.isComponent()) {
        return null;
      }
      String revision = history == null ? "" : history.revisionOf(type);
      if (type.woven) {
        return null;
      }
      if (compiled != null) {
        type.restoreFrom(new DeclaredClass(compiled));
      }
      checkVersion(type, versionOf(classFile));
      checkFields(type);
      String manifest = Manifest.of(type) + revision;
      byte[] plain = type.intercepted.isEmpty() ? PlainClass.weave(type, manifest) : null;
      byte[] woven = plain != null ? plain : WovenClass.of(type, manifest);
      if (history != null) {
        // Only the analysis of constructors can add to the manifest.
        history.addIndexLine(
            type.name(),
            plain != null ? IndexLine.describe(type.file, manifest) : IndexLine.describe(woven));
      }
      return woven;
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException | AssertionError | StackOverflowError failure) {
      // Nothing validates the file first, so this is how damage shows.
      throw Refusal.ofFailure(label, failure);
    }
  }

  /**
   * Returns a class that cannot be constructed, to load in place of one that was refused. Its
   * constructors throw the refusal; if they can't be written, the JVM rejects the class by name.
   */
  public static byte[] disable(byte[] classFile, Refusal refusal) {
    try {
      // Before Java 5, code cannot load a class constant.
      if (versionOf(classFile) >= Opcodes.V1_5) {
        byte[] disabled = RefusedClass.of(read(classFile), refusal);
        System.arraycopy(classFile, VERSION_OFFSET, disabled, VERSION_OFFSET, 2);
        return disabled;
      }
    } catch (RuntimeException | AssertionError | StackOverflowError failure) {
      refusal.addSuppressed(failure);
    }
    return unloadable();
  }

  /** Bytes with no magic number, for which the JVM's ClassFormatError names the class. */
  public static byte[] unloadable() {
    return new byte[16];
  }

  /** Whether this is a component that has been woven. */
  public static boolean isWoven(byte[] classFile) {
    return ConstantPool.mentionsComponent(classFile) && new DeclaredClass(classFile).woven;
  }

  /** Such as {@code com/shop/Order}. */
  public static String internalNameOf(byte[] classFile) {
    return new ClassFile(classFile).name();
  }

  /** The names of the instance fields with {@code @Inject}, component or not. */
  public static List<String> injectedFields(byte[] classFile) {
    List<String> names = new ArrayList<>();
    if (ConstantPool.mentionsInject(classFile)) {
      for (DeclaredField field : new DeclaredClass(classFile).injected) {
        names.add(field.name);
      }
    }
    return names;
  }

  /** Reads a future version as the newest known one, which is enough to disable it. */
  private static ClassReader read(byte[] classFile) {
    byte[] readable = classFile;
    if (versionOf(classFile) > NEWEST_VERSION) {
      readable = classFile.clone();
      readable[VERSION_OFFSET] = 0;
      readable[VERSION_OFFSET + 1] = NEWEST_VERSION;
    }
    return new ClassReader(readable);
  }

  private static int versionOf(byte[] classFile) {
    return ConstantPool.unsignedShort(classFile, VERSION_OFFSET);
  }

  private static void checkVersion(DeclaredClass type, int version) {
    if (version < OLDEST_VERSION) {
      throw new Refusal(
          type.name() + " has class file version " + version + ", which is older than Java 7",
          "compile it for Java 8 or later");
    }
    if (version > NEWEST_VERSION) {
      throw new Refusal(
          type.name() + " has class file version " + version + ", which is newer than this weaver",
          "upgrade Weft, or compile with --release " + (NEWEST_VERSION - RELEASE_TO_VERSION));
    }
  }

  private static void checkFields(DeclaredClass type) {
    Set<String> names = new HashSet<>();
    Set<String> injectedNames = new HashSet<>();
    for (DeclaredField field : type.fields) {
      if (field.inject && field.constant) {
        throw new Refusal(
            nameOf(type, field) + " is a compile-time constant, so its uses never read the field",
            "initialize it with injected(), or drop final to keep the value as a default");
      }
      if (field.inject && !field.isStatic() && type.isRecord()) {
        throw new Refusal(
            nameOf(type, field) + " is a record's field, which only its constructor can set",
            "put @Inject on the record's constructor instead");
      }
      if (field.inject) {
        injectedNames.add(field.name);
      }
      if (!names.add(field.name) && injectedNames.contains(field.name)) {
        throw new Refusal(
            nameOf(type, field) + " shares its name with another field",
            "tell the obfuscator not to overload field names");
      }
    }
  }

  private static String nameOf(DeclaredClass type, DeclaredField field) {
    return type.name() + '.' + field.name;
  }
}

package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes a component with its constructors and intercepted methods edited, and the rest copied. */
final class WovenClass extends ClassVisitor {
  /** By name and descriptor. */
  private final Map<String, MethodNode> edited = new HashMap<>();

  private WovenClass(ClassWriter writer, List<MethodNode> methods) {
    super(Opcodes.ASM9, writer);
    for (MethodNode method : methods) {
      if (edited.put(method.name + method.desc, method) != null) {
        throw new Damage("it declares " + method.name + method.desc + " twice");
      }
    }
  }

  static byte[] of(DeclaredClass type, String declared) {
    ClassReader reader = type.reader();
    List<MethodNode> methods = constructorsOf(reader);
    String manifest = editConstructors(type, methods, declared);
    if (!type.intercepted.isEmpty()) {
      for (MethodNode method : InterceptedMethods.of(type)) {
        MethodEditor.edit(type, method);
        methods.add(method);
      }
    }
    try {
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(new WovenClass(writer, methods), 0);
      annotate(writer, manifest);
      return writer.toByteArray();
    } catch (MethodTooLargeException tooLarge) {
      throw new Refusal(
          Descriptors.describe(type, tooLarge.getMethodName(), tooLarge.getDescriptor())
              + " would pass the JVM's limit of 65535 bytes of code once woven",
          tooLarge.getMethodName().equals(Names.CONSTRUCTOR)
              ? "move part of the constructor into a method, or inject fewer fields"
              : "move part of the method into another");
    } catch (ClassTooLargeException tooLarge) {
      throw new Refusal(
          type.name() + " would pass the JVM's limit of 65535 constants once woven",
          "split the class");
    }
  }

  static void annotate(ClassWriter writer, String manifest) {
    AnnotationVisitor woven = writer.visitAnnotation(Names.WOVEN, true);
    woven.visit("value", manifest);
    woven.visitEnd();
  }

  private static List<MethodNode> constructorsOf(ClassReader reader) {
    List<MethodNode> constructors = new ArrayList<>();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String type, String[] exceptions) {
            if (!name.equals(Names.CONSTRUCTOR)) {
              return null;
            }
            MethodNode constructor = new MethodNode(access, name, descriptor, type, exceptions);
            constructors.add(constructor);
            return constructor;
          }
        },
        ClassReader.EXPAND_FRAMES);
    return constructors;
  }

  /** Returns the manifest, with what the constructors add to it. */
  private static String editConstructors(
      DeclaredClass type, List<MethodNode> methods, String declared) {
    Set<String> doubtful = new TreeSet<>();
    List<ConstructorEditor> editors = new ArrayList<>();
    Set<String> delegatedTo = new HashSet<>();
    boolean handsOver = type.needsFinish();
    for (MethodNode method : methods) {
      Constructor constructor = new Constructor(type, method);
      FieldWrites writes = new FieldWrites(constructor);
      for (MethodInsnNode call : constructor.thisCalls) {
        delegatedTo.add(call.desc);
        handsOver |= !writes.defaults.isEmpty();
      }
      editors.add(new ConstructorEditor(constructor, writes));
      doubtful.addAll(writes.doubtful);
    }
    String manifest = Manifest.withDoubts(declared, doubtful);
    for (int i = 0; i < methods.size(); i++) {
      editors.get(i).edit(manifest, handsOver, delegatedTo.contains(methods.get(i).desc));
    }
    return manifest;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String type, String[] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, type, exceptions);
    MethodNode replacement = edited.get(name + descriptor);
    if (replacement == null) {
      return method;
    }
    replacement.accept(method);
    return null;
  }
}

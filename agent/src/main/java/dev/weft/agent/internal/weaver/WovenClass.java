package dev.weft.agent.internal.weaver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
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

/** Writes a component with its constructors edited. Every other method is copied byte for byte. */
final class WovenClass extends ClassVisitor {
  private final Iterator<MethodNode> constructors;

  private WovenClass(ClassWriter writer, List<MethodNode> constructors) {
    super(Opcodes.ASM9, writer);
    this.constructors = constructors.iterator();
  }

  static byte[] of(DeclaredClass type, String manifest) {
    ClassReader reader = type.reader();
    List<MethodNode> constructors = constructorsOf(reader);
    edit(type, constructors, manifest);
    try {
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(new WovenClass(writer, constructors), 0);
      annotate(writer, manifest);
      return writer.toByteArray();
    } catch (MethodTooLargeException tooLarge) {
      throw new Refusal(
          Constructor.describe(type, tooLarge.getDescriptor())
              + " would pass the JVM's limit of 65535 bytes of code once woven",
          "move part of the constructor into a method, or inject fewer fields");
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

  private static void edit(DeclaredClass type, List<MethodNode> methods, String manifest) {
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
    }
    for (int i = 0; i < methods.size(); i++) {
      editors.get(i).edit(manifest, handsOver, delegatedTo.contains(methods.get(i).desc));
    }
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String type, String[] exceptions) {
    MethodVisitor method = super.visitMethod(access, name, descriptor, type, exceptions);
    if (!name.equals(Names.CONSTRUCTOR)) {
      return method;
    }
    constructors.next().accept(method);
    return null;
  }
}

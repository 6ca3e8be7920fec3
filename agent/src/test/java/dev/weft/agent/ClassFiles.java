package dev.weft.agent;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Makes, reads and loads class files, for shapes that this compiler does not write. */
public final class ClassFiles {
  public static final String SAMPLE = "shop/Sample";
  public static final String STRING = "Ljava/lang/String;";

  private ClassFiles() {}

  /** A public component called {@code shop.Sample}, with these injected strings. */
  public static ClassNode component(String... fields) {
    ClassNode type = new ClassNode();
    type.visit(V17, ACC_PUBLIC, SAMPLE, null, "java/lang/Object", null);
    type.visitAnnotation("Ldev/weft/Component;", true);
    for (String field : fields) {
      inject(type, field, STRING);
    }
    return type;
  }

  public static FieldNode inject(ClassNode type, String name, String descriptor) {
    FieldNode field = new FieldNode(ACC_PUBLIC, name, descriptor, null, null);
    field.visitAnnotation("Ljakarta/inject/Inject;", true);
    type.fields.add(field);
    return field;
  }

  /** Adds a constructor, and a return at its end. */
  public static ClassNode constructor(
      ClassNode type, String descriptor, Consumer<MethodVisitor> body) {
    MethodVisitor code = type.visitMethod(ACC_PUBLIC, "<init>", descriptor, null, null);
    body.accept(code);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    return type;
  }

  public static ClassNode withPlainConstructor(ClassNode type) {
    return constructor(type, "()V", ClassFiles::callSuper);
  }

  public static void callSuper(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
  }

  public static byte[] bytesOf(ClassNode type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** The class as it was compiled. */
  public static byte[] bytesOf(Class<?> type) {
    String resource = '/' + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(resource)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ClassNode parse(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    return type;
  }

  public static byte[] weave(byte[] classFile) {
    return Weaver.weave("shop.Sample", classFile);
  }

  /** Defines the class in a loader of its own, where the JVM verifies it. */
  public static Class<?> load(String name, byte[] classFile) {
    return new ClassLoader(ClassFiles.class.getClassLoader()) {
      Class<?> define() {
        return defineClass(name, classFile, 0, classFile.length);
      }
    }.define();
  }

  public static Class<?> weaveAndLoad(ClassNode type) {
    return load("shop.Sample", weave(bytesOf(type)));
  }

  /** Calls the constructor that takes this many arguments. */
  public static Object construct(Class<?> type, Object... arguments) {
    try {
      for (var constructor : type.getConstructors()) {
        if (constructor.getParameterCount() == arguments.length) {
          return constructor.newInstance(arguments);
        }
      }
      throw new NoSuchMethodException(type.getName());
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Object read(Object target, String field) {
    try {
      return target.getClass().getField(field).get(target);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}

package dev.weft.agent.internal.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A parsed class file. */
public final class ProgramClass {
  private final ClassNode node = new ClassNode();
  private final byte[] bytes;
  private final List<Method> methods = new ArrayList<>();
  private @Nullable Boolean namesInject;

  ProgramClass(byte[] bytes) {
    this.bytes = bytes;
    new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
    for (MethodNode method : node.methods) {
      methods.add(new Method(this, method));
    }
  }

  public ClassNode node() {
    return node;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Such as {@code com/shop/Order$Line}. */
  public String name() {
    return node.name;
  }

  /** Such as {@code com.shop.Order$Line}. */
  public String binaryName() {
    return node.name.replace('/', '.');
  }

  public List<Method> methods() {
    return methods;
  }

  public @Nullable Method method(String name, String descriptor) {
    for (Method method : methods) {
      if (method.name().equals(name) && method.node().desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  public @Nullable FieldNode field(String name) {
    return node.fields.stream().filter(field -> field.name.equals(name)).findFirst().orElse(null);
  }

  public Annotations annotations() {
    return new Annotations(node.visibleAnnotations, node.invisibleAnnotations);
  }

  public boolean has(int access) {
    return (node.access & access) != 0;
  }

  public boolean isComponent() {
    return !has(Opcodes.ACC_INTERFACE) && annotations().has(Annotations.COMPONENT);
  }

  public boolean isKotlin() {
    return annotations().has("Lkotlin/Metadata;");
  }

  /** Whether its class file has the text anywhere, such as the name of another class. */
  public boolean mentions(String text) {
    return new String(bytes, ISO_8859_1).contains(text);
  }

  /** Whether any of its members may have {@code @Inject}. */
  public boolean namesInject() {
    if (namesInject == null) {
      namesInject = mentions("inject/Inject;");
    }
    return namesInject;
  }

  boolean isAnonymous() {
    InnerClassNode nested = asNested();
    return nested != null && nested.innerName == null;
  }

  /** The class in whose source this one is declared, if any. */
  @Nullable String outerName() {
    InnerClassNode nested = asNested();
    return nested != null && nested.outerName != null ? nested.outerName : node.outerClass;
  }

  private @Nullable InnerClassNode asNested() {
    return nestingOf(node.name);
  }

  /** How this class, or one around it, is nested. Null for a top-level class. */
  @Nullable InnerClassNode nestingOf(String name) {
    return node.innerClasses.stream()
        .filter(inner -> inner.name.equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Its name as the runtime's messages give it: simple, unless it is anonymous. */
  @Override
  public String toString() {
    InnerClassNode nested = asNested();
    return nested != null && nested.innerName != null
        ? nested.innerName
        : node.name.substring(node.name.lastIndexOf('/') + 1);
  }
}

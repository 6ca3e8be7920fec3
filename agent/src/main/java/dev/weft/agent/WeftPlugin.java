package dev.weft.agent;

import dev.weft.agent.internal.build.Marker;
import dev.weft.agent.internal.build.WeavingVisitor;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.bytebuddy.build.Plugin;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import org.jspecify.annotations.Nullable;

/**
 * Weaves components during the build, so that they need no agent. Name this class in a {@code
 * transformation} of the {@code byte-buddy-maven-plugin}. A component that cannot be woven fails
 * the build; one that is woven already is left alone.
 */
public final class WeftPlugin implements Plugin {
  private final Path root;
  private volatile @Nullable String someComponent;

  /**
   * Called by Byte Buddy.
   *
   * @param root the class folder or jar that is being transformed
   */
  public WeftPlugin(File root) {
    this.root = root.toPath();
  }

  @Override
  public boolean matches(TypeDescription type) {
    if (type.isInterface() || !isAnnotated(type, "dev.weft.Component")) {
      return false;
    }
    someComponent = type.getInternalName();
    return !isAnnotated(type, "dev.weft.woven.Woven");
  }

  @Override
  public DynamicType.Builder<?> apply(
      DynamicType.Builder<?> builder, TypeDescription type, ClassFileLocator locator) {
    return builder.visit(new WeavingVisitor());
  }

  /** Leaves the resource by which the runtime knows that these classes need no agent. */
  @Override
  public void close() throws IOException {
    String component = someComponent;
    if (component != null && isWoven(root.resolve(component + ".class"))) {
      Marker.writeTo(root);
    }
  }

  /** Byte Buddy names only its source, which stays as it was if the target is another place. */
  private static boolean isWoven(Path classFile) throws IOException {
    return Files.isRegularFile(classFile) && Weaver.isWoven(Files.readAllBytes(classFile));
  }

  private static boolean isAnnotated(TypeDescription type, String annotation) {
    return type.getDeclaredAnnotations().stream()
        .anyMatch(present -> present.getAnnotationType().getName().equals(annotation));
  }
}

package dev.weft.maven;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the JDK that compiled some classes, since an older one could not load them. */
final class ProjectJdk {
  private ProjectJdk() {}

  /** That of the compiler's own toolchain, else that of the build's, else Maven's. */
  static String javaOf(ClassSet classes, MavenSession session, ToolchainManager toolchains) {
    Map<String, String> wanted = compilersToolchain(classes);
    Toolchain jdk =
        wanted.isEmpty()
            ? toolchains.getToolchainFromBuildContext("jdk", session)
            : toolchains.getToolchains(session, "jdk", wanted).stream().findFirst().orElse(null);
    String java = jdk == null ? null : jdk.findTool("java");
    return java != null ? java : Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  private static Map<String, String> compilersToolchain(ClassSet classes) {
    String execution = classes.isTests() ? "default-testCompile" : "default-compile";
    Xpp3Dom configuration =
        classes
            .project()
            .getGoalConfiguration(
                "org.apache.maven.plugins", "maven-compiler-plugin", execution, null);
    Xpp3Dom toolchain = configuration == null ? null : configuration.getChild("jdkToolchain");
    Map<String, String> requirements = new HashMap<>();
    for (Xpp3Dom each : toolchain == null ? new Xpp3Dom[0] : toolchain.getChildren()) {
      requirements.put(each.getName(), each.getValue());
    }
    return requirements;
  }
}

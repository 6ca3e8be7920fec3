package dev.weft.it.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.shade.DefaultShader;
import org.apache.maven.plugins.shade.ShadeRequest;
import org.apache.maven.plugins.shade.relocation.Relocator;
import org.apache.maven.plugins.shade.relocation.SimpleRelocator;
import org.slf4j.helpers.NOPLogger;

/** The engine of Maven's Shade plugin. */
public final class Shade {
  private Shade() {}

  /** Merges jars into a new one, and moves each of the packages under {@code moved}. */
  public static Path merge(List<Path> jars, String... relocatedPackages) {
    Path merged = Folders.fresh("shaded").resolve("all.jar");
    ShadeRequest request = new ShadeRequest();
    request.setJars(new LinkedHashSet<>(jars.stream().map(Path::toFile).toList()));
    request.setUberJar(merged.toFile());
    request.setFilters(List.of());
    request.setResourceTransformers(List.of());
    request.setRelocators(
        Stream.of(relocatedPackages)
            .<Relocator>map(name -> new SimpleRelocator(name, "moved." + name, null, null))
            .toList());
    try {
      new DefaultShader(NOPLogger.NOP_LOGGER).shade(request);
    } catch (IOException | MojoExecutionException e) {
      throw new AssertionError(e);
    }
    return merged;
  }
}

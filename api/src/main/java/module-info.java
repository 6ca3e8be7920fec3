/** Dependency injection in which plain {@code new} works. */
@SuppressWarnings("module") // dev.weft.junit is built later.
module dev.weft {
  requires transitive jakarta.inject;
  requires static org.jspecify;
  requires static org.yaml.snakeyaml;

  exports dev.weft;
  exports dev.weft.woven;
  exports dev.weft.internal.container to
      dev.weft.junit;
}

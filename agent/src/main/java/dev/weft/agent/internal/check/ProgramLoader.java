package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.weft.agent.internal.load.Agent;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Loads the program with its own copy of Weft's runtime, and weaves as the agent would. */
final class ProgramLoader extends URLClassLoader {
  /** Tells the runtime that components are woven as they load, so that it does not warn. */
  private static final String AGENT_PROPERTY = "dev.weft.agent";

  private final boolean hadAgent = System.getProperty(AGENT_PROPERTY) != null;

  private volatile @Nullable Tracer tracer;

  ProgramLoader(List<Path> classPath) throws MalformedURLException {
    super(new URL[0], getPlatformClassLoader());
    for (Path entry : classPath) {
      addURL(entry.toUri().toURL());
    }
    if (!hadAgent) {
      System.setProperty(AGENT_PROPERTY, Agent.version());
    }
  }

  void traceWith(Tracer tracer) {
    this.tracer = tracer;
  }

  @Override
  public void close() throws IOException {
    if (!hadAgent) {
      System.clearProperty(AGENT_PROPERTY);
    }
    super.close();
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String entry = name.replace('.', '/') + ".class";
    URL url = findResource(entry);
    try (InputStream content = url == null ? null : getResourceAsStream(entry)) {
      if (url == null || content == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = weave(name, content.readAllBytes());
      Tracer tracing = tracer;
      if (tracing != null) {
        bytes = tracing.trace(name.replace('.', '/'), bytes);
      }
      definePackageOf(name, url);
      CodeSource source = new CodeSource(rootOf(url, entry), (CodeSigner[]) null);
      return defineClass(name, bytes, 0, bytes.length, source);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** A wiring may ask its package for the version in the jar's manifest. */
  private void definePackageOf(String className, URL url) throws IOException {
    String name = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    if (getDefinedPackage(name) == null && url.openConnection() instanceof JarURLConnection jar) {
      jar.setUseCaches(false);
      try (JarFile file = jar.getJarFile()) {
        definePackage(name, requireNonNullElse(file.getManifest(), new Manifest()), null);
      }
    }
  }

  private static byte[] weave(String name, byte[] original) {
    try {
      byte[] woven = Weaver.weave(name, original);
      return woven != null ? woven : original;
    } catch (Refusal refusal) {
      return Weaver.disable(original, refusal);
    }
  }

  private static URL rootOf(URL url, String entry) throws IOException {
    if (url.openConnection() instanceof JarURLConnection jar) {
      return jar.getJarFileURL();
    }
    return new URL(url, "./" + "../".repeat(entry.split("/", -1).length - 1));
  }
}

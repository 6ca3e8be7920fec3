package dev.weft.agent.internal.check;

import static java.util.Objects.requireNonNullElse;

import dev.weft.agent.internal.load.Agent;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Loads the program with its own copy of Weft's runtime, and weaves if the agent would. */
final class ProgramLoader extends URLClassLoader {
  /** A program can tell by it that components are woven as they load. */
  private static final String AGENT_PROPERTY = "dev.weft.agent";

  private static final String SERVICES = "META-INF/services/";

  private final boolean hadAgent = System.getProperty(AGENT_PROPERTY) != null;
  private final boolean weaves;
  private volatile @Nullable Tracer tracer;

  ProgramLoader(List<Path> classPath, boolean weaves) throws MalformedURLException {
    super(new URL[0], getPlatformClassLoader());
    this.weaves = weaves;
    for (Path entry : classPath) {
      addURL(entry.toUri().toURL());
    }
    if (weaves && !hadAgent) {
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

  /** No module is named here, so its {@code provides} reaches a service loader only in this way. */
  @Override
  public Enumeration<URL> findResources(String name) throws IOException {
    List<URL> found = Collections.list(super.findResources(name));
    List<String> providers = name.startsWith(SERVICES) ? providersInModules(name) : List.of();
    if (!providers.isEmpty()) {
      Path file = Files.write(Files.createTempFile("weft", ".services"), providers);
      file.toFile().deleteOnExit();
      found.add(file.toUri().toURL());
    }
    return Collections.enumeration(found);
  }

  private List<String> providersInModules(String servicesFile) throws IOException {
    List<String> providers = new ArrayList<>();
    for (URL module : Collections.list(super.findResources("module-info.class"))) {
      try (InputStream content = module.openStream()) {
        for (ModuleDescriptor.Provides provides : ModuleDescriptor.read(content).provides()) {
          if (servicesFile.equals(SERVICES + provides.service())) {
            addImplementations(provides, providers);
          }
        }
      } catch (InvalidModuleDescriptorException | ClassNotFoundException unreadOnAClassPath) {
        // Then the program does not run as a module.
      }
    }
    return providers;
  }

  /** Leaves out those with a static factory method, which a services file cannot name. */
  private void addImplementations(ModuleDescriptor.Provides provides, List<String> into)
      throws ClassNotFoundException {
    for (String provider : provides.providers()) {
      if (loadClass(provides.service()).isAssignableFrom(loadClass(provider))) {
        into.add(provider);
      }
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String entry = name.replace('.', '/') + ".class";
    URL url = findResource(entry);
    try (InputStream content = url == null ? null : getResourceAsStream(entry)) {
      if (url == null || content == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = weaves ? weave(name, content.readAllBytes()) : content.readAllBytes();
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

package dev.weft.agent.internal.load;

import dev.weft.agent.internal.weaver.ConstantPool;
import dev.weft.agent.internal.weaver.LoadHistory;
import dev.weft.agent.internal.weaver.Refusal;
import dev.weft.agent.internal.weaver.Weaver;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Hands components to the weaver as they load, and leaves every other class alone. */
class Transformer implements ClassFileTransformer {
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private final Map<Class<?>, byte[]> compiledForms =
      Collections.synchronizedMap(new WeakHashMap<>());
  private volatile Options options = Options.NONE;

  Transformer() {
    // Every class passes this filter, so it can't be left to load from inside a call: its loader
    // may need the very class that is waiting, and the JVM would remember the failure for good.
    boolean unused = ConstantPool.mentionsComponent(new byte[0]);
  }

  void add(Options more) {
    options = options.plus(more);
  }

  /** Keeps a class's file for whenever the class is retransformed. */
  void remember(Class<?> type, byte[] compiled) {
    compiledForms.put(type, compiled);
  }

  void report(String message) {
    StandardError.report(message);
  }

  /** Classes that were appended to the boot class path are in no named module, and do count. */
  static boolean isJdk(Module module, @Nullable ClassLoader loader) {
    return (loader == null || loader == PLATFORM) && module.isNamed();
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    // The agent's own classes can't be examined by code that is waiting for them to load.
    if (isJdk(module, loader)
        || (internalName != null && internalName.startsWith("dev/weft/agent/internal/"))) {
      return null;
    }
    Options current = options;
    if (!current.verbose && !ConstantPool.mentionsComponentOrAgent(classFile)) {
      return null;
    }
    if (ConstantPool.mentionsAgent(classFile)) {
      LoadTimeIndex.FORMAT_2.mayBeOverruled = true;
    }
    String name = internalName == null ? "A class" : internalName.replace('/', '.');
    byte[] woven;
    try {
      byte[] compiled = redefined == null ? null : compiledForms.get(redefined);
      LoadHistory history = LoadTimeIndex.FORMAT_2.historyOf(module);
      if (redefined != null) {
        history.withholdIndexLine(name);
      }
      woven = Weaver.weave(name, classFile, compiled, history);
    } catch (Throwable failure) {
      // The JVM would discard this, and load the class unwoven.
      return disable(name, classFile, failure);
    }
    if (current.verbose) {
      describe(name, classFile, woven != null);
    }
    if (woven != null && current.dump != null && internalName != null) {
      dump(current.dump, internalName, woven);
    }
    return woven;
  }

  private byte[] disable(String name, byte[] classFile, Throwable failure) {
    try {
      Refusal refusal = failure instanceof Refusal known ? known : Refusal.ofFailure(name, failure);
      report("refused: " + refusal.getMessage());
      return Weaver.disable(classFile, refusal);
    } catch (Throwable again) {
      return Weaver.unloadable();
    }
  }

  private void describe(String name, byte[] classFile, boolean woven) {
    try {
      List<String> fields = Weaver.injectedFields(classFile);
      if (woven) {
        report("woven " + name + ' ' + fields);
      } else if (Weaver.isWoven(classFile)) {
        report("already woven " + name + ' ' + fields);
      } else if (!fields.isEmpty()) {
        report(name + " has @Inject fields " + fields + " but no @Component");
      }
    } catch (RuntimeException | Error unreadable) {
      report("could not describe " + name + ": " + unreadable);
    }
  }

  private void dump(Path folder, String internalName, byte[] woven) {
    try {
      Path file = folder.resolve(internalName + ".class").normalize();
      if (!file.startsWith(folder)) {
        throw new IOException("its name leads out of " + folder);
      }
      Files.createDirectories(file.getParent());
      Files.write(file, woven);
    } catch (IOException | RuntimeException | Error failure) {
      report("could not dump " + internalName + ": " + failure);
    }
  }
}

package dev.weft.agent;

import com.google.common.collect.ImmutableList;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.expression.Expression;

/** The class files of real libraries. */
public final class Corpus {
  private static final List<Class<?>> LIBRARIES =
      List.of(
          ImmutableList.class,
          kotlin.Unit.class,
          ResolvableType.class,
          BeanFactory.class,
          Advisor.class,
          Expression.class,
          ApplicationContext.class);

  private Corpus() {}

  /** By the classes' binary names. */
  public static Map<String, byte[]> classFiles() throws Exception {
    Map<String, byte[]> classFiles = new TreeMap<>();
    for (Class<?> library : LIBRARIES) {
      read(
          new File(library.getProtectionDomain().getCodeSource().getLocation().toURI()),
          classFiles);
    }
    return classFiles;
  }

  private static void read(File library, Map<String, byte[]> classFiles) throws IOException {
    try (ZipFile jar = new ZipFile(library)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") && !name.contains("-")) {
          String className = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          classFiles.put(className, jar.getInputStream(entry).readAllBytes());
        }
      }
    }
  }
}

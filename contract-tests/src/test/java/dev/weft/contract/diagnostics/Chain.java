package dev.weft.contract.diagnostics;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Defines classes Link0001, Link0002 and so on, each of which injects the next if it is there. */
final class Chain extends ClassLoader {
  private static final String PREFIX = Link0000.class.getPackageName() + ".Link";

  /** The tests share the classes, which take longer to define than to check. */
  private static final Chain LOADER = new Chain();

  private final String template;

  private Chain() {
    super("chain", Chain.class.getClassLoader());
    try (InputStream in = Link0000.class.getResourceAsStream("Link0000.class")) {
      template = new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Class<?>> ofLength(int length) {
    List<Class<?>> links = new ArrayList<>();
    for (int number = 1; number <= length; number++) {
      links.add(LOADER.link(number));
    }
    return links;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(PREFIX)
        ? link(Integer.parseInt(name.substring(PREFIX.length())))
        : super.loadClass(name, resolve);
  }

  private synchronized Class<?> link(int number) {
    Class<?> known = findLoadedClass(PREFIX + digits(number));
    if (known != null) {
      return known;
    }
    byte[] bytes =
        template
            .replace("Link0001", "Link" + digits(number + 1))
            .replace("Link0000", "Link" + digits(number))
            .getBytes(ISO_8859_1);
    return defineClass(null, bytes, 0, bytes.length);
  }

  private static String digits(int number) {
    return String.valueOf(10_000 + number).substring(1);
  }
}

package dev.weft.it;

/** Writes {@code limits.Links}: the thousands of classes and fields that the limits take. */
final class LinksSource {
  private static final int LINKS = 1_025;

  private LinksSource() {}

  static String withWidths(int... widths) {
    StringBuilder source =
        new StringBuilder(
            """
            package limits;
            import dev.weft.*;
            import jakarta.inject.Inject;
            import jakarta.inject.Named;
            public class Links {
              static class Built1 extends Link { Built1() { super(null); } }
              static class Plain1 extends Link { Plain1() { super(null); } }
              static class Called1 extends Link { Called1() { super(null); } }
              @Component static class Woven1 extends Link { Woven1() { super(null); } }
            """);
    source.append(
        forLinks(
            """
            static class Built%1$d extends Link { @Inject Built%1$d(Built%2$d p) { super(p); } }
            static class Plain%1$d extends Unlinked { @Inject Plain%2$d p; Link previous() { return p; } }
            static class Called%1$d extends Unlinked {
              Link p; @Inject void set(Called%2$d p) { this.p = p; } Link previous() { return p; }
            }
            @Component static class Woven%1$d extends Unlinked {
              @Inject Woven%2$d p; Link previous() { return p; }
            }
            """));
    source.append(
        """
        static class Unlinked extends Link { Unlinked() { super(null); } }
        public static class Module {
          @Provides @Named("1") Link link1() { return new Link(null); }
          %s
        }
        public static class Factories {
          public static void register(Scope scope) {
            scope.register(Woven1.class, s -> new Woven1());
            %s
          }
        }
        """
            .formatted(
                forLinks(
                    """
                    @Provides @Named("%1$d") Link link%1$d(@Named("%2$d") Link p) { return new Link(p); }
                    """),
                forLinks("scope.register(Woven%1$d.class, s -> new Woven%1$d());\n")));
    for (int width : widths) {
      source.append(wide(width));
    }
    return source.append("}").toString();
  }

  /** Fills a template in with the number of each link but the first, and that of the one before. */
  private static String forLinks(String template) {
    StringBuilder text = new StringBuilder();
    for (int i = 2; i <= LINKS; i++) {
      text.append(template.formatted(i, i - 1));
    }
    return text.toString();
  }

  private static String wide(int width) {
    StringBuilder fields = new StringBuilder();
    for (int i = 0; i < width; i++) {
      fields.append("@Inject String f").append(i).append(";\n");
    }
    return """
        @Component static class Wide%1$d {
          static final java.util.function.Supplier<?> NEW = Wide%1$d::new;
          %2$s
        }
        """
        .formatted(width, fields);
  }
}

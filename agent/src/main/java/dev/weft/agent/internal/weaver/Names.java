package dev.weft.agent.internal.weaver;

/** The types that the weaver knows, by name alone: it never loads them. */
final class Names {
  static final String COMPONENT = "Ldev/weft/Component;";
  static final String WOVEN = "Ldev/weft/woven/Woven;";
  static final String WEAVING = "dev/weft/woven/Weaving";
  static final String SCOPE = "dev/weft/Scope";
  static final String JAKARTA_INJECT = "Ljakarta/inject/Inject;";
  static final String JAVAX_INJECT = "Ljavax/inject/Inject;";
  static final String INJECTED = "injected";
  static final String METHOD_HANDLES = "java/lang/invoke/MethodHandles";
  static final String OBJECT = "java/lang/Object";
  static final String CONSTRUCTOR = "<init>";

  private Names() {}

  static boolean isInject(String annotation) {
    return annotation.equals(JAKARTA_INJECT) || annotation.equals(JAVAX_INJECT);
  }

  /** Whether it describes an injection point, and means nothing without {@code @Inject}. */
  static boolean isMarkOfPoint(String annotation) {
    return switch (annotation) {
      case "Ljakarta/inject/Named;",
          "Ljavax/inject/Named;",
          "Ldev/weft/AnyQualifier;",
          "Ldev/weft/IfPresent;",
          "Ldev/weft/Implementation;" ->
          true;
      default -> false;
    };
  }

  /** Whether a call to this class is part of what Mockito's inline mock maker adds to a method. */
  static boolean isMockDispatch(String owner) {
    return owner.endsWith("/MockMethodDispatcher");
  }

  static boolean isPostConstruct(String annotation) {
    return annotation.equals("Ljakarta/annotation/PostConstruct;")
        || annotation.equals("Ljavax/annotation/PostConstruct;");
  }

  static boolean isPreDestroy(String annotation) {
    return annotation.equals("Ljakarta/annotation/PreDestroy;")
        || annotation.equals("Ljavax/annotation/PreDestroy;");
  }

  static boolean isNullable(String annotation) {
    return annotation.endsWith("/Nullable;")
        || annotation.endsWith("$Nullable;")
        || annotation.equals("LNullable;");
  }
}

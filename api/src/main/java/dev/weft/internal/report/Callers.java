package dev.weft.internal.report;

import java.util.Arrays;

/** Tells the program's stack frames from Weft's and the JDK's. */
public final class Callers {
  private Callers() {}

  public static boolean isUserCode(StackTraceElement frame) {
    String name = frame.getClassName();
    return !name.startsWith("dev.weft.internal.")
        && !name.startsWith("dev.weft.woven.")
        && !name.equals("dev.weft.Scope")
        && !name.startsWith("java.")
        && !name.startsWith("jdk.");
  }

  /** Describes the innermost frame of the program. */
  public static String describeFirst(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(Callers::isUserCode)
        .findFirst()
        .map(Callers::describe)
        .orElse("unknown code");
  }

  /** Such as {@code Main.java:18}. */
  public static String placeOf(StackTraceElement frame) {
    String file = frame.getFileName() != null ? frame.getFileName() : frame.getClassName();
    return frame.getLineNumber() >= 0 ? file + ":" + frame.getLineNumber() : file;
  }

  /** Such as {@code Main.main(Main.java:31)}. */
  public static String describe(StackTraceElement frame) {
    String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
    return type + "." + frame.getMethodName() + "(" + placeOf(frame) + ")";
  }
}

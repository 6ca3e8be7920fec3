package dev.weft.internal.registry;

import dev.weft.internal.report.Callers;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where in the program a registration was made. The stack is decoded only if it is printed. */
public final class Origin {
  private final @Nullable Throwable stack;
  private final String text;

  private final boolean usual;

  private Origin(@Nullable Throwable stack, String text, boolean usual) {
    this.usual = usual;
    this.stack = stack;
    this.text = text;
  }

  /** The place that is calling Weft now. */
  public static Origin here() {
    return new Origin(new Throwable(), "", false);
  }

  /** An origin that reads as the given words, such as "from app.yaml:3". */
  public static Origin of(String text) {
    return new Origin(null, text, false);
  }

  /** The origin of a registration that many children have made, at the given places. */
  static Origin usuallyAt(Set<String> places) {
    return new Origin(null, "usually registered at " + String.join(" or ", places), true);
  }

  boolean isUsual() {
    return usual;
  }

  /** The caller, if it is known. */
  public @Nullable StackTraceElement frame() {
    if (stack != null) {
      for (StackTraceElement frame : stack.getStackTrace()) {
        if (Callers.isUserCode(frame)) {
          return frame;
        }
      }
    }
    return null;
  }

  /** The caller's file and line. */
  String place() {
    StackTraceElement frame = frame();
    return frame == null ? "an unknown place" : Callers.placeOf(frame);
  }

  @Override
  public String toString() {
    return stack == null ? text : "registered at " + place();
  }
}

package dev.weft.internal.model;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.report.Report;

/** Reflection refuses to list a class's members if one of them names a class that is absent. */
public final class AbsentClasses {
  private AbsentClasses() {}

  public static InjectionException namedBy(Class<?> owner, Throwable absence) {
    return new Report(
            ErrorCode.UNSUPPORTED,
            "The members of " + owner.getName() + " cannot be read: " + absence)
        .fix("put every class that its fields and methods name on the class path")
        .causedBy(absence)
        .toException();
  }

  public static boolean caused(InjectionException refusal) {
    return refusal.getCause() instanceof NoClassDefFoundError
        || refusal.getCause() instanceof TypeNotPresentException;
  }
}

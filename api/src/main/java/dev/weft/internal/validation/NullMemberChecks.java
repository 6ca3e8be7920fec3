package dev.weft.internal.validation;

import dev.weft.Component;
import dev.weft.ErrorCode;
import dev.weft.Problem;
import dev.weft.internal.classfile.ClassFile;
import dev.weft.internal.model.Constructors;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.InjectionPoints;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Types;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds members that would stay null although no resolution ever fails. */
public final class NullMemberChecks {
  private static final PerClass<Boolean> STATICS_WIRED = new PerClass<>();

  private NullMemberChecks() {}

  /** Static members belong to the class, so it does not matter which scope wired them. */
  public static void noteStaticsWired(Class<?> type) {
    STATICS_WIRED.keep(type, true);
  }

  /** Adds the problems of one class, each under the member that causes it. */
  static void find(DeclaredMembers level, Snapshot scope, Map<Object, Problem> problemsByCause) {
    Report unwired = findUnwiredStatics(level);
    if (unwired != null) {
      problemsByCause.put(level.owner(), unwired);
    }
    for (Field field : level.unassignedFields()) {
      Dependency wanted = wantedBy(field);
      Binding match = wanted == null ? null : matchFor(wanted, scope);
      if (match != null && !isAssignedByNestmate(field)) {
        problemsByCause.put(field, forgottenInject(field, match.toString()));
      }
    }
  }

  /** For a field that the whole program is known never to assign. */
  public static @Nullable Report findForgottenInject(Field field, Snapshot scope) {
    Dependency wanted = wantedBy(field);
    if (wanted == null) {
      return null;
    }
    Binding match = matchFor(wanted, scope);
    if (match == null) {
      return scope.expects(wanted) ? forgottenInject(field, "the value of each request") : null;
    }
    return forgottenInject(field, match.toString());
  }

  private static Report forgottenInject(Field field, String value) {
    return new Report(
            ErrorCode.FORGOTTEN_INJECT, Names.of(field) + " has no @Inject, and nothing assigns it")
        .with("would get", value)
        .fix("add @Inject, or assign or remove the field");
  }

  /** Adds a problem if a class that {@code scan} passed over asks to be started, and won't be. */
  static void findUnstarted(Class<?> type, Snapshot scope, Map<Object, Problem> problemsByCause) {
    Component component = type.getDeclaredAnnotation(Component.class);
    if (component != null
        && component.eager()
        && scope.visibleBindings().stream().noneMatch(binding -> mayMake(binding, type))) {
      problemsByCause.put(
          List.of(type),
          new Report(
                  ErrorCode.UNSUPPORTED,
                  Types.nameOf(type) + " is eager, but scan found no constructor to build it with")
              .fix(howToBuild(type)));
    }
  }

  private static String howToBuild(Class<?> type) {
    if (!Constructors.canBeBuilt(type)) {
      return "register an instance of it";
    }
    return type.getDeclaredConstructors().length == 1
        ? "put @Inject on its constructor, or register the class"
        : "put @Inject on one of its constructors, or register a factory";
  }

  private static boolean mayMake(Binding binding, Class<?> type) {
    Class<?> declared = Types.erase(binding.type());
    return type.isAssignableFrom(declared)
        || (binding.recipe().isFactory() && declared.isAssignableFrom(type));
  }

  public static @Nullable Report findUnwiredStatics(DeclaredMembers level) {
    if (!level.hasStatics() || STATICS_WIRED.get(level.owner()) != null) {
      return null;
    }
    String name = Types.nameOf(level.owner());
    Report report =
        new Report(ErrorCode.UNSUPPORTED, name + " has static members that were not injected");
    InjectionStep statics = level.statics();
    statics.fields().forEach(field -> report.with("member", field.toString()));
    statics.methods().forEach(method -> report.with("member", method.toString()));
    return report.fix("call wireStatics(" + name + ".class) first, or make them instance members");
  }

  private static @Nullable Dependency wantedBy(Field field) {
    // Any registration satisfies Object, and a primitive has a value without being assigned.
    boolean marked = field.getDeclaredAnnotations().length > 0;
    if ((!marked && (field.getType() == Object.class || field.getType().isPrimitive()))
        || !Types.isKnown(field.getGenericType())) {
      return null;
    }
    return InjectionPoints.of(field, field.getDeclaringClass(), true, false).innermost();
  }

  private static @Nullable Binding matchFor(Dependency wanted, Snapshot scope) {
    return Resolver.selectorsOf(wanted).stream()
        .flatMap(selector -> Resolver.candidates(selector, true, scope).stream())
        .findFirst()
        .orElse(null);
  }

  private static boolean isAssignedByNestmate(Field field) {
    for (Class<?> nestmate : field.getDeclaringClass().getNestMembers()) {
      if (nestmate != field.getDeclaringClass() && ClassFile.mayAssign(nestmate, field)) {
        return true;
      }
    }
    return false;
  }
}

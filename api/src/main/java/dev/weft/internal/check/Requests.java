package dev.weft.internal.check;

import dev.weft.InjectionException;
import dev.weft.Scope;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Types;
import dev.weft.internal.validation.CodeRequest;
import dev.weft.internal.validation.Doubts;
import dev.weft.internal.validation.Occurrences.Occurrence;
import dev.weft.internal.validation.Validation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what the program's code asks of a finished wiring. See {@link BuildCheck} for the terms.
 */
final class Requests {
  private final ScopeState scope;
  private final Owners owners;
  private final Trace trace;
  private final List<CodeRequest> all;
  private final List<Occurrence> tooEarly = new ArrayList<>();

  Requests(ScopeState scope, Owners owners, Trace trace, List<CodeRequest> all) {
    this.scope = scope;
    this.owners = owners;
    this.trace = trace;
    this.all = all;
  }

  void add(
      Object place,
      String time,
      String owner,
      List<Dependency> dependencies,
      @Nullable ClassModel created) {
    Snapshot then = time.equals("IN_WIRING") ? trace.snapshotAt(owner) : null;
    if (then != null) {
      for (Report early : WiringFaults.askedTooEarly(dependencies, then, scope.snapshot())) {
        tooEarly.add(new Occurrence(early, List.of(place)));
      }
    }
    List<Binding> factories = time.equals("IN_FACTORY") ? owners.of(owner) : List.of();
    factories.forEach(
        factory -> all.add(new CodeRequest(place, dependencies, created, factory, false)));
    if (factories.isEmpty() && !isAnsweredByAChild(dependencies)) {
      all.add(
          new CodeRequest(
              place, dependencies, created, null, time.equals("IN_STATIC_INITIALIZER")));
    }
  }

  /** Adds what an object needs once it is wired, unless it is a factory's and validated as such. */
  void addWiring(Object place, String time, String owner, Class<?> type) {
    List<Binding> makers = time.equals("IN_FACTORY") ? owners.of(owner) : List.of();
    boolean isProduct = !makers.isEmpty();
    for (Binding factory : makers) {
      Class<?> declared = Types.erase(factory.type());
      if (declared == type || (factory.isBorrowed() && declared.isAssignableFrom(type))) {
        return;
      }
      isProduct &= declared.isAssignableFrom(type);
    }
    try {
      ClassModel model = ClassModel.of(type);
      model.checkTypesKnown();
      if (model.needsWiring()) {
        // Any other object may be wired later, and in a request.
        add(place, isProduct ? time : "ANY", owner, model.memberDependencies(), null);
      }
    } catch (InjectionException mayNotHoldForTheSubclass) {
      // The class is only that of a variable.
    }
  }

  /** Adds what a class needs that the code registers after the wiring. */
  void addRegistered(Object place, Class<?> type) {
    try (Scope trial = Scope.create()) {
      trial.register(type);
      for (Binding binding : ((ScopeState) trial).snapshot().bindings()) {
        if (Resolver.isOn(binding.options(), scope.snapshot())) {
          add(place, "ANY", "", binding.recipe().declaredDependencies(), null);
        }
      }
    }
  }

  /** A provider that is called while its holder is created defers nothing. */
  void addCallOfProvider(Object place, String owner, String point) {
    for (Binding holder : owners.of(owner)) {
      for (Dependency dependency : holder.recipe().declaredDependencies()) {
        if (dependency.form() == Dependency.Form.PROVIDER
            && !dependency.isOptional()
            && point.equals(nameOf(dependency.source()))) {
          all.add(new CodeRequest(place, List.of(dependency.wrapped()), null, holder, false));
        }
      }
    }
  }

  private static String nameOf(@Nullable AnnotatedElement point) {
    if (point instanceof Parameter parameter) {
      List<Parameter> parameters = List.of(parameter.getDeclaringExecutable().getParameters());
      return Owners.nameOf(parameter.getDeclaringExecutable()) + parameters.indexOf(parameter);
    }
    return point instanceof Field field
        ? field.getDeclaringClass().getName() + "#" + field.getName()
        : "";
  }

  List<Occurrence> validate(Doubts doubts) {
    List<Occurrence> found = new ArrayList<>(tooEarly);
    found.addAll(Validation.locate(scope.snapshot(), all, doubts));
    return found;
  }

  /** The wiring may have opened a child that lasts, and the code may be asking that. */
  private boolean isAnsweredByAChild(List<Dependency> dependencies) {
    return lacksAny(dependencies, scope.snapshot())
        && scope.openChildren(Integer.MAX_VALUE).stream()
            .anyMatch(child -> !lacksAny(dependencies, child.snapshot()));
  }

  private static boolean lacksAny(List<Dependency> dependencies, Snapshot snapshot) {
    return dependencies.stream()
        .anyMatch(
            it ->
                WiringFaults.isMissing(it.innermost(), snapshot)
                    && !isExpectedByChild(it.innermost(), snapshot));
  }

  private static boolean isExpectedByChild(Dependency need, Snapshot snapshot) {
    return snapshot.parent() != null && snapshot.expects(need);
  }
}

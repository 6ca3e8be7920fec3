package dev.weft.internal.site;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.creation.Supply;
import dev.weft.internal.creation.Wiring;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs a new component's {@code @Inject} methods, then its {@code @PostConstruct} methods. */
final class Callbacks implements Consumer<Object> {
  private static final Object[] NO_ARGUMENTS = {};

  private final List<Invoker> methods = new ArrayList<>();
  private final boolean withParameters;
  private final ClassModel model;

  Callbacks(ClassModel model, Lookup component) {
    for (Invoker method : model.methods()) {
      methods.add(method.through(component));
    }
    for (Invoker method : model.postConstruct()) {
      methods.add(method.through(component));
    }
    this.model = model;
    this.withParameters = haveParameters(model);
  }

  static boolean haveParameters(ClassModel model) {
    for (Invoker method : model.methods()) {
      if (!method.parameters().dependencies().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void accept(Object self) {
    Pin pin =
        withParameters
            ? Pin.takeFor(self, EnumConstants.scopeFor(self, ThreadState.scope()))
            : null;
    if (model.isCompletedByScope() && ConstructorPlan.isBuiltBy(ThreadState.creation(), model)) {
      // The scope calls them, once it has injected the members with Guice's annotation.
      return;
    }
    for (int i = 0; i < methods.size(); i++) {
      DependencyGroup parameters = methods.get(i).parameters();
      boolean none = pin == null || parameters.dependencies().isEmpty();
      Wiring.call(
          methods.get(i),
          self,
          none ? NO_ARGUMENTS : Supply.of(parameters, requireNonNull(pin)).all());
    }
  }
}

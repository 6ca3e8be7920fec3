package dev.weft.internal.construct;

import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
import dev.weft.internal.create.Wiring;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs a new component's {@code @Inject} methods, then its {@code @PostConstruct} methods. */
final class Callbacks implements Consumer<Object> {
  private static final Object[] NO_ARGUMENTS = {};

  private final List<Invoker> methods = new ArrayList<>();

  Callbacks(ClassModel model, Lookup component) {
    for (Invoker method : model.methods()) {
      methods.add(method.through(component));
    }
    for (Invoker method : model.postConstruct()) {
      methods.add(method.through(component));
    }
  }

  @Override
  public void accept(Object self) {
    for (int i = 0; i < methods.size(); i++) {
      DependencyGroup parameters = methods.get(i).parameters();
      Object[] arguments =
          parameters.dependencies().isEmpty()
              ? NO_ARGUMENTS
              : Supply.of(parameters, Current.context()).all();
      Wiring.call(methods.get(i), self, arguments);
    }
  }
}

package dev.weft.internal.model;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** Injected fields, then injected methods: one step of injecting an object or a class's statics. */
public record InjectionStep(
    List<InjectedField> fields, DependencyGroup fieldRequest, List<Invoker> methods) {
  public static InjectionStep of(List<InjectedField> fields, List<Invoker> methods, Type context) {
    DependencyGroup request =
        new DependencyGroup(
            InjectedField.dependenciesOf(fields), InjectionPoints.retentionOf(context), null);
    return new InjectionStep(fields, request, methods);
  }

  /** Everything that the fields and the methods ask for. */
  public List<Dependency> dependencies() {
    List<Dependency> all = new ArrayList<>(fieldRequest.dependencies());
    for (Invoker method : methods) {
      all.addAll(method.parameters().dependencies());
    }
    return all;
  }
}

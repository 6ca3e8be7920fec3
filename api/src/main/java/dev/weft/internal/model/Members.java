package dev.weft.internal.model;

import java.util.ArrayList;
import java.util.List;

/** Injected fields, then injected methods: one step of injecting an object or a class's statics. */
public record Members(List<InjectedField> fields, Request fieldRequest, List<Invoker> methods) {
  public static Members of(List<InjectedField> fields, List<Invoker> methods, Class<?> context) {
    Request request = new Request(dependenciesOf(fields), Request.Retention.of(context), null);
    return new Members(fields, request, methods);
  }

  public static List<Dependency> dependenciesOf(List<InjectedField> fields) {
    List<Dependency> dependencies = new ArrayList<>(fields.size());
    for (InjectedField field : fields) {
      dependencies.add(field.dependency());
    }
    return dependencies;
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

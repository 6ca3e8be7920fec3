package dev.weft.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Acts when a goal such as {@code javadoc:aggregate} has run part of a module's lifecycle again.
 * Maven has one listener for a build, so this stands in front of it. It is a proxy in order to pass
 * on the events that a later Maven adds.
 */
final class Forks implements InvocationHandler {
  private final ExecutionListener next;

  /** By a module's id, since a fork works on a copy of the module. */
  private final Map<String, List<Runnable>> actions = new ConcurrentHashMap<>();

  private Forks(@Nullable ExecutionListener next) {
    this.next = next != null ? next : new AbstractExecutionListener();
  }

  static void afterEach(MavenExecutionRequest build, MavenProject module, Runnable action) {
    of(build)
        .actions
        .computeIfAbsent(module.getId(), id -> new CopyOnWriteArrayList<>())
        .add(action);
  }

  private static Forks of(MavenExecutionRequest build) {
    synchronized (build) {
      ExecutionListener listener = build.getExecutionListener();
      if (listener instanceof Proxy
          && Proxy.getInvocationHandler(listener) instanceof Forks known) {
        return known;
      }
      Forks forks = new Forks(listener);
      Class<?>[] types = {ExecutionListener.class};
      build.setExecutionListener(
          (ExecutionListener) Proxy.newProxyInstance(Forks.class.getClassLoader(), types, forks));
      return forks;
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("forkedProjectSucceeded")) {
      String module = ((ExecutionEvent) arguments[0]).getProject().getId();
      actions.getOrDefault(module, List.of()).forEach(Runnable::run);
    }
    try {
      return method.invoke(next, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}

package dev.weft.maven;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a later goal ends, or changes a module's classes. Maven has one listener for a
 * build, so this stands in front of it, as a proxy in order to pass on the events that a later
 * Maven adds.
 */
final class LaterGoals implements InvocationHandler {
  interface Action {
    void run() throws IOException, MojoFailureException;
  }

  private record Watch(ClassStamps seen, Action onChange) {}

  private record Turn(String module, String goal) {
    Turn(MavenProject module, MojoExecution goal) {
      this(module.getId(), Schedule.nameOf(goal));
    }
  }

  private final ExecutionListener next;
  private final Map<Turn, Action> waiting = new ConcurrentHashMap<>();
  private final Map<Path, Watch> watches = new ConcurrentHashMap<>();

  private LaterGoals(@Nullable ExecutionListener next) {
    this.next = next != null ? next : new AbstractExecutionListener();
  }

  static LaterGoals of(MavenExecutionRequest build) {
    synchronized (build) {
      ExecutionListener listener = build.getExecutionListener();
      if (listener instanceof Proxy
          && Proxy.getInvocationHandler(listener) instanceof LaterGoals known) {
        return known;
      }
      LaterGoals goals = new LaterGoals(listener);
      ClassLoader loader = LaterGoals.class.getClassLoader();
      Class<?>[] types = {ExecutionListener.class};
      build.setExecutionListener((ExecutionListener) Proxy.newProxyInstance(loader, types, goals));
      return goals;
    }
  }

  void after(MavenProject module, MojoExecution goal, Action action) {
    waiting.put(new Turn(module, goal), action);
  }

  void watch(Path folder, Action onChange) throws IOException {
    watches.put(folder, new Watch(new ClassStamps(folder), onChange));
  }

  boolean isWatching(Path folder) {
    return watches.containsKey(folder);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().matches("mojoSucceeded|mojoSkipped")) {
      ExecutionEvent event = (ExecutionEvent) arguments[0];
      MavenProject module = event.getProject();
      resume(new Turn(module, event.getMojoExecution()));
      inspect(new ClassSet(module, /* isTests= */ false).folder());
      inspect(new ClassSet(module, /* isTests= */ true).folder());
    }
    try {
      return method.invoke(next, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private void resume(Turn ended) {
    Action action = waiting.remove(ended);
    try {
      if (action != null) {
        action.run();
      }
    } catch (IOException | MojoFailureException e) {
      throw new IllegalStateException(ended.module() + ": " + e.getMessage(), e);
    }
  }

  private void inspect(Path folder) {
    Watch watch = watches.get(folder);
    try {
      if (watch != null && watch.seen().anyWasWrittenSince()) {
        watch.onChange().run();
        watch(folder, watch.onChange());
      }
    } catch (IOException | MojoFailureException e) {
      throw new IllegalStateException("A later goal changed " + folder + ". " + e.getMessage(), e);
    }
  }
}

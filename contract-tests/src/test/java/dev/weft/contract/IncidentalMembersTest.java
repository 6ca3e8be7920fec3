package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Members that a compiler adds, or that name an absent library, do not get a component refused. */
class IncidentalMembersTest {
  @TempDir Path classes;

  abstract static class Service {
    final List<String> calls = new ArrayList<>();

    @Inject
    public void use(Locale locale) {
      calls.add(locale.getCountry());
    }

    @PostConstruct
    public void start() {
      calls.add("start");
    }

    @PreDestroy
    public void stop() {
      calls.add("stop");
    }
  }

  /** It is public and its superclass is not, so javac repeats each method as a bridge. */
  @Component
  public static class Server extends Service {}

  @Test
  void aCallbackThatABridgeRepeatsRunsOnce() {
    assertThat(Server.class.getDeclaredMethods()).filteredOn(Method::isBridge).hasSize(3);
    Server server;
    try (Scope scope = Scope.create()) {
      scope.register(Locale.UK);
      scope.register(Server.class);
      server = scope.get(Server.class);
    }

    assertThat(server.calls).containsExactly("GB", "start", "stop");
  }

  @Test
  void aMethodMayNameALibraryThatIsAbsent() throws Exception {
    assertThat(buildJobWith("")).hasToString("GB");
  }

  @Test
  void unlessThatKeepsAnInjectedMethodFromBeingRead() {
    assertThatThrownBy(() -> buildJobWith("@jakarta.inject.Inject void use(Locale other) {}"))
        .hasMessageContaining("[UNSUPPORTED] The members of app.Job cannot be read");
  }

  @Test
  void soMayAFieldOfAClassWhoseMethodIsInvoked() throws Exception {
    Javac.compile(
        classes,
        """
        package app;
        class Meter {}
        class Tasks {
          Meter meter;
          static String country(java.util.Locale locale) { return locale.getCountry(); }
        }
        """);
    try (URLClassLoader loader = loaderWithoutMeter();
        Scope scope = Scope.create()) {
      scope.register(Locale.UK);

      assertThat(scope.invoke(loader.loadClass("app.Tasks"), "country")).isEqualTo("GB");
    }
  }

  private URLClassLoader loaderWithoutMeter() throws IOException {
    Files.delete(classes.resolve("app/Meter.class"));
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
  }

  private Object buildJobWith(String member) throws IOException, ClassNotFoundException {
    Javac.compile(
        classes,
        """
        package app;
        import java.util.Locale;
        class Meter {}
        @dev.weft.Component class Job {
          @jakarta.inject.Inject Locale locale;
          @Deprecated public void bindTo(Meter meter) {}
          @Override public String toString() { return locale.getCountry(); }
        """
            + member
            + "}");
    try (URLClassLoader loader = loaderWithoutMeter();
        Scope scope = Scope.create()) {
      Class<?> job = loader.loadClass("app.Job");
      scope.register(Locale.UK);
      scope.register(job);
      return scope.get(job);
    }
  }
}

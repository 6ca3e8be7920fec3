package dev.weft.contract;

import static dev.weft.Lifetime.PER_SCOPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Provider;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scope that lives on keeps no object, and so no class loader, that it is done with. */
class RetentionTest {
  @TempDir private static Path folder;

  @AutoClose private final Scope app = Scope.create();

  @BeforeAll
  static void compileThePlugin() throws Exception {
    Javac.compile(
        folder.resolve("plugin"),
        """
        class Plugin implements AutoCloseable {
          @jakarta.inject.Inject Plugin() {}
          public void close() {}
        }
        """);
  }

  private static WeakReference<ClassLoader> loadAndUse(Consumer<Class<?>> use) throws Exception {
    URL[] classes = {folder.resolve("plugin").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes)) {
      use.accept(loader.loadClass("Plugin"));
      return new WeakReference<>(loader);
    }
  }

  private static void assertCollected(Reference<?> reference) throws InterruptedException {
    for (int i = 0; i < 50 && !reference.refersTo(null); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(reference.get()).isNull();
  }

  @Test
  void aCloseableInstanceThatWasReplaced() throws Exception {
    app.register(new Resource("old", new ArrayList<>()));
    WeakReference<Resource> old = new WeakReference<>(app.get(Resource.class));

    app.register(new Resource("new", new ArrayList<>())).replacing();

    assertCollected(old);
  }

  private void giveAProvider() {
    app.register(1);
    app.get(new Key<Provider<Integer>>() {});
  }

  @Test
  void aReplacedInstanceThatAFactoryOnlyRead() throws Exception {
    giveAProvider();
    app.register(new Resource("old", new ArrayList<>()));
    app.register(String.class, s -> s.get(Resource.class).name());
    assertThat(app.get(String.class)).isEqualTo("old");
    WeakReference<Resource> old = new WeakReference<>(app.get(Resource.class));

    app.register(new Resource("new", new ArrayList<>())).replacing();

    assertCollected(old);
  }

  @Test
  void whatAFailedUpdateRegisteredAndGaveToOlderRegistrations() throws Exception {
    giveAProvider();
    app.decorate(AutoCloseable.class, (inner, s) -> () -> {});
    app.register(Boolean.class, s -> s.find(AutoCloseable.class).isPresent());

    assertCollected(
        loadAndUse(
            plugin -> {
              Consumer<Scope> failing =
                  s -> {
                    s.register(plugin);
                    throw new IllegalStateException("found: " + s.get(Boolean.class));
                  };
              assertThatThrownBy(() -> app.update(failing)).hasMessage("found: true");
            }));
  }

  @Test
  void whatAClosedScopeClosed() throws Exception {
    assertCollected(
        loadAndUse(
            plugin -> {
              app.register(plugin);
              app.get(plugin);
              app.close();
            }));
  }

  @Test
  void aClassThatAClosedChildHadBuiltOnDemand() throws Exception {
    app.createOnDemand();

    assertCollected(
        loadAndUse(
            plugin -> {
              try (Scope child = app.child()) {
                child.get(plugin);
              }
            }));
  }

  @Test
  void aClosedChildsObjectThatAFactoryOfTheParentPassedOn() throws Exception {
    app.register(AutoCloseable.class, s -> s.get(AutoCloseable.class, "own")).lifetime(PER_SCOPE);

    assertCollected(
        loadAndUse(
            plugin -> {
              try (Scope child = app.child()) {
                child.register(plugin).named("own");
                child.get(AutoCloseable.class);
              }
            }));
  }

  static class Sometimes {
    @Provides
    static @Nullable Resource none() {
      return null;
    }
  }

  @Test
  void aRequestsValueThatWasCollectedBesideANullableOne() throws Exception {
    app.install(new Sometimes());
    List<Reference<?>> values = new ArrayList<>();
    // Enough for the later ones to share their answers.
    for (int i = 0; i < 200; i++) {
      try (Scope request = app.child()) {
        request.register(new Resource("own", new ArrayList<>()));
        values.add(new WeakReference<>(request.all(Resource.class).get(0)));
      }
    }

    for (Reference<?> value : values) {
      assertCollected(value);
    }
  }

  @Test
  void whatARequestCreatedWhileAStartIsStillRunning() throws Exception {
    CountDownLatch go = new CountDownLatch(1);
    app.register(Resource.class, s -> new Resource("own", new ArrayList<>())).lifetime(PER_SCOPE);
    app.register(Boolean.class, s -> go.await(30, TimeUnit.SECONDS)).eager();
    Future<?> starting = Elsewhere.beginAndBlock(Executors.callable(() -> app.start()));

    assertCollected(
        Elsewhere.call(
            () -> {
              try (Scope request = app.child()) {
                return new WeakReference<>(request.get(Resource.class));
              }
            }));

    assertThat(starting).isNotDone();
    go.countDown();
    Elsewhere.resultOf(starting);
  }

  @Test
  void aReplacedInstanceThatAChildHasDecorated() throws Exception {
    Scope child = app.child();
    child.decorate(StringBuilder.class, (inner, s) -> new StringBuilder(inner).append('!'));
    WeakReference<StringBuilder> old = registerText("old");
    assertThat(child.get(StringBuilder.class)).hasToString("old!");

    registerText("new");

    assertCollected(old);
    assertThat(child.get(StringBuilder.class)).hasToString("new!");
  }

  private WeakReference<StringBuilder> registerText(String text) {
    app.register(new StringBuilder(text)).replacing();
    return new WeakReference<>(app.get(StringBuilder.class));
  }

  private static WeakReference<StringBuilder> decorateAndGet(Scope scope) {
    scope.decorate(StringBuilder.class, (inner, s) -> new StringBuilder("wrapper"));
    return new WeakReference<>(scope.get(StringBuilder.class));
  }

  @Test
  void aClosedChildsWrapperOfItsParentsValue() throws Exception {
    registerText("kept");
    Scope child = app.child();
    WeakReference<StringBuilder> wrapper = decorateAndGet(child);

    child.close();

    assertCollected(wrapper);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDecoratorOfAFailedUpdate(boolean wrappedAChildsValue) throws Exception {
    registerText("kept");
    Scope asker = wrappedAChildsValue ? app.child() : app;
    if (wrappedAChildsValue) {
      asker.register(StringBuilder.class, s -> new StringBuilder("the child's"));
    }
    List<Reference<?>> captured = new ArrayList<>();
    Consumer<Scope> failing =
        scope -> {
          StringBuilder wrapper = new StringBuilder("wrapper");
          captured.add(new WeakReference<>(wrapper));
          scope.decorate(StringBuilder.class, (inner, s) -> wrapper);
          throw new IllegalStateException(asker.get(StringBuilder.class).toString());
        };

    assertThatThrownBy(() -> app.update(failing)).hasMessage("wrapper");

    assertCollected(captured.get(0));
  }

  @Test
  void aSettingThatARequestFilledInAndAMiddleScopeDecorated() throws Exception {
    app.registerSettings(Map.of("url", "db/${tenant}"));
    app.expandPlaceholders();
    Scope middle = app.child();
    middle.decorate(Key.of(String.class).named("url"), (url, s) -> url + "?tls");
    WeakReference<String> url;

    try (Scope request = middle.child()) {
      request.registerSettings(Map.of("tenant", "acme"));
      url = new WeakReference<>(request.get(String.class, "url"));
      assertThat(url.get()).isEqualTo("db/acme?tls");
    }

    assertCollected(url);
  }

  @Test
  void aRemovedFactoryThatPassedACloseableValueOn() throws Exception {
    app.register(Resource.class, s -> new Resource("real", new ArrayList<>())).named("real");

    assertCollected(
        Elsewhere.call(
            () -> {
              StringBuilder name = new StringBuilder("real");
              Registration<?> alias =
                  app.register(Resource.class, s -> s.get(Resource.class, name.toString()));
              app.get(Resource.class);
              alias.remove();
              return new WeakReference<>(name);
            }));
  }

  @Test
  void whatAValueWasGivenInAStartThatFailedBeforeTheLatest() throws Exception {
    giveAProvider();
    List<Reference<?>> given = new ArrayList<>();
    app.register(Long.class, s -> (long) s.get(StringBuilder.class).length()).eager();
    app.register(Boolean.class, s -> "".charAt(s.get(Long.class).intValue()) == 'x').eager();

    for (int i = 0; i < 2; i++) {
      app.register(StringBuilder.class, s -> noted(new StringBuilder(), given)).replacing();
      assertThatThrownBy(app::start).hasRootCauseInstanceOf(StringIndexOutOfBoundsException.class);
    }

    assertCollected(given.get(0));
  }

  @Test
  void aDecoratedInstanceThatWasReplacedInAScopeWithAProvider() throws Exception {
    app.decorate(StringBuilder.class, (text, s) -> text);
    app.register(new StringBuilder("old"));
    app.get(new Key<Provider<StringBuilder>>() {});
    app.register(Integer.class, s -> s.get(StringBuilder.class).length());
    assertThat(app.get(Integer.class)).isEqualTo(3);
    WeakReference<StringBuilder> old = new WeakReference<>(app.get(StringBuilder.class));

    app.register(new StringBuilder("new")).replacing();

    assertCollected(old);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theDecoratedSettingOfAClosedChild(boolean childDecorates) throws Exception {
    app.expandPlaceholders();
    app.registerSettings(Map.of("folder", "/${tenant:main}"));
    Key<Path> tenantFolder = Key.of(Path.class).named("folder");
    List<Reference<?>> paths = new ArrayList<>();

    try (Scope child = app.child()) {
      if (!childDecorates) {
        child.registerSettings(Map.of("tenant", "guest"));
      }
      (childDecorates ? child : app)
          .decorate(tenantFolder, (path, s) -> noted(noted(path, paths).resolve("data"), paths));
      assertThat(child.get(tenantFolder)).endsWithRaw(Path.of("data"));
    }

    assertCollected(paths.get(0));
    assertCollected(paths.get(1));
  }

  private static <T> T noted(T value, List<Reference<?>> references) {
    references.add(new WeakReference<>(value));
    return value;
  }

  @Test
  void aChildThatBeganToCloseDuringAnUpdateThatDecorated() throws Exception {
    registerText("kept");
    CompletableFuture<Boolean> updated = new CompletableFuture<>();
    Scope child = app.child();
    child.register(true).onClose(value -> updated.join());
    List<Reference<?>> wrappers = new ArrayList<>();
    List<Future<?>> closer = new ArrayList<>();

    assertThatThrownBy(
            () ->
                child.update(
                    scope -> {
                      wrappers.add(decorateAndGet(scope));
                      closer.add(Elsewhere.beginAndBlock(Executors.callable(child::close)));
                    }))
        .hasMessageContaining("CLOSED");
    updated.complete(true);
    Elsewhere.resultOf(closer.get(0));

    assertCollected(wrappers.get(0));
  }
}

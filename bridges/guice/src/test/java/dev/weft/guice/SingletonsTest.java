package dev.weft.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provides;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.ServletModule;
import com.google.inject.servlet.ServletScopes;
import com.google.inject.servlet.SessionScoped;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's ways to keep a request's values out of a singleton. */
class SingletonsTest {
  @AutoClose private final Scope app = Scope.create();

  @Component
  static class Catalog {
    @Inject Locale locale;
  }

  class Catalogs extends AbstractModule {
    @Provides
    @Singleton
    Catalog catalog() {
      return app.call(Catalog::new);
    }
  }

  @Test
  void guicesSingletonMakesItsComponentsInTheApplicationsScope() {
    Injector injector = Guice.createInjector(new Catalogs());
    WeftGuice.share(injector, app);
    app.register(Locale.ROOT);

    try (Scope request = app.child()) {
      request.register(Locale.ITALY);
      assertThat(request.call(() -> injector.getInstance(Catalog.class)).locale)
          .isEqualTo(Locale.ROOT);
    }
  }

  static class PlainCatalogs extends AbstractModule {
    @Provides
    @Singleton
    Catalog catalog() {
      return new Catalog();
    }
  }

  @Test
  void aSingletonThatTheScopeAsksForIsMadeInTheApplicationsScope() {
    WeftGuice.share(Guice.createInjector(new PlainCatalogs()), app);
    app.register(Locale.ROOT);

    try (Scope request = app.child()) {
      request.register(Locale.ITALY);
      assertThat(request.call(() -> request.get(Catalog.class)).locale).isEqualTo(Locale.ROOT);
    }
  }

  interface Visitor {}

  @RequestScoped
  static class Visit implements Visitor {}

  @SessionScoped
  static class Cart {}

  static class Ticket {}

  record Audit(Visit visit) {}

  record Lobby(Visitor visitor) {}

  record Till(Cart cart) {}

  record Gate(Ticket ticket) {}

  record Log(Provider<Visit> visit) {}

  private void shareAServletApplication() {
    Injector parent = Guice.createInjector(new ServletModule(), binder -> binder.bind(Visit.class));
    WeftGuice.share(
        parent.createChildInjector(
            binder -> {
              binder.bind(Visitor.class).to(Visit.class);
              binder.bind(Cart.class);
              binder.bind(Ticket.class).in(ServletScopes.REQUEST);
            }),
        app);
  }

  private static <T> T inARequest(Callable<T> work) throws Exception {
    return ServletScopes.scopeRequest(work, Map.of()).call();
  }

  @ParameterizedTest
  @ValueSource(classes = {Audit.class, Lobby.class, Till.class, Gate.class})
  void aSingletonIsRefusedTheObjectOfOneUser(Class<?> singleton) {
    shareAServletApplication();
    app.register(singleton);

    assertThatThrownBy(app::validate).hasMessageStartingWith("[CAPTIVE]");
    assertThatThrownBy(() -> inARequest(() -> app.get(singleton)))
        .hasMessageStartingWith("[CAPTIVE]");
  }

  @Test
  void aSingletonsProviderGivesEachRequestItsOwn() throws Exception {
    shareAServletApplication();
    app.register(Log.class);
    app.validate();
    Callable<Visit> visit = () -> app.get(Log.class).visit().get();

    assertThat(inARequest(visit)).isNotSameAs(inARequest(visit));
  }
}

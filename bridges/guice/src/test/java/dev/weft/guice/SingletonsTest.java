package dev.weft.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Provides;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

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
}

package dev.weft.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.ImplementedBy;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.PrivateModule;
import com.google.inject.Provides;
import com.google.inject.Scopes;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.servlet.RequestScoped;
import com.google.inject.servlet.ServletModule;
import com.google.inject.servlet.ServletScopes;
import com.google.inject.servlet.SessionScoped;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No singleton of a scope keeps what guice-servlet has made for one user. */
class RequestObjectsTest {
  @AutoClose private final Scope app = Scope.create();

  interface Visitor {}

  @ImplementedBy(Visit.class)
  interface Stay {}

  @RequestScoped
  static class Visit implements Visitor, Stay {}

  @SessionScoped
  static class Member implements Visitor {}

  static class Guest implements Visitor {}

  static class Host implements Visitor {
    @Inject Visit visit;
  }

  static class Porter implements Visitor {
    @Inject Provider<Visit> visit;
  }

  static class Hosts implements Provider<Visitor> {
    @Inject Visit visit;

    @Override
    public Visitor get() {
      return visit;
    }
  }

  @Singleton
  static class Owner implements Visitor {}

  record One(Visitor visitor) {}

  record Many(List<Visitor> visitors) {}

  record ByName(Map<String, Visitor> visitors) {}

  record Maybe(Optional<Visitor> visitor) {}

  record Implied(Stay stay) {}

  record Later(Provider<Visitor> visitor) {}

  record ManyLater(List<Provider<Visitor>> visitors) {}

  record ByNameLater(Map<String, Provider<Visitor>> visitors) {}

  private static final Module SET =
      binder -> Multibinder.newSetBinder(binder, Visitor.class).addBinding().to(Visit.class);
  private static final Module MAP =
      binder ->
          MapBinder.newMapBinder(binder, String.class, Visitor.class)
              .addBinding("a")
              .to(Visit.class);
  private static final Module OPTIONAL =
      binder ->
          OptionalBinder.newOptionalBinder(binder, Visitor.class).setDefault().to(Visit.class);

  static class Method extends AbstractModule {
    @Provides
    Visitor visitor(Visit visit) {
      return visit;
    }
  }

  static class Hidden extends PrivateModule {
    @Override
    protected void configure() {
      bind(Visitor.class).to(Host.class);
      expose(Visitor.class);
    }
  }

  private static Module linkTo(Class<? extends Visitor> target) {
    return binder -> binder.bind(Visitor.class).to(target);
  }

  private static Arguments route(String name, Class<?> singleton, Module module) {
    return argumentSet(name, singleton, module);
  }

  static Stream<Arguments> captives() {
    return Stream.of(
        route("a request's", One.class, linkTo(Visit.class)),
        route("a session's", One.class, linkTo(Member.class)),
        route("an unscoped holder", One.class, linkTo(Host.class)),
        route("a provider class", One.class, b -> b.bind(Visitor.class).toProvider(Hosts.class)),
        route("a provider method", One.class, new Method()),
        route("a private module", One.class, new Hidden()),
        route("a multibinder", Many.class, SET),
        route("a map binder", ByName.class, MAP),
        route("an optional binder", Maybe.class, OPTIONAL),
        route("an optional binder's value", One.class, OPTIONAL),
        route("a default implementation", Implied.class, b -> b.bind(Visit.class)));
  }

  static Stream<Arguments> safe() {
    return Stream.of(
        route("a provider", Later.class, linkTo(Visit.class)),
        route("a holder of a provider", One.class, linkTo(Porter.class)),
        route("a multibinder's providers", ManyLater.class, SET),
        route("a map binder's providers", ByNameLater.class, MAP),
        route("a singleton", One.class, linkTo(Owner.class)));
  }

  private void share(Module module) {
    Injector parent = Guice.createInjector(new ServletModule());
    WeftGuice.share(parent.createChildInjector(module), app);
  }

  private static <T> T inARequest(Callable<T> work) throws Exception {
    return ServletScopes.scopeRequest(work, Map.of()).call();
  }

  @ParameterizedTest
  @MethodSource("captives")
  void aSingletonIsRefusedTheObjectOfOneUser(Class<?> singleton, Module module) {
    share(module);
    app.register(singleton);

    assertThatThrownBy(app::validate).hasMessageStartingWith("[CAPTIVE]");
    assertThatThrownBy(() -> inARequest(() -> app.get(singleton)))
        .hasMessageStartingWith("[CAPTIVE]");
  }

  @ParameterizedTest
  @MethodSource("safe")
  void aSingletonMayKeepWhatHoldsNone(Class<?> singleton, Module module) {
    share(module);
    app.register(singleton);

    app.validate();
    assertThat(app.get(singleton)).isInstanceOf(singleton);
  }

  @Test
  void aSingletonsProviderGivesEachRequestItsOwn() throws Exception {
    share(linkTo(Visit.class));
    app.register(Later.class);
    Callable<Visitor> visitor = () -> app.get(Later.class).visitor().get();

    assertThat(inARequest(visitor)).isNotSameAs(inARequest(visitor));
  }

  @Test
  void theScopeCountsWithoutItsAnnotation() {
    WeftGuice.share(
        Guice.createInjector(b -> b.bind(Visitor.class).to(Guest.class).in(ServletScopes.REQUEST)),
        app);
    app.register(One.class);

    assertThatThrownBy(app::validate).hasMessageStartingWith("[CAPTIVE]");
  }

  @Test
  void aProgramMayMakeSingletonsOfWhatIsRequestScoped() {
    Injector injector =
        Guice.createInjector(
            b -> b.bindScope(RequestScoped.class, Scopes.SINGLETON), linkTo(Owner.class));
    WeftGuice.share(injector, app);
    app.register(One.class);

    assertThat(app.get(One.class).visitor()).isSameAs(injector.getInstance(Owner.class));
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reload falls between choosing a registration and building it, and takes its settings away. */
class OvertakenRequestTest {
  @AutoClose private final Scope app = Scope.create();
  private Registration<String> settings;
  private boolean reloads = true;

  interface Mailer {
    String host();
  }

  static class Plain implements Mailer {
    @Inject
    @Named("smtp.host")
    String host;

    @Override
    public String host() {
      return host;
    }
  }

  @Component
  static class Woven implements Mailer {
    @Inject
    @Named("smtp.host")
    String host;

    @Override
    public String host() {
      return host;
    }
  }

  record Constructed(@Named("smtp.host") String host) implements Mailer {
    @Inject
    Constructed {}
  }

  @Settings("smtp")
  record Configured(String host) implements Mailer {}

  @Settings("smtp")
  record Defaulted(@Settings.Default("localhost") String host) implements Mailer {}

  record Hopeful(@Named("smtp.host") Optional<String> given) implements Mailer {
    @Inject
    Hopeful {}

    @Override
    public String host() {
      return given.orElse("localhost");
    }
  }

  @Component
  static class WithDefault implements Mailer {
    @Inject
    @Named("smtp.host")
    @IfPresent
    String host = "localhost";

    @Override
    public String host() {
      return host;
    }
  }

  static class InParts extends Plain {
    @Inject
    InParts(@Named("mode") String mode) {
      assertThat(mode).isEqualTo("smtp");
    }
  }

  record Holder(Constructed onDemand) implements Mailer {
    @Inject
    Holder {}

    @Override
    public String host() {
      return onDemand.host();
    }
  }

  @Component
  static class Base {
    @Inject
    @Named("mode")
    String mode;
  }

  @Component
  static class Derived extends Base implements Mailer {
    @Inject
    @Named("smtp.host")
    String host;

    @Override
    public String host() {
      return mode + " at " + host;
    }
  }

  @Settings("")
  record Current(String mode) {}

  @Settings("")
  record Strict(String mode) implements Mailer {
    Strict {
      if (!mode.equals("smtp")) {
        throw new IllegalArgumentException(mode);
      }
    }

    @Override
    public String host() {
      return mode;
    }
  }

  record Reload() {}

  @Component
  static class Signup {
    @Inject Reload first;
    @Inject Mailer mailer;
  }

  enum Way {
    PLAIN(s -> s.register(Plain.class)),
    WOVEN(s -> s.register(Woven.class)),
    CONSTRUCTED(s -> s.register(Constructed.class)),
    RECORD(s -> s.register(Configured.class)),
    FACTORY(
        s -> s.register(Mailer.class, in -> new Constructed(in.get(String.class, "smtp.host")))),
    LOOKUP_IN_A_CHILD(
        inAGrandchild(child -> new Constructed(child.get(String.class, "smtp.host")))),
    NEW_IN_A_CHILD(inAGrandchild(child -> child.call(Woven::new))),
    WIRED_PRODUCT(s -> s.register(Mailer.class, in -> new Plain())),
    DECORATED(
        s -> {
          s.decorate(Mailer.class, (inner, in) -> new Constructed(inner.host()));
          return s.register(Plain.class);
        });

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
    private final Function<Scope, Registration<?>> register;

    Way(Function<Scope, Registration<?>> register) {
      this.register = register;
    }

    private static Function<Scope, Registration<?>> inAGrandchild(Function<Scope, Mailer> make) {
      Factory<Mailer> factory =
          in -> {
            try (Scope child = in.child()) {
              child.register(Locale.ROOT);
              return make.apply(child.child());
            }
          };
      return s -> s.register(Mailer.class, factory);
    }

    Registration<?> registerIn(Scope scope) {
      return register.apply(scope);
    }
  }

  @BeforeEach
  void reloadOnAnotherThreadInTheMiddleOfARequest() {
    settings = app.registerSettings(Map.of("mode", "smtp", "smtp.host", "old"));
    app.register(
            Reload.class,
            s -> {
              if (reloads) {
                CompletableFuture.runAsync(() -> app.update(this::reload)).join();
              }
              return new Reload();
            })
        .lifetime(PROTOTYPE);
  }

  private void reload(Scope scope) {
    settings.remove();
    scope.registerSettings(Map.of("mode", "log"));
    scope.register(Mailer.class, s -> () -> "log").priority(1);
  }

  private String hostOfARequest() {
    try (Scope request = app.child()) {
      return request.call(Signup::new).mailer.host();
    }
  }

  static Stream<Arguments> waysAndLifetimes() {
    return Stream.of(Way.values())
        .flatMap(way -> Stream.of(Lifetime.values()).map(lifetime -> Arguments.of(way, lifetime)));
  }

  @ParameterizedTest
  @MethodSource("waysAndLifetimes")
  void whatWasSwitchedOffIsBuiltFromTheStepThatChoseIt(Way way, Lifetime lifetime) {
    way.registerIn(app).lifetime(lifetime).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");

    reloads = false;
    assertThat(hostOfARequest()).isEqualTo("log");
  }

  @ParameterizedTest
  @ValueSource(classes = {Defaulted.class, Hopeful.class, WithDefault.class})
  void soIsWhatWouldGetADefaultThatNoStepGaveIt(Class<?> type) {
    app.register(type).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");
  }

  @Test
  void alsoIfTheLaterStepHasAlreadyAnsweredThatItIsAbsent() {
    app.register(
            Mailer.class,
            s -> {
              CompletableFuture.runAsync(() -> s.find(String.class, "smtp.host")).join();
              return new Constructed(s.find(String.class, "smtp.host").orElse("localhost"));
            })
        .when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");
  }

  @ParameterizedTest
  @ValueSource(classes = {Defaulted.class, Hopeful.class, WithDefault.class})
  void whatIsStillOfferedGetsItsDefault(Class<?> type) {
    app.register(type);

    assertThat(hostOfARequest()).isEqualTo("localhost");
  }

  @Test
  void soIsARecordThatRefusesTheLaterSettings() {
    app.register(Strict.class).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("smtp");
  }

  @Test
  void soAreAllOfItsParts() {
    app.register(InParts.class).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");
  }

  @Test
  void soAreThoseOfAnObjectThatItsFactoryMakes() {
    app.register(Mailer.class, s -> new Derived()).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("smtp at old");
  }

  @Test
  void soIsWhatHasLostTheKeyOfAPlaceholder() {
    app.expandPlaceholders();
    app.registerSettings(Map.of("url", "smtp://${smtp.host}"));
    app.register(Mailer.class, s -> new Constructed(s.get(String.class, "url")))
        .when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("smtp://old");
  }

  @Test
  void soIsWhatAStartHadChosen() {
    app.register(Integer.class, s -> s.get(Reload.class).hashCode()).eager();
    AtomicReference<String> host = new AtomicReference<>();
    app.register(Boolean.class, s -> host.compareAndSet(null, s.get(String.class, "smtp.host")))
        .when("mode", "smtp")
        .eager();

    app.start();

    assertThat(host).hasValue("old");
  }

  @Test
  void soIsWhatOnlyItNeeds() {
    app.createOnDemand();
    app.register(Holder.class).when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");
  }

  @Test
  void itsChildKeepsWhatItRegisteredItself() {
    app.register(
            Mailer.class,
            s -> {
              try (Scope child = s.child()) {
                child.registerSettings(Map.of("mode", "relay"));
                return child.call(Derived::new);
              }
            })
        .when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("relay at old");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRequestsValueGoesBackInAnAncestorOrASibling(boolean asksSibling) {
    Scope asked = asksSibling ? app.child() : app;
    app.register(Mailer.class, s -> asked.call(WithDefault::new))
        .lifetime(Lifetime.PER_SCOPE)
        .when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("old");
  }

  @Test
  void anUnrelatedScopeAnswersAsItStands() {
    try (Scope unrelated = Scope.create()) {
      app.register(Mailer.class, s -> unrelated.call(WithDefault::new)).when("mode", "smtp");

      assertThat(hostOfARequest()).isEqualTo("localhost");
    }
  }

  @Test
  void whatLacksNothingSeesTheLaterStep() {
    app.register(Current.class);
    app.register(Base.class);
    app.register(
            Mailer.class,
            s -> new Constructed(s.get(Current.class).mode() + " " + s.get(Base.class).mode))
        .when("mode", "smtp");

    assertThat(hostOfARequest()).isEqualTo("log log");
  }

  @Test
  void aSingletonThatIsStillOfferedIsNotBuiltFromTheEarlierStep() {
    app.register(Constructed.class).priority(2);
    app.register(Holder.class).when("mode", "smtp");

    assertRefused(MISSING, this::hostOfARequest);
  }

  @ParameterizedTest
  @EnumSource
  void alsoWhenItIsHot(Way way) {
    way.registerIn(app).lifetime(PROTOTYPE).when("mode", "smtp");
    reloads = false;
    for (int i = 0; i < 20_000; i++) {
      app.call(Signup::new);
    }
    reloads = true;

    assertThat(app.call(Signup::new).mailer.host()).isEqualTo("old");
  }

  @ParameterizedTest
  @EnumSource
  void whatIsStillOfferedLacksWhatWasTakenAway(Way way) {
    way.registerIn(app);

    assertRefused(MISSING, this::hostOfARequest);
  }

  @Test
  void aProviderOfARemovedCandidateDoesNotGoBack() {
    Registration<Plain> plain = app.register(Plain.class);
    List<Provider<Mailer>> each = app.get(new Key<List<Provider<Mailer>>>() {});
    plain.remove();
    settings.remove();

    assertRefused(MISSING, each.get(0)::get);
  }

  @Test
  void aFactoryThatRemovesItselfSeesThat() {
    AtomicReference<Registration<?>> self = new AtomicReference<>();
    self.set(
        app.register(
            Locale.class,
            s -> {
              self.get().remove();
              return s.find(Locale.class).orElse(Locale.ROOT);
            }));

    assertThat(app.get(Locale.class)).isEqualTo(Locale.ROOT);
  }
}

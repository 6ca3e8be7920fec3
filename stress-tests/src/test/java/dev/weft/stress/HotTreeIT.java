package dev.weft.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.InjectionException;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Constructors that are folded for the global scope's whole tree. Entering any other tree would end
 * that for this JVM, so each test has types of its own and none makes an isolated scope.
 */
@Timeout(120)
class HotTreeIT {
  private static final int ENOUGH_TO_COMPILE = 200_000;
  private final Scope app = Scope.global();

  record User(int id) {}

  /** Returns what the requests got, which is checked against each one's user if it is one. */
  private Set<Object> serve(Supplier<Object> construction) {
    Set<Object> values = new HashSet<>();
    for (int i = 0; i < ENOUGH_TO_COMPILE; i++) {
      try (Scope request = app.child()) {
        User user = new User(i);
        request.register(user);
        Object value = request.call(construction);
        values.add(user.equals(value) ? "its own user" : value);
      }
    }
    return values;
  }

  record Price(int cents) {}

  @Component
  static final class Priced {
    @Inject Price price;
  }

  @Test
  void aChangeOfTheParentAndThenOneChildsOverrideAreSeenAtOnce() {
    app.register(new Price(1));
    assertThat(serve(() -> new Priced().price)).containsExactly(new Price(1));
    app.update(s -> s.register(new Price(2)).replacing());
    assertThat(serve(() -> new Priced().price)).containsExactly(new Price(2));
    try (Scope sale = app.child()) {
      sale.register(new Price(3));
      assertThat(sale.call(Priced::new).price).isEqualTo(new Price(3));
      assertThat(serve(() -> new Priced().price)).containsExactly(new Price(2));
      assertThat(sale.call(Priced::new).price).isEqualTo(new Price(3));
    }
  }

  record Region(String name) {}

  @Component
  static final class Shipped {
    @Inject Region region;
  }

  /** The one liberty of folding, which also shows that it has happened. */
  @Test
  void aFoldedConstructorDoesNotReadItsThreadsScope() {
    app.register(new Region("north"));
    assertThat(serve(() -> new Shipped().region)).containsExactly(new Region("north"));
    Scope request = app.child();
    try (Scope.Entered entered = request.enter()) {
      request.close();
      assertThat(new Shipped().region).isEqualTo(new Region("north"));
    }
  }

  record Tariff(String name) {}

  @Component
  static final class Billed {
    @Inject Tariff tariff;
  }

  @Test
  void aConditionIsFoldedAwayUntilItsSettingChanges() {
    app.register(new Tariff("day")).when("tariff", "day");
    app.register(new Tariff("night")).when("tariff", "night");
    app.registerSettings(Map.of("tariff", "day"));
    assertThat(serve(() -> new Billed().tariff)).containsExactly(new Tariff("day"));
    Scope request = app.child();
    try (Scope.Entered entered = request.enter()) {
      request.close();
      assertThat(new Billed().tariff).isEqualTo(new Tariff("day"));
    }

    app.registerSettings(Map.of("tariff", "night")).replacing();
    assertThat(new Billed().tariff).isEqualTo(new Tariff("night"));
  }

  @Component
  static final class Personal {
    @Inject User user;
  }

  @Test
  void eachRequestOfASharedLayoutGetsItsOwnValueAndOneWithoutFails() {
    assertThat(serve(() -> new Personal().user)).containsExactly("its own user");
    try (Scope anonymous = app.child()) {
      assertThatExceptionOfType(InjectionException.class)
          .isThrownBy(() -> anonymous.call(Personal::new))
          .withMessageStartingWith("[MISSING]");
    }
  }

  record Coupon(String code) {}

  @Component
  static final class Discounted {
    @Inject @IfPresent List<Provider<Coupon>> coupons;
  }

  @Test
  void whatWasAbsentForEveryScopeTurnsUpInOne() {
    assertThat(serve(() -> new Discounted().coupons)).containsExactly(List.of());
    try (Scope lucky = app.child()) {
      lucky.register(new Coupon("ten"));
      assertThat(lucky.call(Discounted::new).coupons)
          .map(Provider::get)
          .containsExactly(new Coupon("ten"));
    }
  }

  record Name(int version) {}

  record Secret(int version) {}

  @Component
  static final class Login {
    @Inject Name name;
    @Inject Secret secret;
  }

  @Test
  void aHotConstructorNeverSeesHalfOfAnUpdate() throws Exception {
    app.register(new Name(0));
    app.register(new Secret(0));
    int last = 200;
    AtomicInteger seen = new AtomicInteger();
    Future<Login> reader =
        Threads.spawn(
            () -> {
              Login login = new Login();
              for (;
                  login.name.version == login.secret.version && login.name.version < last;
                  login = new Login()) {
                seen.incrementAndGet();
              }
              return login;
            });
    for (int i = 1; i <= last; i++) {
      // Long enough for the first few versions to be folded.
      for (seen.set(0); seen.get() < 5_000 && !reader.isDone(); ) {
        Thread.sleep(1);
      }
      int version = i;
      app.update(
          s -> {
            s.register(new Name(version)).replacing();
            s.register(new Secret(version)).replacing();
          });
    }
    assertThat(reader.get())
        .extracting("name", "secret")
        .containsExactly(new Name(last), new Secret(last));
  }

  record Rate(int percent) {}

  @Component
  static final class Taxed {
    @Inject User user;
    @Inject Rate rate;
  }

  @Test
  void anOpenRequestSeesItsParentChangeThoughItIsFoldedForItsLayout() {
    app.register(new Rate(1));
    serve(() -> new Taxed().rate);
    try (Scope open = app.child()) {
      open.register(new User(0));
      assertThat(open.call(Taxed::new).rate).isEqualTo(new Rate(1));

      app.update(s -> s.register(new Rate(2)).replacing());
      assertThat(serve(() -> new Taxed().rate)).containsExactly(new Rate(2));

      assertThat(open.call(Taxed::new).rate).isEqualTo(new Rate(2));
    }
  }

  record Step(int number) {}

  record Rebate(int percent) {}

  @Component
  static final class Rebated {
    @Inject Step step;
    @Inject Rebate rebate;
  }

  @Test
  void aRequestsChildSeesTheRequestChangeThoughNoFoldIsUndone() {
    app.register(new Rebate(0));
    for (int i = 1; i <= ENOUGH_TO_COMPILE; i++) {
      try (Scope request = app.child()) {
        request.register(new User(i));
        Scope step = request.child();
        step.register(new Step(i));
        assertThat(step.call(Rebated::new).rebate).isEqualTo(new Rebate(0));
        if (i == ENOUGH_TO_COMPILE) {
          request.register(new Rebate(5));
          assertThat(step.call(Rebated::new).rebate).isEqualTo(new Rebate(5));
        }
      }
    }
  }
}

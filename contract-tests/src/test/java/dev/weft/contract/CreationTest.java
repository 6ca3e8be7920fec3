package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.InjectionException;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CreationTest {
  private final Scope scope = Scope.create();

  static class Marked {
    String via = "no arguments";

    Marked() {}

    @Inject
    private Marked(String text) {
      via = text;
    }
  }

  record Only(String text) {}

  static class Several {
    String via = "no arguments";

    Several() {}

    Several(String text) {
      via = text;
    }
  }

  @Test
  void aClassIsBuiltThroughItsInjectConstructorElseItsOnlyOneElseTheEmptyOne() {
    scope.register("injected");
    scope.register(Marked.class);
    scope.register(Only.class);
    scope.register(Several.class);
    assertThat(scope.get(Marked.class).via).isEqualTo("injected");
    assertThat(scope.get(Only.class).text()).isEqualTo("injected");
    assertThat(scope.get(Several.class).via).isEqualTo("no arguments");
  }

  @Component
  record Qualified(@Named("n") String text, List<Integer> numbers) {
    @Inject
    Qualified {}
  }

  @Test
  void aRecordsConstructorIsInjectedWithItsQualifiersAndTypeArguments() {
    scope.register("named").named("n");
    scope.register(1);
    scope.register(Qualified.class);
    assertThat(scope.get(Qualified.class)).isEqualTo(new Qualified("named", List.of(1)));
  }

  @Test
  void aFactoryThatThrowsFailsWithTheCauseAndIsTriedAgain() {
    IOException down = new IOException("down");
    AtomicInteger tries = new AtomicInteger();
    scope.register(
        String.class,
        s -> {
          if (tries.incrementAndGet() == 1) {
            throw down;
          }
          return "up";
        });
    scope.register(Only.class);
    InjectionException failure = refusalOf(() -> scope.get(Only.class));
    assertThat(failure.code()).isEqualTo(CREATION_FAILED);
    assertThat(failure.getCause()).isSameAs(down);
    assertThat(failure.problems().get(0).cause()).containsSame(down);
    assertThat(scope.get(Only.class).text()).isEqualTo("up");
  }

  @Test
  void aFactoryThatReturnsNullFails() {
    scope.register(String.class, s -> null);
    assertRefused(CREATION_FAILED, () -> scope.find(String.class)).hasMessageContaining("null");
  }

  @Component
  static class Fragile {
    Fragile() {
      throw new IllegalStateException("broken");
    }
  }

  @Test
  void aConstructorsExceptionIsWrappedByAScopeAndNotByNew() {
    scope.register(Fragile.class);
    assertRefused(CREATION_FAILED, () -> scope.get(Fragile.class))
        .hasCauseInstanceOf(IllegalStateException.class);
    assertThatIllegalStateException().isThrownBy(() -> scope.call(Fragile::new));
  }

  @Component
  static class Needy {
    @Inject Locale locale;
  }

  @Test
  void aFaultKeepsItsCodeThroughFactoriesAndConstructors() {
    scope.register(Only.class);
    scope.register(String.class, s -> new Needy().locale.toString());
    assertRefused(MISSING, () -> scope.get(Only.class))
        .hasNoCause()
        .hasMessageContainingAll("No Locale", "Needy.locale", "Only", "CreationTest.java:");
  }

  @Test
  void aFaultSurvivesSerialization() throws Exception {
    InjectionException fault = refusalOf(() -> scope.call(Needy::new));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(fault);
    }
    Object read = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat((InjectionException) read).hasMessage(fault.getMessage());
  }

  static class Counted {
    @Inject String text;
    int wirings;
    int starts;

    @Inject
    void count() {
      wirings++;
    }

    @PostConstruct
    void start() {
      starts++;
    }
  }

  private static void assertWiredOnce(Counted counted) {
    assertThat(counted.text).isEqualTo("text");
    assertThat(counted.wirings).isEqualTo(1);
    assertThat(counted.starts).isEqualTo(1);
  }

  @Test
  void aReadyInstanceIsWiredOnceAtFirstUseFromItsOwner() {
    Counted counted = new Counted();
    scope.register(counted);
    scope.register(counted).named("again");
    scope.register("text");
    Scope child = scope.child();
    child.register("other");
    assertThat(counted.wirings).isZero();
    child.get(Counted.class);
    scope.get(Counted.class, "again");
    scope.copy().get(Counted.class);
    assertWiredOnce(counted);
  }

  static class CountedFactory extends Counted implements Factory<Counted> {
    @Override
    public Counted create(Scope scope) {
      assertWiredOnce(this);
      return new Counted();
    }
  }

  @Test
  void aFactoryObjectAndEachOfItsProductsAreWiredOnce() {
    CountedFactory factory = new CountedFactory();
    scope.register(Counted.class, factory).lifetime(PROTOTYPE);
    scope.register("text");
    assertThat(factory.wirings).isZero();
    assertWiredOnce(scope.get(Counted.class));
    assertWiredOnce(scope.child().get(Counted.class));
  }

  @Test
  void aProductThatAnotherRegistrationMadeIsNotWiredAgain() {
    scope.register("text");
    scope.register(Counted.class);
    scope.register(Counted.class, s -> s.get(Counted.class)).named("alias").lifetime(PROTOTYPE);
    scope.get(Counted.class, "alias");
    assertWiredOnce(scope.get(Counted.class, "alias"));
  }

  @Test
  void aProductThatItsFactoryWiredIsNotWiredAgain() {
    scope.register("text");
    scope.register(Counted.class, s -> s.wire(new Counted()));
    assertWiredOnce(scope.get(Counted.class));
  }

  @Component
  static class CountedComponent extends Counted {}

  @Test
  void aComponentIsNotWiredAgainAsAnInstanceOrAProduct() {
    Scope elsewhere = Scope.create();
    elsewhere.register("text");
    scope.register("other");
    scope.register(elsewhere.call(CountedComponent::new));
    scope.register(Counted.class, s -> elsewhere.call(CountedComponent::new)).named("product");
    assertWiredOnce(scope.get(Counted.class));
    assertWiredOnce(scope.get(Counted.class, "product"));
  }
}

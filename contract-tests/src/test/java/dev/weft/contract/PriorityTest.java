package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PriorityTest {
  private final Scope scope = Scope.create();

  @Test
  void theLowestNumberWinsAndTheDefaultIsZero() {
    scope.register("fallback").priority(1);
    scope.register("usual");
    scope.register("override").priority(-1);

    String winner = scope.get(String.class); // "override"

    assertThat(winner).isEqualTo("override");
    assertThat(scope.all(String.class)).containsExactly("override", "usual", "fallback");
  }

  @Test
  void theExtremePrioritiesDoNotOverflow() {
    scope.register("last").priority(Integer.MAX_VALUE);
    scope.register("first").priority(Integer.MIN_VALUE);
    assertThat(scope.get(String.class)).isEqualTo("first");
    assertThat(scope.all(String.class)).containsExactly("first", "last");
  }

  @Test
  void onATieTheNearestScopeWins() {
    Scope child = scope.child();
    child.register("near");
    scope.register("far");
    assertThat(child.child().get(String.class)).isEqualTo("near");
    assertThat(scope.get(String.class)).isEqualTo("far");
  }

  @Test
  void priorityCountsBeforeNearness() {
    Scope child = scope.child();
    child.register("near");
    scope.register("far").priority(-1);
    assertThat(child.get(String.class)).isEqualTo("far");
  }

  @Test
  void aTieInsideOneScopeIsAmbiguousAndNamesBothPlaces() {
    scope.register("a");
    scope.register("b");
    assertRefused(AMBIGUOUS, () -> scope.child().get(String.class))
        .hasMessageFindingMatch("(?s)PriorityTest.java:\\d+\n.*PriorityTest.java:\\d+\n");
  }

  @Test
  void aTieAmongLosersDoesNotMatter() {
    scope.register("a");
    scope.register("b");
    Scope child = scope.child();
    child.register("near");
    assertThat(child.get(String.class)).isEqualTo("near");
  }

  @Test
  void aLosersFactoryNeverRuns() {
    AtomicInteger runs = new AtomicInteger();
    scope.register(String.class, s -> "loser " + runs.incrementAndGet()).priority(1);
    scope.register("winner");
    assertThat(scope.get(String.class)).isEqualTo("winner");
    assertThat(runs).hasValue(0);
  }

  interface Mailer {}

  @Component
  static class Smtp implements Mailer {}

  @Component(priority = -1)
  static class Fake implements Mailer {}

  @Test
  void aComponentsPriorityAppliesToItsClassAndItsInstances() {
    Scope other = Scope.create();
    scope.register(Smtp.class);
    scope.register(Fake.class);
    other.register(new Smtp());
    other.register(new Fake());
    assertThat(scope.get(Mailer.class)).isInstanceOf(Fake.class);
    assertThat(other.get(Mailer.class)).isInstanceOf(Fake.class);
  }

  @Test
  void theRegistrationOverridesTheAnnotation() {
    scope.register(Smtp.class);
    scope.register(Fake.class).priority(1);
    assertThat(scope.get(Mailer.class)).isInstanceOf(Smtp.class);
  }
}

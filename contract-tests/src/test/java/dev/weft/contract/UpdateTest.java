package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Registration;
import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class UpdateTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  private void failUpdate(Consumer<Scope> changes) {
    RuntimeException failure = new IllegalStateException("no");
    assertThatThrownBy(
            () ->
                scope.update(
                    changes.andThen(
                        s -> {
                          throw failure;
                        })))
        .isSameAs(failure);
  }

  @Test
  void itsOwnThreadSeesEachStepAndOthersSeeNoneUntilItEnds() {
    Scope request = scope.child();
    scope.register("old");
    scope.update(
        s -> {
          assertThat(s).isSameAs(scope);
          s.register("new").replacing();
          s.register(7);
          assertThat(request.get(String.class)).isEqualTo("new");
          assertThat(Elsewhere.call(() -> request.get(String.class))).isEqualTo("old");
          assertThat(Elsewhere.call(() -> scope.find(Integer.class))).isEmpty();
          assertThat(request.get(Integer.class)).isEqualTo(7);
        });
    assertThat(Elsewhere.call(() -> request.get(String.class) + request.get(Integer.class)))
        .isEqualTo("new7");
  }

  @Test
  void aStartWithAnExecutorBuildsOnItsChangesInTheScopeAndInAChild() {
    Scope child = scope.child();
    scope.register("old");
    child.register(Locale.class, s -> Locale.forLanguageTag(s.get(String.class))).eager();
    Executor elsewhere = task -> new Thread(task).start();

    scope.update(
        s -> {
          s.register("new").replacing();
          s.register(StringBuilder.class, own -> new StringBuilder(own.get(String.class))).eager();
          s.start(elsewhere);
          child.start(elsewhere);
        });

    assertThat(scope.get(StringBuilder.class)).hasToString("new");
    assertThat(child.get(Locale.class)).hasToString("new");
  }

  @Test
  void oneThatThrowsChangesNothing() {
    Registration<String> kept = scope.register("kept");
    Registration<Integer> number = scope.register(1);
    String before = scope.graph().toText();
    failUpdate(
        s -> {
          kept.named("other").onClose(closed::add);
          number.remove();
          s.register(2L);
          s.decorate(String.class, (text, unused) -> "decorated");
          s.expect(Double.class);
          s.createOnDemand();
        });
    assertThat(scope.graph().toText()).isEqualTo(before);
    kept.named("still changeable");
    assertThat(scope.get(String.class, "still changeable")).isEqualTo("kept");
    scope.close();
    assertThat(closed).isEmpty();
  }

  @Test
  void whatAFailedOneCreatedIsClosedAndCreatedAgain() {
    scope.register("old");
    scope.register(Resource.class, s -> new Resource(s.get(String.class), closed));
    failUpdate(
        s -> {
          s.register("new").replacing();
          s.get(Resource.class);
        });
    assertThat(closed).containsExactly("new");
    assertThat(scope.get(Resource.class).name()).isEqualTo("old");
  }

  @Test
  void whatOnlyAFailedOneUsedCanStillBeDescribed() {
    Registration<Resource> unused = scope.register(Resource.class, s -> new Resource("a", closed));
    Registration<String> used = scope.register("text");
    scope.get(String.class);
    failUpdate(s -> s.all(Object.class));

    unused.named("a");

    assertThat(scope.get(Resource.class, "a").name()).isEqualTo("a");
    assertRefused(UNSUPPORTED, () -> used.named("b")).hasMessageContaining("already been resolved");
  }

  @Test
  void aRegistrationOfAFailedOneCountsAsRemoved() {
    List<Registration<String>> made = new ArrayList<>();
    failUpdate(s -> made.add(s.register("lost")));
    assertRefused(UNSUPPORTED, () -> made.get(0).priority(1)).hasMessageContaining("removed");
  }

  @Test
  void anInnerOneCanFailAlone() {
    scope.update(
        s -> {
          s.register("outer");
          failUpdate(inner -> inner.register(1));
          s.update(inner -> inner.register(2L));
          assertThat(Elsewhere.call(() -> scope.all(Object.class))).isEmpty();
        });
    assertThat(scope.all(Object.class)).containsExactly("outer", 2L);
  }

  @Test
  void anotherThreadsChangeWaitsAndOutlivesAFailure() {
    List<Future<?>> other = new ArrayList<>();
    failUpdate(
        s -> {
          s.register("undone");
          other.add(Elsewhere.beginAndBlock(() -> scope.register("kept")));
        });
    Elsewhere.resultOf(other.get(0));
    assertThat(scope.all(String.class)).containsExactly("kept");
  }

  @Test
  void oneWhoseScopeIsClosedMeanwhileIsClosed() {
    assertRefused(
        CLOSED, () -> scope.update(s -> Elsewhere.call(Executors.callable(scope::close))));
    assertRefused(CLOSED, () -> scope.get(String.class));
  }
}

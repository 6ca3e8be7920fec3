package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSE_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static dev.weft.contract.Refusals.refusalOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.weft.Component;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Problem;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CloseTest {
  private final Scope scope = Scope.create();
  private final List<String> closed = new ArrayList<>();

  private Registration<Resource> resource(Scope owner, String name, String... needs) {
    return owner
        .register(
            Resource.class,
            s -> {
              for (String need : needs) {
                s.get(Resource.class, need);
              }
              return new Resource(name, closed);
            })
        .named(name);
  }

  @Test
  void whatWasCreatedIsClosedOnceInReverseOrderOfCompletion() {
    resource(scope, "server", "pool");
    resource(scope, "unused");
    resource(scope, "clock");
    resource(scope, "pool");
    scope.get(Resource.class, "server");
    scope.get(Resource.class, "clock");
    scope.close();
    scope.close();
    assertThat(closed).containsExactly("clock", "server", "pool");
  }

  @Test
  void childrenAreClosedFirstAndTheNewestOfThemFirst() {
    Scope older = scope.child();
    for (Map.Entry<String, Scope> each :
        List.of(
            entry("younger", scope.child()),
            entry("grandchild", older.child()),
            entry("older", older),
            entry("parent", scope))) {
      resource(each.getValue(), each.getKey());
      each.getValue().get(Resource.class, each.getKey());
    }
    scope.close();
    assertThat(closed).containsExactly("younger", "grandchild", "older", "parent");
  }

  @Test
  void aChildClosesItsPerScopeValuesAndNotTheSingletonsItAskedFor() {
    resource(scope, "pool");
    resource(scope, "transaction", "pool").lifetime(PER_SCOPE);
    try (Scope request = scope.child()) {
      request.get(Resource.class, "transaction");
    }
    assertThat(closed).containsExactly("transaction");
    scope.close();
    assertThat(closed).containsExactly("transaction", "pool");
  }

  static class Base {
    final List<String> steps = new ArrayList<>();

    @javax.annotation.PreDestroy
    private void close() {
      steps.add("base");
    }
  }

  @Component
  static class Derived extends Base implements AutoCloseable {
    @PreDestroy
    void stop() {
      steps.add("derived");
    }

    @Override
    public void close() {
      steps.add("close");
    }
  }

  @Test
  void preDestroyComesFirstThenCloseThenEachAction() {
    scope
        .register(Derived.class)
        .onClose(it -> it.steps.add("one"))
        .onClose(it -> it.steps.add("two"));
    Derived derived = scope.get(Derived.class);
    scope.close();
    assertThat(derived.steps).containsExactly("base", "derived", "close", "one", "two");
  }

  static class Annotated implements AutoCloseable {
    int closes;

    @PreDestroy
    @Override
    public void close() {
      closes++;
    }
  }

  @Test
  void anAnnotatedCloseRunsOnceWhateverTheDeclaredTypeAndHoweverManyAliases() {
    scope.register(Object.class, s -> new Annotated()).named("real");
    scope.register(Object.class, s -> s.get(Object.class, "real")).named("alias");
    Scope child = scope.child();
    child.register(Annotated.class, s -> (Annotated) s.get(Object.class, "alias"));
    Annotated annotated = child.get(Annotated.class);
    child.close();
    assertThat(annotated.closes).isZero();
    scope.close();
    assertThat(annotated.closes).isEqualTo(1);
  }

  @Test
  void readyInstancesPrototypesAndObjectsMadeWithNewBelongToTheCaller() {
    Resource ready = new Resource("ready", closed);
    scope.register(ready).onClose(it -> closed.add("action"));
    scope.register(Resource.class, s -> ready).named("alias");
    resource(scope, "prototype")
        .lifetime(PROTOTYPE)
        .onClose(it -> closed.add("prototype's action"));
    assertThat(scope.all(Key.of(Resource.class).anyQualifier())).hasSize(3);
    Derived made = scope.call(Derived::new);
    scope.copy().close();
    scope.close();
    assertThat(closed).containsExactly("action");
    assertThat(made.steps).isEmpty();
  }

  @Test
  void aReadyInstanceStaysTheCallersWhileOneOfItsRegistrationsIsLeft() {
    Resource ready = new Resource("ready", closed);
    scope.register(ready);
    scope.register(ready).named("again").remove();
    scope.register(Resource.class, s -> s.get(Resource.class)).named("alias");
    scope.get(Resource.class, "alias");
    scope.close();
    assertThat(closed).isEmpty();
  }

  static class Flusher {
    @Inject
    @Named("pool")
    Resource pool;
  }

  @Test
  void aReadyInstancesActionRunsBeforeWhatWasInjectedIntoItIsClosed() {
    scope.register("never asked for").onClose(closed::add);
    scope.register(new Flusher()).onClose(it -> closed.add("flushed"));
    resource(scope, "pool");
    scope.get(Flusher.class);
    scope.close();
    assertThat(closed).containsExactly("flushed", "pool", "never asked for");
  }

  @Test
  void aValueIsClosedThoughItsRegistrationWasRemovedOrItsAskerFailed() {
    Registration<Resource> removed = resource(scope, "removed");
    resource(scope, "asker", "removed", "absent");
    assertRefused(MISSING, () -> scope.get(Resource.class, "asker"));
    removed.remove();
    assertThat(closed).isEmpty();
    scope.close();
    assertThat(closed).containsExactly("removed");
  }

  static class Stubborn implements AutoCloseable {
    @PreDestroy
    void stop() {
      throw new AssertionError("stop");
    }

    @Override
    public void close() throws IOException {
      throw new IOException("close");
    }
  }

  @Test
  void closingGoesOnPastFailuresAndThrowsThemTogether() {
    resource(scope, "pool")
        .onClose(
            it -> {
              throw new IllegalStateException("action");
            });
    Scope child = scope.child();
    child.register(Stubborn.class).onClose(it -> closed.add("after failures"));
    child.get(Resource.class, "pool");
    child.get(Stubborn.class);
    InjectionException failure = refusalOf(scope::close);
    assertThat(failure.problems())
        .extracting(Problem::code, problem -> problem.cause().orElseThrow().getMessage())
        .containsExactly(
            tuple(CLOSE_FAILED, "stop"),
            tuple(CLOSE_FAILED, "close"),
            tuple(CLOSE_FAILED, "action"));
    assertThat(failure.getSuppressed()).hasSize(2);
    scope.close();
    assertThat(closed).containsExactly("after failures", "pool");
  }

  @Test
  void whileAValueIsClosedItsScopeIsClosedAndTheParentStillAnswers() {
    scope.register("parent");
    Scope child = scope.child();
    child
        .register(1)
        .onClose(
            it -> {
              closed.add(scope.get(String.class));
              closed.add(refusalOf(() -> child.get(String.class)).code().name());
              child.close();
              scope.close();
            });
    scope.close();
    assertThat(closed).containsExactly("parent", "CLOSED");
  }

  static class Program {
    public static void main(String[] arguments) {
      for (String name : List.of("early", "late")) {
        Scope scope = Scope.create();
        scope.register(name).onClose(System.out::println);
        scope.closeOnShutdown();
        scope.closeOnShutdown();
        if (name.equals("early")) {
          scope.close();
        }
      }
      System.out.println("exit");
    }
  }

  @Test
  void closeOnShutdownClosesWhatIsStillOpenWhenTheJvmExits() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Program.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("early", "exit", "late");
    assertThat(process.waitFor()).isZero();
  }
}

package dev.weft.agent;

import static dev.weft.Scope.injected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Lifetime;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"ClassCanBeStatic", "ImmutableEnumChecker"})
class ClassShapesTest extends Attached {
  @Component
  static class Eager {
    @Inject private String plain;
    @Inject private final String fixed = injected();
    final String seenByInitializer = plain + fixed;
    final String seenByBody;

    Eager() {
      seenByBody = plain;
    }
  }

  @Test
  void fieldsAreSetBeforeInitializersAndTheBody() {
    Eager eager = new Eager();
    assertThat(eager.seenByInitializer).isEqualTo("injectedinjected");
    assertThat(eager.seenByBody).isEqualTo("injected");
  }

  @Test
  void aHotConstructorInjectsTheSame() {
    for (int i = 0; i < 200_000; i++) {
      assertThat(new Eager().fixed).isSameAs("injected");
    }
  }

  @Component
  static class Primitives {
    @Inject boolean z;
    @Inject byte b;
    @Inject char c;
    @Inject short s;
    @Inject final int i = injected();
    @Inject final long j = injected();
    @Inject float f = 0.5f;
    @Inject double d = 0.5;
    @Inject String[] array;
  }

  @Test
  void everyPrimitiveTypeAndArraysAreInjected() {
    List.of(true, (byte) 1, 'c', (short) 2, 3, 4L, 5f, 6d).forEach(v -> scope.register(v));
    Primitives p = new Primitives();
    assertThat(List.of(p.z, p.b, p.c, p.s, p.i, p.j, p.f, p.d))
        .isEqualTo(List.of(true, (byte) 1, 'c', (short) 2, 3, 4L, 5f, 6d));
    assertThat(p.array).containsExactly("injected");
  }

  @Test
  void anInertScopeLeavesZerosAndDefaults() {
    Primitives p = Scope.inert().call(Primitives::new);
    assertThat(List.of(p.z, p.i, p.j, p.d)).isEqualTo(List.of(false, 0, 0L, 0.5));
  }

  @Component
  static class Chain {
    @Inject Integer serial;
    final List<String> events = new ArrayList<>();

    Chain() {
      this(new Chain(0L).serial);
      events.add("outer");
    }

    Chain(int other) {
      this(other > 0 ? 1L : 2L);
      events.add("middle");
    }

    Chain(long ignored) {
      events.add("inner");
    }

    @PostConstruct
    void ready() {
      events.add("ready");
    }
  }

  @Test
  void aChainOfThisCallsResolvesOnceAndFinishesLast() {
    AtomicInteger serials = new AtomicInteger();
    scope.register(Integer.class, s -> serials.incrementAndGet()).lifetime(Lifetime.PROTOTYPE);
    Chain chain = new Chain();
    assertThat(chain.serial).isEqualTo(2);
    assertThat(serials).hasValue(2);
    assertThat(chain.events).containsExactly("inner", "middle", "outer", "ready");
  }

  @Component
  static class Base {
    @Inject private String name;
    final Base other;

    Base(Base other) {
      this.other = other;
    }
  }

  @Component
  static class Derived extends Base {
    @Inject private String name;

    Derived(boolean nested) {
      super(nested ? new Base(new Base(null)) : null);
    }
  }

  @Test
  void superArgumentsMayBranchAndConstructTheSuperclass() {
    Derived derived = new Derived(true);
    assertThat(List.of(derived.name, ((Base) derived).name, derived.other.other.name))
        .containsOnly("injected");
  }

  @Component
  static class Guarded {
    final List<String> events;

    Guarded(List<String> events, boolean leave) {
      this.events = events;
      try {
        synchronized (events) {
          if (leave) {
            return;
          }
        }
        events.add("body");
      } catch (RuntimeException e) {
        events.add("caught");
      } finally {
        events.add("finally");
      }
    }

    @javax.annotation.PostConstruct
    void fail() {
      events.add("ready");
      throw new IllegalStateException("not ready");
    }
  }

  @Test
  void postConstructRunsAfterFinallyAndOutsideTheConstructorsHandlers() {
    List<String> events = new ArrayList<>();
    assertThatThrownBy(() -> new Guarded(events, true)).hasStackTraceContaining("not ready");
    assertThat(events).containsExactly("finally", "ready");
  }

  @Component
  static class LoopsAtOnce {
    @Inject @IfPresent long limit;

    LoopsAtOnce(int n) {
      while (n-- > 0) {
        limit++;
      }
    }
  }

  @Test
  void aLoopMayStartWhereTheInjectionEnds() {
    assertThat(new LoopsAtOnce(3).limit).isEqualTo(3);
  }

  @Component
  class Inner {
    @javax.inject.Inject String value;
  }

  @Component
  enum Constant {
    PLAIN,
    WITH_BODY {};

    @Inject String value = name();
  }

  @Component
  abstract static sealed class Shape<T> permits Circle {
    @Inject T value;
  }

  static final class Circle extends Shape<String> {}

  @Test
  void innerLocalAnonymousEnumAndGenericSealedClassesAreInjected() {
    @Component
    class Local {
      @Inject String value;
    }
    assertThat(
            List.of(
                new Inner().value,
                new Local().value,
                new Local() {}.value,
                Constant.PLAIN.value,
                Constant.WITH_BODY.value,
                new Circle().value))
        .containsOnly("injected");
  }

  abstract static class CallsOverride {
    final String seen = peek();

    abstract String peek();
  }

  @Component
  static class Overrides extends CallsOverride {
    @Inject String value;

    @Override
    String peek() {
      return value;
    }
  }

  @Test
  void aSuperclassConstructorSeesTheSubclasssFieldsUnset() {
    Overrides overrides = new Overrides();
    assertThat(overrides.seen).isNull();
    assertThat(overrides.value).isEqualTo("injected");
  }

  @Component
  record Point(String label) {
    @Inject
    Point {}
  }

  @Test
  void aRecordWithAnInjectedConstructorIsAComponent() {
    scope.register(Point.class);
    assertThat(scope.get(Point.class).label()).isEqualTo("injected");
  }
}

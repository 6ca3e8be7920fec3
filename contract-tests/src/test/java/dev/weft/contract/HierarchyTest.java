package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Scope.injected;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import dev.weft.contract.elsewhere.Ancestor;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HierarchyTest {
  private final Scope scope = Scope.create();
  private final List<String> resolved = new ArrayList<>();

  @BeforeEach
  void registerPrototypes() {
    for (String name : List.of("ancestor", "upper", "middle", "lower", "tail")) {
      scope
          .register(
              String.class,
              s -> {
                resolved.add(name);
                return name;
              })
          .named(name)
          .lifetime(PROTOTYPE);
    }
  }

  @Component
  static class Upper extends Ancestor {
    @Inject
    @Named("upper")
    private final String value = injected();

    final String seenByUpper = ancestorsValue() + " " + value;
  }

  static class Middle extends Upper {
    @Inject
    @Named("middle")
    private String value;

    String middlesValue() {
      return value;
    }
  }

  @Component
  static class Lower extends Middle {
    @Inject
    @Named("lower")
    private String value;

    final String seenByLower;

    Lower() {
      this(0);
    }

    Lower(int unused) {
      seenByLower = middlesValue() + " " + value;
    }
  }

  @Test
  void everyFieldOfAMixedHierarchyIsInjectedOnceBeforeTheComponentBelowItRuns() {
    Lower lower = scope.call(Lower::new);
    assertThat(lower.seenByUpper).isEqualTo("ancestor upper");
    assertThat(lower.seenByLower).isEqualTo("middle lower");
    assertThat(resolved).containsExactly("ancestor", "upper", "middle", "lower");
    assertThat(lower.calls)
        .containsExactly(
            "Ancestor.private", "Ancestor.package", "Ancestor.protected", "Ancestor.public");
  }

  @Test
  void aPlainSubclassWithNoMembersOfItsOwnIsInjectedLikeItsComponent() {
    Lower anonymous = scope.call(() -> new Lower() {});
    assertThat(anonymous.seenByLower).isEqualTo("middle lower");
    assertThat(anonymous.calls).hasSize(4);
  }

  static class Tail extends Lower {
    @Inject
    @Named("tail")
    private String value;

    @PostConstruct
    void start() {
      calls.add("started with " + value);
    }
  }

  @Test
  void newOfAPlainSubclassWithMembersOfItsOwnIsRefused() {
    assertRefused(UNSUPPORTED, () -> scope.call(Tail::new))
        .hasMessageContainingAll("Tail.value", "@Component");
    assertRefused(UNSUPPORTED, () -> scope.call(Middle::new)).hasMessageContaining("Middle.value");
    assertThat(resolved).isEmpty();
  }

  @Test
  void aScopeBuildsSuchASubclassAndRunsEachStepOnce() {
    scope.register(Tail.class);
    assertThat(scope.get(Tail.class).calls).hasSize(5).endsWith("started with tail");
    assertThat(resolved).containsExactly("ancestor", "upper", "middle", "lower", "tail");
  }

  static class Overriding extends Ancestor {
    @Inject
    private void aPrivate() {
      calls.add("Overriding.private");
    }

    // It overrides nothing, because the ancestor is in another package.
    void bPackage() {
      calls.add("Overriding.package");
    }

    @Inject
    @Override
    protected void cProtected() {
      calls.add("Overriding.protected");
    }

    @Override
    @SuppressWarnings("OverridesJavaxInjectableMethod")
    public void dPublic() {
      calls.add("Overriding.public");
    }
  }

  @Component
  static class OverridingComponent extends Overriding {}

  @Test
  void methodsFollowTheOverrideRulesHoweverTheObjectIsMade() {
    scope.register(Overriding.class);
    List<Ancestor> objects =
        List.of(
            scope.call(OverridingComponent::new),
            scope.get(Overriding.class),
            scope.wire(new Overriding()));
    assertThat(objects)
        .extracting(object -> object.calls)
        .containsOnly(
            List.of(
                "Ancestor.private",
                "Ancestor.package",
                "Overriding.private",
                "Overriding.protected"));
  }

  @Component
  abstract static class Taker<T> {
    final List<Object> taken = new ArrayList<>();

    @Inject
    void take(T value) {
      taken.add("base");
    }
  }

  @Component
  static class NumberTaker extends Taker<Integer> {
    @Inject
    @Override
    void take(Integer value) {
      taken.add(value);
    }
  }

  @Test
  void anOverrideThroughABridgeMethodRunsOnce() {
    scope.register(7);
    assertThat(scope.call(NumberTaker::new).taken).containsExactly(7);
  }

  @Component
  static class Built {
    @Inject
    @Named("upper")
    String field;

    final List<String> steps = new ArrayList<>();

    @Inject
    Built(@Named("lower") String argument) {
      steps.add(argument + " after " + field);
    }

    @Inject
    void set(@Named("tail") String one, Optional<Locale> none, @IfPresent int zero) {
      steps.add(one + " " + none + " " + zero);
    }
  }

  @Test
  void aComponentsConstructorIsInjectedByAScopeAndGivenItsArgumentsByNew() {
    scope.register(Built.class);
    assertThat(scope.get(Built.class).steps)
        .containsExactly("lower after upper", "tail Optional.empty 0");
    assertThat(scope.call(() -> new Built("mine")).steps)
        .containsExactly("mine after upper", "tail Optional.empty 0");
  }

  @Component
  static class Writer {
    @Inject
    @Named("upper")
    String withDefault = "default";

    @Inject
    @Named("upper")
    String fromParameter;

    @Inject
    @Named("upper")
    String fromItself;

    Writer(String parameter) {
      fromParameter = parameter;
      fromItself = fromItself + "!";
    }
  }

  @Test
  void anInjectedValueBeatsADefaultAndAnyOtherWriteWins() {
    Writer writer = scope.call(() -> new Writer("mine"));
    assertThat(List.of(writer.withDefault, writer.fromParameter, writer.fromItself))
        .containsExactly("upper", "mine", "upper!");
  }

  static class FinalField {
    @Inject final Locale locale = Locale.ROOT;
  }

  @Component
  static class BelowFinalField extends FinalField {}

  @Component
  static class Constant {
    @Inject final int port = 80;
  }

  @Component
  record Point(@Inject Locale locale) {}

  @Test
  void aFieldThatCannotBeWrittenIsRefusedByName() {
    scope.register(Locale.FRENCH);
    scope.register(8080);
    assertRefused(UNSUPPORTED, () -> scope.call(BelowFinalField::new))
        .hasMessageContaining("FinalField.locale");
    assertRefused(UNSUPPORTED, () -> scope.call(Constant::new))
        .hasMessageContainingAll("Constant", "port");
    assertRefused(UNSUPPORTED, () -> scope.call(() -> new Point(Locale.ROOT)))
        .hasMessageContainingAll("Point", "locale");
  }
}

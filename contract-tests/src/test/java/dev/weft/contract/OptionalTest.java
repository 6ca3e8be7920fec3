package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OptionalTest {
  private final Scope scope = Scope.create();

  @Component
  static class Report {
    @Inject Optional<Locale> locale;
    @Inject @IfPresent Clock clock = Clock.systemUTC();
    @Inject @IfPresent List<Runnable> listeners;
  }

  @Test
  void absentValuesAreEmptyOrKeepTheirDefault() {
    Report report = scope.call(Report::new);
    assertThat(report.locale).isEmpty();
    assertThat(report.clock).isEqualTo(Clock.systemUTC());
    assertThat(report.listeners).isEmpty();
  }

  @Test
  void presentValuesBeatTheDefaults() {
    Clock clock = Clock.offset(Clock.systemUTC(), Duration.ofHours(1));
    scope.register(Locale.FRENCH);
    scope.register(clock);
    Report report = scope.call(Report::new);
    assertThat(report.locale).contains(Locale.FRENCH);
    assertThat(report.clock).isSameAs(clock);
  }

  static class Lenient {
    @Inject @Nullable String typeUse;
    @Inject @jakarta.annotation.Nullable String declaration = "default";
    @Inject @IfPresent int number = 7;
    @Inject @IfPresent List<String> list = List.of("default");
    @Inject @IfPresent Set<String> set;
    @Inject @IfPresent Map<String, String> map;
    @Inject @IfPresent String[] array;
    @Inject Optional<List<String>> optionalList;
    List<Object> parameters;

    @Inject
    void take(
        @IfPresent String text,
        @IfPresent long zero,
        @Nullable Locale locale,
        @IfPresent List<String> none) {
      parameters = Arrays.asList(text, zero, locale, none);
    }
  }

  @Component
  static class LenientHeir extends Lenient {}

  @Test
  void aPlainClassTreatsAbsenceTheSame() {
    scope.register(Lenient.class);
    for (Lenient lenient :
        List.of(
            scope.get(Lenient.class), scope.wire(new Lenient()), scope.call(LenientHeir::new))) {
      assertThat(lenient.typeUse).isNull();
      assertThat(lenient.declaration).isEqualTo("default");
      assertThat(lenient.number).isEqualTo(7);
      assertThat(lenient.list).containsExactly("default");
      assertThat(lenient.set).isEmpty();
      assertThat(lenient.map).isEmpty();
      assertThat(lenient.array).isEmpty();
      assertThat(lenient.optionalList).isEmpty();
      assertThat(lenient.parameters).containsExactly(null, 0L, null, List.of());
    }
  }

  interface Tool {
    @Retention(RetentionPolicy.CLASS)
    @interface Nullable {}
  }

  @Component
  static class Annotated {
    @Inject @Tool.Nullable String invisible;
    @Inject @Nullable String typeUse = "default";
  }

  @Test
  void anyAnnotationCalledNullableMakesAComponentsFieldOptional() {
    Annotated annotated = scope.call(Annotated::new);
    assertThat(annotated.invisible).isNull();
    assertThat(annotated.typeUse).isEqualTo("default");
  }

  @Test
  void findAndAllAreOptional() {
    assertThat(scope.find(String.class)).isEmpty();
    assertThat(scope.find(new Key<List<String>>() {})).isEmpty();
    assertThat(scope.all(String.class)).isEmpty();
  }

  @Test
  void optionalDoesNotCoverAmbiguity() {
    scope.register(Locale.FRENCH);
    scope.register(Locale.GERMAN);
    assertRefused(AMBIGUOUS, () -> scope.find(Locale.class));
    assertRefused(AMBIGUOUS, () -> scope.call(Report::new));
  }

  @Test
  void optionalDoesNotCoverAFailureFurtherDown() {
    scope.register(Clock.class, s -> Clock.offset(Clock.systemUTC(), s.get(Duration.class)));
    assertRefused(MISSING, () -> scope.find(Clock.class)).hasMessageContaining("No Duration");
    assertRefused(MISSING, () -> scope.all(Clock.class));
    assertRefused(MISSING, () -> scope.call(Report::new));
  }
}

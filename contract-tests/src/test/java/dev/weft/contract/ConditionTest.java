package dev.weft.contract;

import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.HealthCheck;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.When;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  @AutoClose private final Scope scope = Scope.create("app");

  interface Mailer {}

  @When(setting = "mail.mode", is = "smtp")
  public static class Smtp implements Mailer {}

  @When(setting = "mail.mode", is = "log", orAbsent = true)
  static class Log implements Mailer {}

  @Component
  static class Signup {
    @Inject Mailer mailer;
  }

  private void registerMailers() {
    scope.register(Smtp.class);
    scope.register(Log.class);
  }

  @Test
  void settingsDecideWheneverTheyAreRegisteredAndAHotConstructorFollows() {
    registerMailers();
    scope.run(
        () -> {
          for (int i = 0; i < 50_000; i++) {
            assertThat(new Signup().mailer).isInstanceOf(Log.class);
          }
          Registration<String> smtp = scope.registerSettings(Map.of("mail.mode", "smtp"));
          assertThat(new Signup().mailer).isInstanceOf(Smtp.class);
          assertThat(scope.all(Mailer.class)).singleElement().isInstanceOf(Smtp.class);
          smtp.remove();
          assertThat(new Signup().mailer).isInstanceOf(Log.class);
        });
  }

  @Test
  void aChildsSettingsSwitchForItsOwnRequestsAlone() {
    registerMailers();
    for (int i = 0; i < 20_000; i++) {
      try (Scope request = scope.child()) {
        boolean smtp = i % 3 == 2;
        if (i % 3 > 0) {
          request.registerSettings(Map.of("mail.mode", smtp ? "smtp" : "log"));
        }
        assertThat(request.call(Signup::new).mailer).isInstanceOf(smtp ? Smtp.class : Log.class);
      }
    }
    assertThat(scope.get(Mailer.class)).isInstanceOf(Log.class);
  }

  @Test
  void childrenThatDifferOnlyInAConditionGetTheirOwnAnswers() {
    scope.registerSettings(Map.of("region", "eu"));
    for (int i = 0; i < 100; i++) {
      try (Scope request = scope.child()) {
        request.register(Locale.ITALY).when("region", i % 2 == 0 ? "eu" : "us");
        assertThat(request.find(Locale.class).isPresent()).isEqualTo(i % 2 == 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "prod, prod, true",
    "prod, 'eu, prod', true",
    "prod, production, false",
    "prod, PROD, false",
    "prod, '', false",
    "'a, b', 'a,b', true",
    "true, ON, true",
    "true, no, false",
    "false, Off, true",
    "on, true, true",
    "off, smtp, false"
  })
  void aValueMatchesAsTextAsAListOrAsABoolean(String wanted, String value, boolean holds) {
    scope.register(Locale.ITALY).when("key", wanted);
    scope.registerSettings(Map.of("key", value));

    assertThat(scope.find(Locale.class).isPresent()).isEqualTo(holds);
  }

  @Test
  void aListMayBeASequenceOrHaveIndexesOrComeFromAPlaceholder() {
    scope.register(Locale.ITALY).when("a", "x").when("b", "x").when("c", "x");
    scope.registerSettings(Map.of("a", List.of("w", "x"), "b[0]", "w", "b[1]", "x", "c", "${a}"));
    assertThat(scope.find(Locale.class)).isEmpty();

    scope.expandPlaceholders();
    assertThat(scope.find(Locale.class)).isPresent();
  }

  @Test
  void aSwitchThatIsNoBooleanIsRefusedAndNotTakenForOff() {
    scope.register(Locale.ITALY).when("enabled", "true");
    scope.registerSettings(Map.of("enabled", "hunter2"));

    assertRefused(BAD_SETTING, () -> scope.find(Locale.class))
        .hasMessageContaining("\"enabled\"")
        .hasMessageNotContaining("hunter2");
    assertRefused(BAD_SETTING, scope::validate);
    assertThat(scope.graph().toText()).contains("Locale").doesNotContain("hunter2");
    assertThat(scope.explain(Key.of(Locale.class))).contains("\"enabled\"");
  }

  @Test
  void aSwitchThatIsEmptyOrAListIsRefusedToo() {
    scope.register(Locale.ITALY).when("enabled", "true");

    for (Object value : List.of("", " ", "true,false", List.of(), List.of(true, true))) {
      try (Scope child = scope.child()) {
        child.registerSettings(Map.of("enabled", value));

        assertRefused(BAD_SETTING, () -> child.find(Locale.class))
            .hasMessageContaining("\"enabled\"");
      }
    }
  }

  @Test
  void aValueThatIsNoSettingDecidesNothing() {
    scope.register(Smtp.class);
    scope.register("smtp").named("mail.mode");

    assertThat(scope.find(Mailer.class)).isEmpty();
  }

  @When(setting = "module", orAbsent = true)
  static class Names {
    @Provides
    @When(setting = "profiles", is = "prod", not = true)
    String notProd() {
      return "not prod";
    }

    @Provides
    @When(setting = "profiles", is = "prod")
    @When(setting = "profiles", is = "eu")
    String prodInEurope() {
      return "prod in Europe";
    }
  }

  @Test
  void allConditionsOfAMethodAndOfItsModuleMustHold() {
    scope.install(new Names());
    assertThat(scope.all(String.class)).containsExactly("not prod");
    scope.registerSettings(Map.of("profiles", "prod"));
    assertThat(scope.all(String.class)).isEmpty();
    scope.registerSettings(Map.of("profiles", "prod,eu")).priority(-1);
    assertThat(scope.all(String.class)).containsExactly("prod in Europe");
    scope.registerSettings(Map.of("module", false));
    assertThat(scope.all(String.class)).isEmpty();
  }

  @Test
  void anInstanceTakesItsClasssConditionAndACopyKeepsIt() {
    scope.register(new Smtp());

    try (Scope copy = scope.copy()) {
      copy.registerSettings(Map.of("mail.mode", "smtp"));
      assertThat(copy.find(Mailer.class)).isPresent();
    }
    assertThat(scope.find(Mailer.class)).isEmpty();
  }

  @Test
  void aSourceOfSettingsCanHaveAConditionButCannotDecideIt() {
    registerMailers();
    scope.registerSettings(Map.of("mail.mode", "smtp")).when("profiles", "prod");
    assertThat(scope.get(Mailer.class)).isInstanceOf(Log.class);
    assertThat(scope.find(String.class, "mail.mode")).isEmpty();
    scope.registerSettings(Map.of("profiles", "prod"));
    assertThat(scope.get(Mailer.class)).isInstanceOf(Smtp.class);

    scope.registerSettings(Map.of("profiles", "dev")).priority(-1).when("profiles", "prod");
    assertRefused(BAD_SETTING, () -> scope.get(Mailer.class)).hasMessageContaining("own source");
  }

  @When(setting = "broken")
  static class Broken implements HealthCheck {
    @Inject
    Broken(@Named("absent") Thread thread) {}

    @Override
    public void checkHealth() {
      throw new IllegalStateException();
    }
  }

  @Test
  void whatIsSwitchedOffIsNotValidatedStartedOrAskedForItsHealth() {
    scope.register(Broken.class).eager();

    scope.start();
    assertThat(scope.health().isHealthy()).isTrue();

    scope.registerSettings(Map.of("broken", true));
    assertRefused(MISSING, scope::validate);
  }

  @Test
  void whatIsSwitchedOffOverridesNothing() {
    StringBuilder started = new StringBuilder();
    scope.register(CharSequence.class, s -> started.append("plain")).eager();
    scope.register(CharSequence.class, s -> started.append("off")).priority(-1).when("a", "b");

    scope.start();

    assertThat(started).hasToString("plain");
  }

  @Test
  void aReplacementThatIsSwitchedOffHasStillReplaced() {
    scope.register(Locale.ITALY);
    scope.register(Locale.JAPAN).when("a", "b").replacing();

    assertThat(scope.find(Locale.class)).isEmpty();
  }

  @Test
  void whatIsSwitchedOffIsNotCreatedOnDemand() {
    scope.createOnDemand();
    assertRefused(MISSING, () -> scope.get(Smtp.class)).hasMessageContaining("\"mail.mode\"");

    scope.registerSettings(Map.of("mail.mode", "smtp"));
    assertThat(scope.find(Smtp.class)).isPresent();

    scope.register(Smtp.class).when("other", "true");
    assertThat(scope.find(Smtp.class)).isEmpty();
  }

  @Test
  void missingExplainAndGraphNameWhatIsSwitchedOffAndTheKeyButNoValue() {
    registerMailers();
    scope.registerSettings(Map.of("mail.mode", "hunter2"));

    assertThat(
            List.of(
                Refusals.refusalOf(() -> scope.get(Mailer.class)).getMessage(),
                Refusals.refusalOf(() -> scope.validate(Signup.class)).getMessage(),
                scope.explain(Key.of(Mailer.class)),
                scope.graph().toText(),
                scope.graph().toDot(),
                scope.graph().toMermaid()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("Smtp", "Log", "switched off", "mail.mode")
                    .doesNotContain("hunter2"));
  }

  @Test
  void aMisspeltKeyIsPointedOut() {
    scope.register(Smtp.class);
    scope.registerSettings(Map.of("mail.mod", "smtp"));

    assertRefused(MISSING, () -> scope.get(Mailer.class))
        .hasMessageContaining("\"mail.mode\", which is not set (but \"mail.mod\" in a map is)");
  }
}

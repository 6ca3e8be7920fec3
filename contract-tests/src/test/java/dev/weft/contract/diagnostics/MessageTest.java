package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.BAD_SETTING;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.contract.diagnostics.Messages.codesOf;
import static dev.weft.contract.diagnostics.Messages.failureOf;
import static dev.weft.contract.diagnostics.Messages.linesOf;
import static dev.weft.contract.diagnostics.Messages.messageOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Graph;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MessageTest {
  private final Scope app = Scope.create().child("app");

  interface Store {}

  @Component
  static class Order {
    @Inject Store store;
  }

  static class RushOrder extends Order {}

  static class Desk {
    @Inject Order order;
  }

  @Test
  void aFailureFarDownIsOneExceptionThatShowsTheWayThere() {
    app.register(Order.class, s -> new Order());
    app.register(Desk.class);
    app.register(String.class, s -> s.get(Desk.class).toString());
    assertThat(failureOf(this::askForAString)).hasNoCause().hasNoSuppressedExceptions();
    assertThat(linesOf("wanted by", this::askForAString)).containsExactly("Order.store");
    assertThat(linesOf("reached by", this::askForAString))
        .singleElement()
        .asString()
        .startsWith(
            "the factory of Order <- Desk.order <- the factory of String <- MessageTest.askForAString(");
  }

  @Test
  void whatUserCodeThrowsFarDownIsTheDirectCause() {
    IOException thrown = new IOException("disk\nfull");
    app.register(
        Store.class,
        s -> {
          throw thrown;
        });
    app.register(Order.class);
    app.register(String.class, s -> s.get(Order.class).toString());
    InjectionException failure = failureOf(this::askForAString);
    assertThat(failure.getCause()).isSameAs(thrown);
    assertThat(failure)
        .hasMessageStartingWith(
            "[CREATION_FAILED] the factory of Store threw java.io.IOException: disk\\nfull\n");
  }

  @Test
  void aFactoryThatAsksIsShownWithItsPlace() {
    app.register(String.class, s -> s.get(Store.class).toString());
    assertThat(failureOf(this::askForAString))
        .hasMessageContaining("wanted by  the factory of String, registered at MessageTest.java:");
  }

  @Test
  void aFactoryThatAsksForItsOwnTypeIsPointedToDecorate() {
    app.register(String.class, s -> s.get(String.class).strip());
    assertThat(messageOf(this::askForAString))
        .startsWith("[CYCLE] String -> String\n")
        .endsWith("use decorate");
  }

  private void askForAString() {
    app.get(String.class);
  }

  @Test
  void theLineThatSaysNewIsShownRatherThanASubclassConstructor() {
    assertThat(linesOf("reached by", () -> app.call(MessageTest::rush)))
        .singleElement()
        .asString()
        .startsWith("MessageTest.rush(");
  }

  private static Order rush() {
    return new RushOrder();
  }

  @Test
  void newOutsideOfTheScopeThatWasFilledIsToldToEnterIt() {
    app.register(new Store() {});
    assertThat(linesOf("fix", Order::new))
        .contains("or enter the scope that has it, with run, call, enter or wrap");
  }

  @Test
  void enteringTheScopeThatWasFilledLetsNewInject() {
    Store store = new Store() {};
    app.register(store);
    assertThat(app.call(Order::new).store).isSameAs(store);
  }

  enum Mode {
    FAST
  }

  record Settings(
      @Named("secret") int number,
      @Named("secret") Mode mode,
      @Named("secret") URI uri,
      @Named("secret") List<Duration> waits,
      @Named("secret") Store store,
      @Named("Secret") String misspelt,
      @Named("twice") String tied) {}

  @Test
  void nothingShowsTheValueOfASettingOrOfAnInstance() {
    app.registerSettings(Map.of("secret", "hunter2 ^", "twice", "hunter2"));
    app.registerSettings(Map.of("twice", "hunter2"));
    app.register("hunter2").named("SECRET");
    app.register(Settings.class);
    app.get(String.class, "secret");
    assertThat(codesOf(app::validate))
        .containsExactly(
            BAD_SETTING, BAD_SETTING, BAD_SETTING, BAD_SETTING, MISSING, MISSING, AMBIGUOUS);
    Graph graph = app.graph();
    List<String> outputs =
        List.of(
            stackTraceOf(app::validate),
            stackTraceOf(() -> app.get(Settings.class)),
            stackTraceOf(() -> app.get(Long.class, "secret")),
            graph.toText(),
            graph.toDot(),
            graph.toMermaid(),
            app.explain(Key.of(Integer.class).named("secret")),
            app.explain(Key.of(String.class).anyQualifier()));
    assertThat(outputs)
        .allSatisfy(text -> assertThat(text).contains("secret").doesNotContain("hunter2"));
  }

  private static String stackTraceOf(Executable call) {
    StringWriter text = new StringWriter();
    failureOf(call).printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}

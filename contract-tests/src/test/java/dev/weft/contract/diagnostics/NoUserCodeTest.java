package dev.weft.contract.diagnostics;

import static dev.weft.ErrorCode.FORGOTTEN_INJECT;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.diagnostics.Messages.codesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoUserCodeTest {
  private static final List<String> RAN = new ArrayList<>();

  interface Store {}

  @Component
  static class UnregisteredStore implements Store {
    static {
      RAN.add("initializer of a near match");
    }
  }

  static class OnDemand {
    static {
      RAN.add("initializer of a class created on demand");
    }

    @Inject
    OnDemand() {}
  }

  @Component
  static class Service {
    static {
      RAN.add("initializer of a registered class");
    }

    @Inject Store store;
    @Inject OnDemand onDemand;
    @Inject String name;
    @Inject Long id;
    @Inject Talkative talkative;

    @PostConstruct
    void start() {
      RAN.add("callback");
    }
  }

  @Component
  static class MadeWithNew {
    @Inject static String name;
    private Talkative forgotten;

    static {
      RAN.add("initializer of a component");
    }
  }

  static class Talkative {
    @Provides
    Long id() {
      RAN.add("provider method");
      return 1L;
    }

    @Override
    public String toString() {
      RAN.add("toString");
      return "";
    }

    @Override
    public boolean equals(Object other) {
      return RAN.add("equals");
    }

    @Override
    public int hashCode() {
      RAN.add("hashCode");
      return 0;
    }
  }

  @Test
  void validateGraphAndExplainRunNoneOfTheProgram() {
    Scope app = Scope.create();
    app.createOnDemand();
    app.register(Service.class).eager();
    app.register(String.class, s -> "" + RAN.add("factory"));
    app.decorate(String.class, (inner, s) -> "" + RAN.add("decorator"));
    app.register(new Talkative());
    app.install(new Talkative());

    assertThat(codesOf(() -> app.validate(MadeWithNew.class)))
        .containsExactly(MISSING, UNSUPPORTED, FORGOTTEN_INJECT);
    assertThat(app.graph().toText()).contains("OnDemand", "Talkative", "decorated");
    assertThat(app.explain(Key.of(Store.class))).contains("UnregisteredStore");
    assertThat(app.explain(Key.of(String.class))).contains("decorator");
    assertThat(RAN).isEmpty();
  }
}

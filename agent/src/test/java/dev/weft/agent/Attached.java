package dev.weft.agent;

import dev.weft.Scope;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Runs each test under the agent, in a scope whose one string is {@code "injected"}. */
abstract class Attached {
  final Scope scope = Scope.create();
  private Scope.Entered entered;

  @BeforeAll
  static void attach() {
    WeftAgent.attach();
  }

  @BeforeEach
  void enterScope() {
    scope.register("injected");
    entered = scope.enter();
  }

  @AfterEach
  void leaveScope() {
    entered.close();
    scope.close();
  }
}

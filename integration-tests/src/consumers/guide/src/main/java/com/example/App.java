package com.example;

import dev.weft.Scope;

public class App {
  static void configure(Scope app) {
    app.registerSettings(App.class.getResource("/shop.properties"));
    app.registerEnvironment("");
    app.scan("com.example");
    app.expect(Customer.class);
  }

  public static void main(String[] arguments) {
    Scope app = Scope.global();
    configure(app);
    app.closeOnShutdown();
    app.start();
  }
}

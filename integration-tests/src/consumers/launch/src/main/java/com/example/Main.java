package com.example;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;

public class Main {
  record Greeting(String text) {}

  @Component
  static class Greeter {
    @Inject private Greeting greeting;

    Greeter(String name) {
      System.out.println(greeting.text() + ", " + name);
    }
  }

  public static void main(String[] args) {
    Scope.global().register(new Greeting("Hello"));
    new Greeter("world");
  }
}

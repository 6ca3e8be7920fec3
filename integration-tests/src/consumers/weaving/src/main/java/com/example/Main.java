package com.example;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.nio.file.Path;

public class Main {
  @Component
  static class Database {
    @Inject
    @Named("db.port")
    private final int port = Scope.injected();
  }

  public static void main(String[] args) {
    Scope.global().registerSettings(Path.of(args[0]));
    System.out.println("port " + new Database().port);
  }
}

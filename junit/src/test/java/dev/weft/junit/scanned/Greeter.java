package dev.weft.junit.scanned;

import dev.weft.Component;
import jakarta.inject.Inject;
import jakarta.inject.Named;

@Component
public class Greeter {
  @Inject
  @Named("greeting")
  String greeting;

  @Inject
  @Named("name")
  String name;

  @Inject
  @Named("mark")
  String mark;

  public String greet() {
    return greeting + " " + name + mark;
  }
}

package dev.weft.manual;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;

@Component
public class Greeting {
  @Inject private Locale locale;

  Greeting(String name) {
    System.out.println("Greeting " + name + " in " + locale); // the field is already set
  }

  public static void main(String[] arguments) {
    Scope.global().register(Locale.UK);
    new Greeting("the shop");

    try (Scope request = Scope.global().child()) {
      request.register(Locale.FRANCE);
      request.run(() -> new Greeting("a visitor"));
    }
  }
}

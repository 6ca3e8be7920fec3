package shop;

import dev.weft.Key;
import dev.weft.Scope;
import java.time.Clock;

class App {
  static void configure(Scope app) {
    app.register(Clock.class, s -> Clock.systemUTC()).named("shop");
    // + app.register(Clock.class, s -> Clock.systemUTC()).named("bank");
  }

  static void run(Scope app) {
    Keys keys = new ShopKeys();
    app.get(keys.overridden());
    app.get(Keys.either(true));
    app.get(Keys.named("shop"));
    app.get(Keys.bank());
  }
}

class Keys {
  private static final Key<Clock> BANK = Key.of(Clock.class).named("bank");

  static Key<Clock> bank() {
    return BANK;
  }

  static Key<Clock> named(String name) {
    return BANK.named(name);
  }

  static Key<Clock> either(boolean shop) {
    if (!shop) {
      return BANK.named("post");
    }
    return named("shop");
  }

  Key<Clock> overridden() {
    return BANK.named("school");
  }
}

class ShopKeys extends Keys {
  @Override
  Key<Clock> overridden() {
    return named("shop");
  }
}

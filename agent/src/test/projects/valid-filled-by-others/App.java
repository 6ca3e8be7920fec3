package shop;

import com.google.inject.Guice;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.Objects;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;

class App {
  static void run(Scope app) {
    app.register(Clock.systemUTC());
    Clock clock = Clock.systemUTC();
    new Receipt(clock).print();
    Receipt assigned = new Receipt();
    assigned.clock = clock;
    assigned.print();
    new Receipt().using(clock).print();
    
    var guice = Guice.createInjector(binder -> binder.bind(Clock.class).toInstance(clock));
    Receipt foreign = new Receipt();
    guice.injectMembers(foreign);
    foreign.print();
    Shared shared = new Shared();
    guice.injectMembers(shared);
    shared.clock.millis();
  }

  @Bean
  Receipt bean() {
    return new Receipt();
  }
}

class Receipt {
  @Inject Clock clock;

  Receipt() {}

  Receipt(Clock clock) {
    this.clock = Objects.requireNonNull(clock);
  }

  Receipt using(Clock clock) {
    this.clock = clock;
    return this;
  }

  void print() {
    clock.millis();
  }
}

@Component
class Shared {
  @com.google.inject.Inject Clock clock;
}

@Component
class MadeBySpring {
  @Autowired Clock clock;
}

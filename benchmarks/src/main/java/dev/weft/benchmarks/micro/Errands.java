package dev.weft.benchmarks.micro;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Lifetime;
import dev.weft.Scope;
import dev.weft.benchmarks.micro.RequestWithTransaction.Transaction;
import dev.weft.benchmarks.micro.Services.Mail;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The rest of a server's components. The JIT compiles Weft for all that a program does with it, so
 * these take the slower paths: subclasses, an injected method, absent values, and values to create.
 */
final class Errands {
  private Errands() {}

  static final class Draft {}

  @Component
  abstract static class Job {
    @Inject Mail mail;
  }

  static final class Reminder extends Job {}

  static final class Export extends Job {}

  @Component
  static final class Audit {
    boolean joined;

    @Inject
    void join(Transaction unused) {
      joined = true;
    }
  }

  @Component
  static final class Letter {
    @Inject Transaction transaction;
    @Inject Draft draft;
    @Inject int number;
    @Inject @IfPresent long deadline;
    @Inject Optional<Locale> language;
  }

  static void register(Scope app) {
    app.register(Transaction.class).lifetime(Lifetime.PER_SCOPE);
    app.register(Draft.class, scope -> new Draft()).lifetime(Lifetime.PROTOTYPE);
    app.register(Integer.class, scope -> 1).lifetime(Lifetime.PER_SCOPE);
  }

  static List<Object> run() {
    return List.of(new Reminder(), new Export(), new Audit(), new Letter());
  }
}

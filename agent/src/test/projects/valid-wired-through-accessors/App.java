package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

class App {
  static void configure(Scope app) {
    app.register(Clock.class, s -> Clock.systemUTC());
  }

  static void run(Scope app) {
    Injector injector = new AppInjector();
    Job inherited = new Job();
    injector.prepare(app, inherited);
    inherited.clock.instant();

    Queue queue = new Queue();
    queue.jobs().add(new Job());
    queue.runAll(app);

    Map<String, List<Job>> byOwner = Map.of("ada", new ArrayList<>());
    byOwner.forEach((owner, jobs) -> jobs.add(new Job()));
    app.wire(byOwner.get("ada").get(0)).clock.instant();
  }
}

class Job {
  @Inject Clock clock;
}

interface Injector {
  void prepare(Scope app, Object target);
}

class BaseInjector {
  public void prepare(Scope app, Object target) {
    app.wire(target);
  }
}

class AppInjector extends BaseInjector implements Injector {}

class Queue {
  private final List<Job> jobs = new ArrayList<>();

  List<Job> jobs() {
    return jobs;
  }

  void runAll(Scope app) {
    for (Job job : jobs) {
      app.wire(job).clock.instant();
    }
  }
}

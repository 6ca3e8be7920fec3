package shop;

import dev.weft.Scope;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;

class App {
  static void configure(Scope app) {
    app.register(Clock.systemUTC());
  }

  static void throughAMultimap(Scope app, Map<String, List<Listener>> topics) {
    topics.computeIfAbsent("orders", topic -> new ArrayList<>()).add(new Listener());
    topics.values().forEach(listeners -> listeners.forEach(app::wire));
  }

  static void throughAQueue(Scope app, BlockingQueue<Job> queue) {
    queue.add(new Job());
    List<Job> batch = new ArrayList<>();
    queue.drainTo(batch);
    batch.forEach(app::wire);
  }

  static void throughAnArgument(Scope app) {
    List<Step> steps = new ArrayList<>();
    addSteps(steps);
    steps.forEach(app::wire);
  }

  private static void addSteps(List<Step> steps) {
    steps.add(new Step());
  }

  static void throughAnIterable(Scope app) {
    new Pages().forEach(app::wire);
  }
}

class Pages implements Iterable<Page> {
  @Override
  public Iterator<Page> iterator() {
    return List.of(new Page()).iterator();
  }
}

class Listener {
  @Inject Clock clock;
}

class Job {
  @Inject Clock clock;
}

class Step {
  @Inject Clock clock;
}

class Page {
  @Inject Clock clock;
}

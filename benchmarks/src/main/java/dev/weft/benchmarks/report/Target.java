package dev.weft.benchmarks.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A bound on a quantity that one run measures; most are ratios of two of its figures. */
record Target(String title, Quantity quantity, double bound, boolean isUpperBound) {
  private static final String NEW = "new, five singleton fields";
  private static final String OWN = "new, four singletons and the request's own value";
  private static final String TWO = "new, on each of two threads";
  private static final String BESIDE =
      "new in the global scope, while another thread uses child scopes";
  private static final String GET = "get(Class) of a singleton";
  private static final String GRAPH = "A prototype graph of ten objects";
  private static final String REQUEST =
      "A request: open a child, register one value, create three objects, close";
  private static final String TWO_REQUESTS =
      "The same request, on each of two threads with one parent";
  private static final String TRANSACTION =
      "A request that also creates a transaction, and closes it";
  private static final String CALL = "A call through one pass-through interceptor";
  private static final String MISSING = "A MISSING that is caught and not read";
  private static final String SMALL = "Whole process, 100 singletons";
  private static final String LARGE = "Whole process, 1,000 singletons";
  private static final String LOADING = "Whole process, loading 10,000 unrelated classes";
  private static final String GROWTH = "Register, validate and start";
  private static final String CHECK = "Whole process, check";
  private static final String JARS = "Size of the jars";

  private static final String HAND = "By hand";
  private static final String UNSERVED = "Weft, no child was ever opened";
  private static final String OUTSIDE = "Weft, served, outside a request";
  private static final String INSIDE = "Weft, served, in a request";
  private static final String THREAD_LOCAL = "Guice, thread-local value";
  private static final String FEW = "Weft, 10 registrations in the parent";
  private static final String MANY = "Weft, 10,000 registrations in the parent";
  private static final String AGENT = "Weft, agent";
  private static final String BUILT = "Weft, woven at build time";
  private static final String SCANNED = "Weft, woven and found by scan";

  static final List<Target> ALL =
      List.of(
          atMost(1.25, "Served `new` in a request: Weft / by hand", ratio(NEW, INSIDE, HAND)),
          atMost(1.25, "Served `new` outside one: Weft / by hand", ratio(NEW, OUTSIDE, HAND)),
          atMost(
              1.1,
              "Served `new`: with conditions / without",
              ratio(NEW, INSIDE + ", with conditions", INSIDE)),
          atLeast(5, "Served `new`: Guice / Weft", ratio(NEW, "Guice", INSIDE)),
          atLeast(
              100,
              "`new` with Spring's beans: `@Configurable` / Weft",
              ratio(NEW, "Spring, @Configurable", "Weft, Spring's beans, served, in a request")),
          atMost(
              4,
              "Served `new` with the request's value: Weft / by hand",
              ratio(OWN, "Weft, served", HAND)),
          atMost(3, "`new` beside child scopes: Weft / by hand", ratio(BESIDE, "Weft", HAND)),
          atMost(1, "`new` beside child scopes: Weft / Dagger", ratio(BESIDE, "Weft", "Dagger")),
          atMost(
              1,
              "Bytes of a served `new`: Weft / by hand",
              memory(NEW, INSIDE).over(memory(NEW, HAND))),
          atLeast(
              0.9,
              "Scaling to two threads: Weft / by hand",
              ratio(NEW, UNSERVED, HAND).over(ratio(TWO, "Weft", HAND))),
          atLeast(5, "`get` of a singleton: Guice / Weft", ratio(GET, "Guice", "Weft")),
          atLeast(5, "Prototype graph: Guice / Weft", ratio(GRAPH, "Guice", "Weft")),
          atLeast(
              20,
              "Request: Guice child injector / Weft",
              ratio(REQUEST, "Guice, child injector", FEW)),
          atMost(
              0.5, "Request: Weft / Guice with a thread local", ratio(REQUEST, FEW, THREAD_LOCAL)),
          atMost(400, "Bytes of a request", memory(REQUEST, FEW)),
          atMost(1, "Request: 10,000 registrations / 10", ratio(REQUEST, MANY, FEW)),
          atMost(
              1,
              "Request with a transaction: Weft / guice-servlet",
              ratio(TRANSACTION, "Weft, PER_SCOPE", "Guice, guice-servlet's request scope")),
          atLeast(
              1.7,
              "Requests served: two threads / one",
              time(REQUEST, FEW).over(time(TWO_REQUESTS, "Weft")).times(2)),
          atLeast(2, "Intercepted call: Spring AOP / Weft", ratio(CALL, "Spring AOP", "Weft")),
          atMost(2, "Intercepted call: Weft / Guice", ratio(CALL, "Weft", "Guice")),
          atMost(
              3,
              "Caught `MISSING`: 5,000 settings / 10",
              ratio(MISSING, "Weft, 5,000 settings", "Weft, 10 settings")),
          atMost(0.5, "100 singletons: agent / Guice", ratio(SMALL, AGENT, "Guice")),
          atMost(0.5, "1,000 singletons: agent / Guice", ratio(LARGE, AGENT, "Guice")),
          atMost(1, "100 singletons: build time / Dagger", ratio(SMALL, BUILT, "Dagger")),
          atMost(1, "1,000 singletons: build time / Dagger", ratio(LARGE, BUILT, "Dagger")),
          atMost(1.1, "100 singletons: `scan` / Dagger", ratio(SMALL, SCANNED, "Dagger")),
          atMost(1.1, "1,000 singletons: `scan` / Dagger", ratio(LARGE, SCANNED, "Dagger")),
          atMost(1, "100 singletons: `scan` / Avaje Inject", ratio(SMALL, SCANNED, "Avaje Inject")),
          atMost(
              1, "1,000 singletons: `scan` / Avaje Inject", ratio(LARGE, SCANNED, "Avaje Inject")),
          atMost(
              1.05,
              "Unrelated classes: agent / idle agent",
              ratio(LOADING, AGENT, "An agent that does nothing")),
          atMost(
              12,
              "10,000 components / 1,000: time",
              ratio(GROWTH, "10,000 components", "1,000 components")),
          atMost(
              12,
              "10,000 components / 1,000: memory",
              memory(GROWTH, "10,000 components").over(memory(GROWTH, "1,000 components"))),
          atMost(
              12,
              "`check` of 10,000 components / 1,000: time",
              ratio(CHECK, "10,000 components", "1,000 components")),
          atMost(
              12,
              "`check` of 10,000 components / 1,000: memory",
              memory(CHECK, "10,000 components").over(memory(CHECK, "1,000 components"))),
          atMost(200, "`weft-api.jar`, kB", memory(JARS, "weft-api.jar")),
          atMost(350, "`weft-agent.jar`, kB", memory(JARS, "weft-agent.jar")));

  /** Empty if the run left out a figure that it needs. */
  interface Quantity extends Function<Results, Optional<Double>> {
    default Quantity over(Quantity divisor) {
      return results -> apply(results).flatMap(a -> divisor.apply(results).map(b -> a / b));
    }

    default Quantity times(double factor) {
      return results -> apply(results).map(value -> value * factor);
    }
  }

  /** Judged at the two decimals that the table shows. */
  boolean isMetBy(double measured) {
    double shown = Math.round(measured * 100) / 100.0;
    return isUpperBound ? shown <= bound : shown >= bound;
  }

  private static Target atMost(double bound, String title, Quantity quantity) {
    return new Target(title, quantity, bound, true);
  }

  private static Target atLeast(double bound, String title, Quantity quantity) {
    return new Target(title, quantity, bound, false);
  }

  private static Quantity ratio(String work, String entrant, String baseline) {
    return time(work, entrant).over(time(work, baseline));
  }

  private static Quantity time(String work, String entrant) {
    return results -> results.time(work, entrant).map(Results.Summary::typical);
  }

  private static Quantity memory(String work, String entrant) {
    return results -> results.memory(work, entrant).map(Results.Summary::typical);
  }
}

package dev.weft.benchmarks.process;

import dev.weft.benchmarks.report.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The time from launch to exit of a program that creates a graph of singletons. */
public final class Startup {
  static final List<String> WEFT_JARS = List.of("weft-api", "jakarta.inject-api");

  private static final int ROUNDS = 21;

  private final Singletons graph;

  private Startup(int size) {
    this.graph = new Singletons(size);
  }

  public static List<Figure> run() throws IOException, InterruptedException {
    List<Figure> figures = new ArrayList<>(new Startup(100).race());
    figures.addAll(new Startup(1000).race());
    return figures;
  }

  private List<Figure> race() throws IOException, InterruptedException {
    Program byHand = compile("hand", graph.withConstructors(graph.wiringByHand()), List.of(), "");
    Program weft = weft();
    String work = String.format(Locale.ROOT, "Whole process, %,d singletons", graph.size());
    return new Race(work, graph.expectedOutput())
        .enter("By hand", byHand)
        .enter("By hand, with an agent that does nothing", byHand, Agents.idle())
        .enter("Weft, agent", weft, Agents.WEFT)
        .enter("Weft, woven at build time", weft.woven())
        .enter("Weft, woven and found by scan", scanning().woven())
        .enter("Dagger", dagger())
        .enter("Avaje Inject", avaje())
        .enter("Guice", guice())
        .enter("Spring", spring())
        .run(ROUNDS);
  }

  private Program weft() throws IOException, InterruptedException {
    String create =
        "dev.weft.Scope app = dev.weft.Scope.global();\n"
            + graph.eachClass("app.register(S#.class);", "\n")
            + "S0 s0 = app.get(S0.class);";
    return compile("weft", graph.withFields("", create), WEFT_JARS, "");
  }

  private Program scanning() throws IOException, InterruptedException {
    String create =
        "dev.weft.Scope app = dev.weft.Scope.global(); app.scan(\"app\"); S0 s0 = app.get(S0.class);";
    return compile("scan", graph.withFields("", create), WEFT_JARS, "");
  }

  private Program dagger() throws IOException, InterruptedException {
    Map<String, String> sources = graph.withConstructors("S0 s0 = DaggerApp.create().root();");
    sources.put("App", "@jakarta.inject.Singleton @dagger.Component interface App { S0 root(); }");
    List<String> jars = List.of("dagger", "jakarta.inject-api", "javax.inject");
    return compile("dagger", sources, jars, "dagger.internal.codegen.ComponentProcessor");
  }

  private Program avaje() throws IOException, InterruptedException {
    String create = "S0 s0 = io.avaje.inject.BeanScope.builder().build().get(S0.class);";
    List<String> jars =
        List.of(
            "avaje-inject",
            "avaje-inject-events",
            "avaje-inject-aop",
            "avaje-applog",
            "jakarta.inject-api");
    return compile(
        "avaje", graph.withConstructors(create), jars, "io.avaje.inject.generator.InjectProcessor");
  }

  private Program guice() throws IOException, InterruptedException {
    String create = "S0 s0 = com.google.inject.Guice.createInjector().getInstance(S0.class);";
    List<String> jars =
        List.of("guice", "guava", "failureaccess", "aopalliance", "jakarta.inject-api");
    return compile("guice", graph.withConstructors(create), jars, "");
  }

  private Program spring() throws IOException, InterruptedException {
    String create =
        "S0 s0 = new org.springframework.context.annotation.AnnotationConfigApplicationContext("
            + graph.eachClass("S#.class", ", ")
            + ").getBean(S0.class);";
    List<String> jars =
        List.of(
            "spring-context",
            "spring-beans",
            "spring-core",
            "spring-aop",
            "spring-expression",
            "commons-logging",
            "micrometer-observation",
            "micrometer-commons",
            "jakarta.inject-api");
    return compile("spring", graph.withConstructors(create), jars, "");
  }

  private Program compile(
      String name, Map<String, String> sources, List<String> jars, String processor)
      throws IOException, InterruptedException {
    return Program.compile(name + "-" + graph.size(), sources, jars, processor);
  }
}

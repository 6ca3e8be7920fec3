import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;
import static org.junit.jupiter.api.parallel.ExecutionMode.SAME_THREAD;

import dev.weft.Scope;
import dev.weft.junit.WeftTest;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Containers with execution modes. The two tests of each pass only if they run side by side. */
@WeftTest
public class ExecutionModes {
  // Unlike a barrier, it tells JUnit's pool that it blocks, so the other test is sure to start.
  private final Phaser together = new Phaser(2);

  @TestFactory
  DynamicNode childrenSideBySide(Scope scope) {
    return dynamicContainer(
        it -> it.displayName("both").childExecutionMode(CONCURRENT).children(lazy(scope, 2)));
  }

  @TestFactory
  Stream<DynamicNode> containersSideBySide(Scope scope) {
    return Stream.of("one", "two")
        .map(
            name ->
                dynamicContainer(
                    it ->
                        it.displayName(name)
                            .executionMode(CONCURRENT)
                            .childExecutionMode(SAME_THREAD)
                            .children(lazy(scope, 1))));
  }

  private Stream<DynamicNode> lazy(Scope scope, int tests) {
    Executable meet =
        () -> together.awaitAdvanceInterruptibly(together.arrive(), 20, TimeUnit.SECONDS);
    return Stream.generate(Scope::current)
        .limit(tests)
        .map(
            current -> {
              assertSame(scope, current);
              return dynamicTest("meets the other", meet);
            });
  }

  public static void main(String[] arguments) {
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    String parallel = "junit.jupiter.execution.parallel.";
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(ExecutionModes.class))
                .configurationParameter(parallel + "enabled", "true")
                .configurationParameter(parallel + "config.strategy", "fixed")
                .configurationParameter(parallel + "config.fixed.parallelism", "4")
                .build(),
            results);
    results.getSummary().getFailures().forEach(failure -> failure.getException().printStackTrace());
    System.out.println("passed " + results.getSummary().getTestsSucceededCount());
  }
}

package dev.weft.benchmarks.micro;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** An operation that is timed in JVMs of its own, and checked after every iteration. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 25, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 100, time = 10, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-javaagent:lib/weft-agent.jar"})
public abstract class Work<T> {
  abstract T perform();

  /** Whether two results show that everything was injected, with the right lifetime. */
  abstract boolean isRight(T first, T second);

  @Benchmark
  public Object run() {
    return perform();
  }

  @TearDown(Level.Iteration)
  public void check() {
    if (!isRight(perform(), perform())) {
      throw new IllegalStateException(getClass().getName() + " did not inject as it should");
    }
  }
}

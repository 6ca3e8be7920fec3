package dev.weft.benchmarks.micro;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Scope;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.TearDown;

@Title("A MISSING that is caught and not read")
public abstract class CaughtMissing extends Work<InjectionException> {
  private final Scope app = Scope.create();

  CaughtMissing(int settings) {
    app.registerSettings(
        IntStream.range(0, settings)
            .boxed()
            .collect(Collectors.toMap(i -> "feature." + i + ".limit", i -> i)));
  }

  @Override
  InjectionException perform() {
    try {
      throw new IllegalStateException("Found " + app.get(String.class, "feature.1.limits"));
    } catch (InjectionException expected) {
      return expected;
    }
  }

  @Override
  boolean isRight(InjectionException first, InjectionException second) {
    return first.code() == ErrorCode.MISSING && second.code() == ErrorCode.MISSING;
  }

  /** Only at the end, or what reading it allocates would count towards a sample. */
  @TearDown(Level.Trial)
  public void checkNearMatch() {
    if (!perform().getMessage().contains("\"feature.1.limit\"")) {
      throw new IllegalStateException("The message names no near match");
    }
  }

  @Title("Weft, 10 settings")
  public static class AmongFew extends CaughtMissing {
    public AmongFew() {
      super(10);
    }
  }

  @Title("Weft, 5,000 settings")
  public static class AmongMany extends CaughtMissing {
    public AmongMany() {
      super(5_000);
    }
  }
}

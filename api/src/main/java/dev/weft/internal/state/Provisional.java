package dev.weft.internal.state;

import dev.weft.internal.registry.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that is final once all of some attempts have succeeded, and gone if one fails. */
public record Provisional(Object value, List<Attempt> attempts) implements Cell.Pending {
  @Override
  public @Nullable Object finalValue() {
    return Attempt.haveAllSucceeded(attempts) ? value : null;
  }

  public boolean isUndone() {
    return Attempt.firstFailed(attempts) != null;
  }
}

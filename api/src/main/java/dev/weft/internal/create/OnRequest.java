package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A slot of a {@link Supply} whose plan is carried out each time. It notices a hot prototype. */
final class OnRequest {
  /** About as many runs as composing an assembly costs. */
  static final int HOT_RUNS = 10_000;

  // Racing threads may miscount, which only moves or repeats the composing.
  private int runs;
  private volatile @Nullable Assembly assembly;

  /** Counts a run, and returns whether an assembly stands in for the plan. */
  boolean isAssembled(Supply supply, int index) {
    if (assembly != null) {
      return true;
    }
    if (runs < HOT_RUNS && ++runs == HOT_RUNS) {
      compose(supply, index);
    }
    return false;
  }

  private void compose(Supply supply, int index) {
    if (Current.creating() != null) {
      // Only the root of a tree is assembled.
      runs = 0;
      return;
    }
    Assembly composed = Assembler.compose(supply, index);
    if (composed != null) {
      assembly = composed;
    }
  }

  Object build() {
    return requireNonNull(assembly).build();
  }
}

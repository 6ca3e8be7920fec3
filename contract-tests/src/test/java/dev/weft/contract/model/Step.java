package dev.weft.contract.model;

import dev.weft.Lifetime;
import dev.weft.contract.model.Catalogue.Blueprint;
import dev.weft.contract.model.Want.Mark;

/**
 * One thing that a program does. A position counts modulo the number of scopes or registrations.
 */
sealed interface Step {
  record OpenChild(int parent) implements Step {}

  record Register(
      int scope,
      Blueprint blueprint,
      How how,
      Mark mark,
      int priority,
      Lifetime lifetime,
      boolean replacing)
      implements Step {}

  record Remove(int registration) implements Step {}

  /** Asks in every way for the injection point of the catalogue's classes at this index. */
  record Ask(int scope, int point, int firstWay) implements Step {
    @Override
    public String toString() {
      return "Ask[scope=%d, %s, firstWay=%d]"
          .formatted(scope, Catalogue.PLAIN.get(point).needs(), firstWay);
    }
  }

  enum How {
    CLASS,
    CLASS_AS_INTERFACE,
    INSTANCE,
    FACTORY
  }
}

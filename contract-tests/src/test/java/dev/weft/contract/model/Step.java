package dev.weft.contract.model;

import dev.weft.Lifetime;
import dev.weft.contract.model.Catalogue.Blueprint;
import dev.weft.contract.model.Want.Mark;
import java.util.List;

/**
 * One thing that a program does. A position counts modulo the number of scopes or registrations.
 */
sealed interface Step {
  record OpenChild(int parent) implements Step {}

  /** It counts only where all of its profiles are set. */
  record Register(
      int scope,
      Blueprint blueprint,
      How how,
      Mark mark,
      int priority,
      Lifetime lifetime,
      List<String> profiles,
      boolean replacing)
      implements Step {}

  record Remove(int registration) implements Step {}

  record Expect(int scope, Want.Kind type, Mark mark) implements Step {}

  record Decorate(int scope, Want.Kind type, Mark mark) implements Step {}

  record CreateOnDemand(int scope) implements Step {}

  /** Replaces the scope's setting that conditions read. */
  record SetProfiles(int scope, List<String> profiles, int priority) implements Step {}

  /** Makes the changes to one scope, whichever they name, and then perhaps throws. */
  record Update(int scope, List<Step> changes, boolean fails) implements Step {}

  /** Asks until the code is hot, and from then on asks again after every step. */
  record Heat(Ask ask) implements Step {}

  /** Serves enough requests alike for them to share a layout. They set the profiles by turns. */
  record Serve(List<Register> registrations, List<SetProfiles> turns, Ask ask) implements Step {}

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

package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency.Form;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.Provisional;
import dev.weft.internal.thread.Creation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an object's optional fields held before it was wired. If that wiring is undone, what it left
 * there is closed, and must not pass for their defaults when the object is wired again.
 */
final class FieldDefaults {
  private FieldDefaults() {}

  /** Puts them back if the wiring follows one that was undone, and returns them. */
  static List<@Nullable Object> restore(Object target, ClassModel model, Creation wiring) {
    Provisional undone = wiring.claim == null ? null : wiring.claim.replaced;
    Attempt failed = undone == null ? null : Attempt.firstFailed(undone.attempts());
    List<@Nullable Object> kept =
        failed == null ? null : failed.takeDefaults(requireNonNull(wiring.cell()));
    List<@Nullable Object> defaults = new ArrayList<>(0);
    for (InjectedField field : optionalFieldsOf(model)) {
      if (kept != null) {
        field.set(target, kept.get(defaults.size()));
      }
      defaults.add(field.get(target));
    }
    return defaults;
  }

  private static List<InjectedField> optionalFieldsOf(ClassModel model) {
    List<InjectedField> optional = new ArrayList<>(0);
    for (InjectionStep step : model.rewirable()) {
      for (InjectedField field : step.fields()) {
        // Under matchLoosely, any collection may be absent.
        if (field.dependency().isOptional()
            || field.dependency().isPlural()
            || field.dependency().form() == Form.OPTIONAL) {
          optional.add(field);
        }
      }
    }
    return optional;
  }
}

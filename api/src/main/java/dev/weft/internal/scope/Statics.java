package dev.weft.internal.scope;

import dev.weft.internal.creation.Wiring;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.validation.NullMemberChecks;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Injects static members. */
final class Statics {
  private Statics() {}

  static void wire(List<Class<?>> types, ScopeState scope) {
    Map<Class<?>, InjectionStep> steps = new LinkedHashMap<>();
    for (Class<?> type : types) {
      for (DeclaredMembers level : ClassModel.of(type).levels()) {
        InjectionStep statics = level.statics();
        statics.fields().forEach(InjectedField::checkWritable);
        steps.putIfAbsent(level.owner(), statics);
      }
    }
    Wiring.statics(new ArrayList<>(steps.values()), scope);
    if (!scope.isInert()) {
      steps.keySet().forEach(NullMemberChecks::noteStaticsWired);
    }
  }
}

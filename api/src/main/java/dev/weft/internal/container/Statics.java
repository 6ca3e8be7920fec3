package dev.weft.internal.container;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Wiring;
import dev.weft.internal.inspect.Oversights;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Injects static members. */
final class Statics {
  private Statics() {}

  static void wire(List<Class<?>> types, Context context) {
    Map<Class<?>, InjectionStep> steps = new LinkedHashMap<>();
    for (Class<?> type : types) {
      for (DeclaredMembers level : ClassModel.of(type).levels()) {
        InjectionStep statics = level.statics();
        statics.fields().forEach(InjectedField::checkWritable);
        steps.putIfAbsent(level.owner(), statics);
      }
    }
    Wiring.statics(new ArrayList<>(steps.values()), context);
    if (!context.isInert()) {
      steps.keySet().forEach(Oversights::noteStaticsWired);
    }
  }
}

package dev.weft.internal.construct;

import dev.weft.internal.create.Context;
import dev.weft.internal.create.Current;
import dev.weft.internal.create.Supply;
import dev.weft.internal.create.Wiring;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What one component's constructor does while an object of one particular class is built. */
final class Stage {
  private final ClassModel model;
  final DependencyGroup fields;

  /** The fields of the plain classes between this component and the previous one. */
  private final List<InjectionStep> inherited;

  private final boolean direct;

  Stage(Lookup component, Class<?> constructed) {
    this.model = ClassModel.of(constructed);
    model.checkTypesKnown();
    List<InjectedField> plainFields = new ArrayList<>();
    Iterator<DeclaredMembers> levels = model.levels().iterator();
    DeclaredMembers level = levels.next();
    for (; level.owner() != component.lookupClass(); level = levels.next()) {
      if (level.isComponent()) {
        plainFields.clear();
        continue;
      }
      for (InjectedField field : level.fields()) {
        field.checkWritable();
        plainFields.add(field.through(component));
      }
    }
    // With unwoven members the object is being built by a scope, which runs the callbacks itself.
    boolean last = model.isMostDerivedComponent(level) && model.unwovenMember() == null;
    boolean callsBack = last && !(model.methods().isEmpty() && model.postConstruct().isEmpty());
    this.fields =
        new DependencyGroup(
            InjectionStep.dependenciesOf(level.fields()),
            DependencyGroup.Retention.of(constructed),
            callsBack ? new Callbacks(model, component) : null);
    this.inherited =
        plainFields.isEmpty()
            ? List.of()
            : List.of(InjectionStep.of(plainFields, List.of(), constructed));
    this.direct = inherited.isEmpty() && model.unwovenMember() == null;
  }

  /** Whether {@link #begin} does nothing but return the supply. */
  boolean isDirect() {
    return direct;
  }

  Supply begin(Object self, Context context) {
    return direct && !context.isInert()
        ? Supply.of(fields, context)
        : beginIndirectly(self, context);
  }

  private Supply beginIndirectly(Object self, Context context) {
    if (context.isInert()) {
      return Supply.empty(fields, context);
    }
    if (model.unwovenMember() != null && !isBuiltByScope()) {
      model.checkConstructedWithNew();
    }
    Wiring.inject(self, inherited, List.of(), context);
    return Supply.of(fields, context);
  }

  private boolean isBuiltByScope() {
    Binding creating = Current.creating();
    return creating != null
        && creating.recipe() instanceof Recipe.Construct construct
        && construct.model() == model;
  }
}

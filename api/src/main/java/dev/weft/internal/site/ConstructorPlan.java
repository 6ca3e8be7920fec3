package dev.weft.internal.site;

import dev.weft.internal.creation.Recipes;
import dev.weft.internal.creation.Supply;
import dev.weft.internal.creation.Wiring;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one component's constructor does while an object of one particular class is built. */
final class ConstructorPlan {
  private final ClassModel model;
  final DependencyGroup fields;

  /** The fields of the plain classes between this component and the previous one. */
  private final List<InjectionStep> inherited;

  /** Whether this constructor asks for all that the object gets, in one step. */
  private final boolean whole;

  // Where the object's parts are asked for one by one, these say which hand a pin on.
  private final boolean takesPin;
  private final boolean keepsPin;

  ConstructorPlan(Lookup component, Class<?> constructed) {
    this.model = ClassModel.of(constructed);
    model.checkTypesKnown();
    List<InjectedField> plainFields = new ArrayList<>();
    Iterator<DeclaredMembers> levels = model.levels().iterator();
    DeclaredMembers level = levels.next();
    boolean first = true;
    for (; level.owner() != component.lookupClass(); level = levels.next()) {
      if (level.isComponent()) {
        first = false;
        plainFields.clear();
        continue;
      }
      for (InjectedField field : level.fields()) {
        field.checkWritable();
        plainFields.add(field.through(component));
      }
    }
    // With unwoven members the object is being built by a scope, which runs the callbacks itself.
    boolean last = model.isMostDerivedComponent(level);
    boolean callsBack = last && model.unwovenMember() == null && model.hasCallbacks();
    this.fields =
        new DependencyGroup(
            InjectedField.dependenciesOf(level.fields()),
            DependencyGroup.Retention.of(constructed),
            callsBack ? new Callbacks(model, component) : null,
            constructed);
    this.inherited =
        plainFields.isEmpty()
            ? List.of()
            : List.of(InjectionStep.of(plainFields, List.of(), constructed));
    boolean inParts = hasSeveralParts(model);
    this.whole =
        !inParts
            && inherited.isEmpty()
            && model.unwovenMember() == null
            && !Enum.class.isAssignableFrom(constructed);
    this.takesPin = inParts && !first;
    this.keepsPin = inParts && (!last || (callsBack && Callbacks.haveParameters(model)));
  }

  private static boolean hasSeveralParts(ClassModel model) {
    int withFields = 0;
    for (DeclaredMembers level : model.levels()) {
      withFields += level.fields().isEmpty() ? 0 : 1;
    }
    return withFields > 1 || (model.hasCallbacks() && Callbacks.haveParameters(model));
  }

  /** Whether {@link #begin} does nothing but return the current scope's supply of the fields. */
  boolean isWhole() {
    return whole;
  }

  /** Whether a supply may stand in for {@link #begin} even while a scope is building the object. */
  boolean isFoldable() {
    return whole
        && (fields.dependencies().isEmpty() || !Recipes.isBuiltWithParameters(model.type()));
  }

  Supply begin(Object self) {
    Frame top = ThreadState.top(ThreadState.get());
    ScopeState scope = ThreadState.scopeOf(top);
    if (scope.isInert() || (top != null && top.suspendsCaller())) {
      return Supply.empty(fields, scope.snapshot());
    }
    Creation building =
        top instanceof Creation creation && isBuiltBy(creation, model) ? creation : null;
    return whole && (building == null || building.pin == null)
        ? Supply.of(fields, scope.snapshot())
        : beginPart(self, scope, building);
  }

  private Supply beginPart(Object self, ScopeState current, @Nullable Creation building) {
    if (model.unwovenMember() != null && !isBuiltBy(ThreadState.creation(), model)) {
      model.checkConstructedWithNew();
    }
    if (self instanceof Enum<?>) {
      EnumConstants.checkLasting(model.memberDependencies(), current);
    }
    ScopeState scope = EnumConstants.scopeFor(self, current);
    Pin pin =
        takesPin
            ? Pin.takeFor(self, scope)
            : building == null ? new Pin(scope, model) : building.pin(model);
    if (!inherited.isEmpty()) {
      Wiring.inject(self, inherited, List.of(), pin);
    }
    Supply supply = Supply.of(fields, pin);
    if (keepsPin) {
      pin.keepFor(self);
    }
    return supply;
  }

  static boolean isBuiltBy(@Nullable Creation creation, ClassModel model) {
    return creation != null
        && creation.binding().recipe() instanceof Recipe.Construct construct
        && construct.model().type() == model.type();
  }
}

package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.InjectionException;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.report.Report;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.EnteredScope;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Injects the members of an existing object, or a class's static ones, through method handles. */
public final class Wiring {
  private static final Object[] NO_ARGUMENTS = {};

  /** In place of a field's value: nothing matches, so a default stays. */
  private static final Object KEEP = new Object();

  private Wiring() {}

  /** Injects what the constructor of an object that the scope has just built did not. */
  static Object complete(Object built, ClassModel model, Creation creation) {
    inject(built, model.afterConstructor(), model.postConstruct(), creation.pin(model));
    creation.scope().tree().wiredCellOf(built).set(true);
    return built;
  }

  /** Wires a ready instance, a factory, a module or a product, unless that has been done. */
  static void once(Object target, Binding onBehalfOf, ScopeState scope) {
    ClassModel model = ClassModel.of(target.getClass());
    if (!model.needsWiring()) {
      return;
    }
    Creation wiring = wiringOf(target, onBehalfOf, scope);
    try {
      if (Claims.existingOrClaim(wiring, false) == null) {
        wiring.wiresLastingObject = target == onBehalfOf.recipe().wiredByOwner();
        wiring.enter();
        model.checkWritable();
        List<@Nullable Object> defaults = FieldDefaults.restore(target, model, wiring);
        inject(target, model.rewirable(), model.postConstruct(), new Pin(scope, model));
        markWired(wiring, defaults);
        if (onBehalfOf.recipe() instanceof Recipe.Ready) {
          scope.owned().noteWired(target);
        }
      }
    } finally {
      if (wiring.claim != null) {
        wiring.claim.ended = true;
      }
      wiring.leave();
    }
  }

  private static Creation wiringOf(Object target, Binding onBehalfOf, ScopeState scope) {
    Object[] thread = ThreadState.get();
    Cell wired = scope.tree().wiredCellOf(target);
    return new Creation(thread, ThreadState.top(thread), scope, onBehalfOf, null, null, wired);
  }

  /** If a failed start closes what the object was given, it will be wired again. */
  private static void markWired(Creation wiring, List<@Nullable Object> defaults) {
    Cell wired = requireNonNull(wiring.cell());
    List<Attempt> attempts = wiring.dependsOn();
    for (int i = 0; i < attempts.size() && !defaults.isEmpty(); i++) {
      attempts.get(i).keepDefaults(wired, defaults);
    }
    OwnedValues.fill(wired, true, attempts);
  }

  /** Injects an object again. Of several calls for one object, one runs its callbacks. */
  public static void afresh(Object target, ScopeState scope) {
    if (target instanceof Class<?> type) {
      throw Report.unsupported(
          "wire takes an object, not the class " + Types.nameOf(type),
          "pass an instance of it, or use wireStatics");
    }
    scope.checkOpen();
    ClassModel model = ClassModel.of(target.getClass());
    model.checkTypesKnown();
    if (!scope.isInert()) {
      checkFinalFields(target, model, scope);
    }
    if (!model.needsWiring() || scope.isInert()) {
      within(scope, target, model.rewirable(), List.of());
      return;
    }
    Slot slot = new Slot(scope, new Recipe.Ready(target), Origin.of("which was passed to wire"));
    Signature signature = new Signature(model.type(), DeclaredOptions.DEFAULT, false);
    Creation wiring = wiringOf(target, new Binding(signature, slot, null), scope);
    try {
      if (Claims.existingOrClaim(wiring, false) == null && wiring.claim != null) {
        List<@Nullable Object> defaults = FieldDefaults.restore(target, model, wiring);
        within(scope, target, model.rewirable(), model.postConstruct());
        markWired(wiring, defaults);
      } else {
        within(scope, target, model.rewirable(), List.of());
      }
    } finally {
      if (wiring.claim != null) {
        wiring.claim.ended = true;
      }
      wiring.leave();
    }
  }

  /** No final field can be written, so one that has lost its value would stay without it. */
  private static void checkFinalFields(Object target, ClassModel model, ScopeState scope) {
    for (InjectedField field : model.finalFields()) {
      if (isKnownToBeBlank(field, target) && wouldBeFilled(field, target, scope)) {
        throw Report.unsupported(
            field + " is final and has no value, and wire cannot give it one", "drop final");
      }
    }
  }

  private static boolean isKnownToBeBlank(InjectedField field, Object target) {
    try {
      return field.isBlank(target);
    } catch (InjectionException ofAClosedModule) {
      // Wiring needs no access to a field that it leaves alone.
      return false;
    }
  }

  private static boolean wouldBeFilled(InjectedField field, Object target, ScopeState scope) {
    Dependency dependency = field.dependency();
    Object blank = field.get(target);
    if (blank == null && (!dependency.isOptional() || dependency.absentValue() != null)) {
      return true;
    }
    // A constructor may have left it so. Only serialization is known to drop the value.
    if (!field.isTransient()) {
      return false;
    }
    DependencyGroup alone =
        new DependencyGroup(List.of(dependency), DependencyGroup.Retention.NONE, null);
    Supply supply = Supply.of(alone, scope.snapshot());
    return supply.has(0) && (blank == null || !blank.equals(supply.get(0)));
  }

  /** Injects static members. */
  public static void statics(List<InjectionStep> steps, ScopeState scope) {
    within(scope, null, steps, List.of());
  }

  private static void within(
      ScopeState scope,
      @Nullable Object target,
      List<InjectionStep> steps,
      List<Invoker> callbacks) {
    EnteredScope entered = EnteredScope.enter(scope);
    entered.wiresLastingObject = target == null;
    try {
      if (!scope.isInert()) {
        ClassModel model = target == null ? null : ClassModel.of(target.getClass());
        inject(target, steps, callbacks, new Pin(scope, model));
      }
    } finally {
      entered.leave();
    }
  }

  /** Resolves everything, then writes. If a method throws, the fields get their old values back. */
  public static void inject(
      @Nullable Object target, List<InjectionStep> steps, List<Invoker> callbacks, Pin pin) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      InjectionStep members = steps.get(step);
      Supply supply = Supply.of(members.fieldRequest(), pin);
      for (int i = 0; i < members.fields().size(); i++) {
        values.add(supply.has(i) ? supply.get(i) : KEEP);
      }
      for (int i = 0; i < members.methods().size(); i++) {
        values.add(Supply.of(members.methods().get(i).parameters(), pin).all());
      }
    }
    apply(target, steps, callbacks, values.iterator());
  }

  private static void apply(
      @Nullable Object target,
      List<InjectionStep> steps,
      List<Invoker> callbacks,
      Iterator<@Nullable Object> values) {
    Map<InjectedField, @Nullable Object> before = new HashMap<>();
    try {
      for (InjectionStep members : steps) {
        for (InjectedField field : members.fields()) {
          Object old = field.get(target);
          Object value = values.next();
          if (value != KEEP || old == null) {
            field.set(target, value != KEEP ? value : field.dependency().absentValue());
            before.put(field, old);
          }
        }
        for (Invoker method : members.methods()) {
          call(method, target, (Object[]) requireNonNull(values.next()));
        }
      }
      for (Invoker callback : callbacks) {
        call(callback, target, NO_ARGUMENTS);
      }
    } catch (RuntimeException | Error e) {
      before.forEach((field, old) -> field.set(target, old));
      throw e;
    }
  }

  /** Calls an injected method or a callback, and reports what it throws as a failed creation. */
  public static void call(Invoker method, @Nullable Object target, @Nullable Object[] arguments) {
    try {
      method.call(target, arguments);
    } catch (Throwable e) {
      throw Failures.ofMethod(method, e);
    }
  }
}

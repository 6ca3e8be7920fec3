package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.InjectedField;
import dev.weft.internal.model.InjectionStep;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.report.Report;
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
  static Object complete(Object built, ClassModel model, Context context) {
    if (model.unwovenMember() != null) {
      inject(built, model.afterConstructor(), model.postConstruct(), context);
      context.wiredCellOf(built).set(true);
    }
    return built;
  }

  /** Wires a ready instance, a factory, a module or a product, unless that has been done. */
  static void once(Object target, Binding onBehalfOf, Context context) {
    ClassModel model = ClassModel.of(target.getClass());
    if (!model.needsWiring()) {
      return;
    }
    Object[] thread = Current.state();
    Frame outer = Current.frame(thread);
    Cell cell = context.wiredCellOf(target);
    Frame frame = new Frame(context, onBehalfOf, null, cell, outer, Frame.depthOf(outer));
    if (Creator.existing(frame) != null) {
      return;
    }
    try {
      if (Creator.hold(frame, thread) != null) {
        return;
      }
      Current.push(thread, frame);
      model.checkWritable();
      inject(target, model.rewirable(), model.postConstruct(), context);
      context.ledger().publishWired(onBehalfOf, cell, target);
    } finally {
      if (cell.holder == thread) {
        cell.holder = null;
      }
      Creator.leave(frame, thread);
    }
  }

  /** Injects an object again. */
  public static void afresh(Object target, Context context) {
    if (target instanceof Class<?> type) {
      throw Report.unsupported(
          "wire takes an object, not the class " + Types.nameOf(type),
          "pass an instance of it, or use wireStatics");
    }
    ClassModel model = ClassModel.of(target.getClass());
    model.checkTypesKnown();
    Cell wired = model.needsWiring() ? context.wiredCellOf(target) : null;
    boolean first = wired != null && wired.value() == null;
    within(context, target, model.rewirable(), first ? model.postConstruct() : List.of());
    if (wired != null) {
      wired.set(true);
    }
  }

  /** Injects static members. */
  public static void statics(List<InjectionStep> steps, Context context) {
    within(context, null, steps, List.of());
  }

  private static void within(
      Context context,
      @Nullable Object target,
      List<InjectionStep> steps,
      List<Invoker> callbacks) {
    Stay stay = Stay.enter(context);
    try {
      if (!context.isInert()) {
        inject(target, steps, callbacks, context);
      }
    } finally {
      stay.leave();
    }
  }

  /** Resolves everything, then writes. If a method throws, the fields get their old values back. */
  public static void inject(
      @Nullable Object target,
      List<InjectionStep> steps,
      List<Invoker> callbacks,
      Context context) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      InjectionStep members = steps.get(step);
      Supply supply = Supply.of(members.fieldRequest(), context);
      for (int i = 0; i < members.fields().size(); i++) {
        values.add(supply.has(i) ? supply.get(i) : KEEP);
      }
      for (int i = 0; i < members.methods().size(); i++) {
        values.add(Supply.of(members.methods().get(i).parameters(), context).all());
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

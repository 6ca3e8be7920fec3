package dev.weft.internal.scope;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Signature;
import dev.weft.internal.registry.Slot;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes the bindings of one registration, each time in one step. A change swaps them for new
 * ones, so a request that has the old ones finishes with those.
 */
class Amendments {
  final ScopeState scope;

  // Written under the scope's monitor.
  private Binding[] bindings;

  /** What {@code replacing} took out, which returns if the type or the qualifier changes after. */
  private @Nullable List<Binding> replaced;

  Amendments(ScopeState scope, Binding[] bindings) {
    this.scope = scope;
    this.bindings = bindings;
  }

  final List<Binding> bindings() {
    return Arrays.asList(bindings);
  }

  final void amend(UnaryOperator<Signature> change) {
    synchronized (scope) {
      Snapshot base = toAmend();
      Binding[] changed = new Binding[bindings.length];
      for (int i = 0; i < changed.length; i++) {
        changed[i] = bindings[i].with(change.apply(bindings[i].signature()));
      }
      if (replaced == null) {
        publish(base, base.exchanging(bindings(), changed), changed, changed, null);
        return;
      }
      Stream<Binding> returning = replaced.stream().filter(earlier -> !earlier.slot().removed);
      Binding[] added = Stream.concat(Stream.of(changed), returning).toArray(Binding[]::new);
      Snapshot restored = base.exchanging(bindings(), added);
      List<Binding> taken = replacedBy(changed, restored);
      publish(base, restored.exchanging(taken, Snapshot.NO_BINDINGS), added, changed, taken);
    }
  }

  /** The snapshot to edit, if the registration can still be described. */
  private Snapshot toAmend() {
    scope.checkOpen();
    Snapshot base = scope.toEdit();
    for (Binding binding : bindings) {
      // Another thread's use is no reason to refuse: its timing is not the program's to choose.
      if (binding.isUsedByRegistrant()) {
        throw Report.unsupported(
            binding + ", cannot be changed: it has already been resolved",
            "finish describing it before its first use, or register another with replacing()");
      }
      if (!base.contains(binding)) {
        throw Report.unsupported(
            binding + ", cannot be changed: it has been removed", "register it again");
      }
    }
    return base;
  }

  final void replaceEarlier() {
    scope.checkOpen();
    synchronized (scope) {
      Snapshot base = scope.toEdit();
      List<Binding> taken = replacedBy(bindings, base);
      Snapshot next = base.exchanging(taken, Snapshot.NO_BINDINGS);
      taken.addAll(replaced == null ? List.of() : replaced);
      publish(base, next, Snapshot.NO_BINDINGS, bindings, taken);
    }
    scope.refreshDescendants();
  }

  private static List<Binding> replacedBy(Binding[] replacements, Snapshot snapshot) {
    Set<Binding> replaced = new LinkedHashSet<>();
    Set<String> lists = new HashSet<>();
    for (Binding binding : replacements) {
      if (!snapshot.contains(binding)) {
        continue;
      }
      List<Binding> matches = new ArrayList<>();
      for (Type offered : binding.offeredTypes()) {
        snapshot.collect(new Selector(offered, binding.qualifier()), false, matches);
      }
      Setting setting = binding.recipe().isSettings() ? binding.recipe().setting() : null;
      String list = setting == null ? null : SettingsSources.listWrittenBy(setting, snapshot);
      if (list != null && lists.add(list)) {
        matches.addAll(SettingsSources.ofList(list, snapshot));
      }
      matches.stream()
          .filter(match -> match.wasRegisteredBefore(replacements[0]))
          .forEach(replaced::add);
    }
    return new ArrayList<>(replaced);
  }

  private void publish(
      Snapshot base, Snapshot next, Binding[] added, Binding[] own, @Nullable List<Binding> taken) {
    Registrar.publish(base, next, added);
    if (scope.isUpdatedByThisThread()) {
      Binding[] ownBefore = bindings;
      List<Binding> takenBefore = replaced;
      scope.onUndo(() -> remember(ownBefore, takenBefore));
    }
    remember(own, taken);
  }

  private void remember(Binding[] own, @Nullable List<Binding> taken) {
    bindings = own;
    replaced = taken;
    for (Binding binding : own) {
      binding.slot().replacing = taken != null;
    }
  }

  final void addCloseAction(Consumer<Object> action) {
    synchronized (scope) {
      toAmend();
      OwnedValues owned = scope.owned();
      if (!owned.addCloseAction(bindings[0], action)) {
        throw scope.closed();
      }
      if (scope.isUpdatedByThisThread()) {
        scope.onUndo(() -> owned.removeLastCloseAction(bindings[0].slot()));
      }
    }
  }

  final void markBorrowed() {
    synchronized (scope) {
      toAmend();
      Slot slot = bindings[0].slot();
      if (scope.isUpdatedByThisThread() && !slot.borrowed) {
        scope.onUndo(() -> slot.borrowed = false);
      }
      slot.borrowed = true;
    }
  }

  final void removeAll() {
    try {
      synchronized (scope) {
        Snapshot base = scope.toEdit();
        List<Binding> present = bindings().stream().filter(base::contains).toList();
        if (!present.isEmpty()) {
          Snapshot next = base.exchanging(present, Snapshot.NO_BINDINGS);
          Registrar.publish(base, next, Snapshot.NO_BINDINGS);
        }
        markRemoved();
      }
    } catch (InjectionException e) {
      if (e.code() != ErrorCode.CLOSED) {
        throw e;
      }
    }
    scope.refreshDescendants();
  }

  private void markRemoved() {
    for (Binding binding : bindings) {
      Slot slot = binding.slot();
      if (scope.isUpdatedByThisThread() && !slot.removed) {
        scope.onUndo(() -> slot.removed = false);
      }
      slot.removed = true;
    }
  }
}

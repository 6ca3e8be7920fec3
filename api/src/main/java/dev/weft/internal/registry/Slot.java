package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a registration keeps while modifiers swap its {@link Binding}: its recipe, its place, and a
 * singleton's value.
 */
public final class Slot extends Cell {
  private static final AtomicReferenceFieldUpdater<Slot, History> HISTORY =
      AtomicReferenceFieldUpdater.newUpdater(Slot.class, History.class, "history");

  final Registry owner;
  final Recipe recipe;
  final Origin origin;

  /** Its rank among the owner's registrations, set before it is first published. */
  long order;

  // Written under the owner's monitor, before a snapshot is published.
  public boolean removed;
  public boolean replacing;
  public boolean borrowed;

  private volatile @Nullable History history;

  public Slot(Registry owner, Recipe recipe, Origin origin) {
    this.owner = owner;
    this.recipe = recipe;
    this.origin = origin;
  }

  public History history() {
    if (history == null) {
      HISTORY.compareAndSet(this, null, new History());
    }
    return requireNonNull(history);
  }

  /** Notes that a hot constructor gives the value away, and nobody notes to whom. */
  public void noteFolded() {
    history().folded = true;
  }

  public boolean isFolded() {
    History known = history;
    return known != null && known.folded;
  }

  public List<Consumer<Object>> closeActions() {
    History known = history;
    return known == null ? List.of() : known.closeActions;
  }

  public void setCloseActions(List<Consumer<Object>> actions) {
    history().closeActions = actions;
  }
}

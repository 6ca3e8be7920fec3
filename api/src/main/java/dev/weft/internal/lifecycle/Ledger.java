package dev.weft.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.weft.Problem;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.types.WeakIdentityMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records what one scope created, in order of completion, and disposes of it in reverse. */
public final class Ledger {
  private static final int FOR_GOOD = Integer.MAX_VALUE;

  /** Shared by a tree of scopes, and taken before any other monitor. */
  final Object journalLock;

  /** One for each {@code start} of this scope that is under way. */
  volatile List<Journal> journals = List.of();

  private final @Nullable Ledger parent;
  private final List<Entry> entries = new ArrayList<>();

  /**
   * The closeable objects that are spoken for: created here, or ready and so the caller's. One that
   * a rollback closed is free again for creations that began after that many rollbacks.
   */
  private volatile @Nullable WeakIdentityMap<Integer> claims;

  private volatile int rollbacks;
  private boolean sealed;

  public Ledger(@Nullable Ledger parent) {
    this.parent = parent;
    this.journalLock = parent == null ? new Object() : parent.journalLock;
  }

  /** Keeps a ready instance from being closed when some factory returns it. */
  public void spare(Object instance) {
    claimUntil(FOR_GOOD, instance);
  }

  private synchronized void claimUntil(int rollback, Object instance) {
    WeakIdentityMap<Integer> known = claims != null ? claims : new WeakIdentityMap<>();
    claims = known;
    known.put(instance, rollback);
  }

  /** Whether it falls to this creation to close the object. */
  private synchronized boolean claim(Object instance, Cell creation) {
    for (Ledger each = this; each != null; each = each.parent) {
      WeakIdentityMap<Integer> known = each.claims;
      Integer until = known == null ? null : known.get(instance);
      if (until != null && until > creation.rollbacksAtStart) {
        return false;
      }
    }
    claimUntil(FOR_GOOD, instance);
    return true;
  }

  /**
   * Adds an action for a ready instance, which runs whether or not anyone resolves it.
   *
   * @return false if it is too late
   */
  public synchronized boolean onClose(Binding ready, Object instance, Consumer<Object> action) {
    return !sealed && entries.add(new Entry(ready, null, instance, false, List.of(action)));
  }

  /**
   * Publishes a finished value in its cell and takes charge of closing it.
   *
   * @return null, or the failures of closing it at once because the scope has been closed or rolled
   *     back meanwhile
   */
  public @Nullable List<Problem> publish(Binding binding, Cell cell, Object value) {
    Recipe recipe = binding.recipe();
    boolean created = recipe instanceof Recipe.Construct || recipe.isFactory();
    boolean closes = created && ClassModel.of(value.getClass()).isCloseable() && claim(value, cell);
    List<Consumer<Object>> actions = created ? binding.terms().closeActions() : List.of();
    Entry entry = new Entry(binding, cell, value, closes, actions);
    if (keep(entry, value)) {
      return null;
    }
    if (closes && cell.rollbacksAtStart != rollbacks()) {
      claimUntil(rollbacks(), value);
    }
    return dispose(List.of(entry));
  }

  /**
   * Marks an object made elsewhere as wired, and so as holding this scope's values. A rollback
   * closes those, and empties the cell so that the object is wired again. If one has overtaken the
   * wiring, nothing is marked, and {@link #publish} will refuse the value that it was for.
   */
  public void publishWired(Binding onBehalfOf, Cell wired, Object object) {
    if (onBehalfOf.recipe() instanceof Recipe.Ready) {
      moveToEnd(object);
    }
    keep(new Entry(onBehalfOf, wired, object, false, List.of()), true);
  }

  /** A ready instance is complete once it is wired, so its actions precede closing what it got. */
  private synchronized void moveToEnd(Object ready) {
    int last = entries.size() - 1;
    for (int i = last; i >= 0; i--) {
      if (entries.get(i).value() == ready) {
        entries.add(last--, entries.remove(i));
      }
    }
  }

  private boolean keep(Entry entry, Object content) {
    if (!isStarting()) {
      return store(entry, content);
    }
    synchronized (journalLock) {
      boolean stored = store(entry, content);
      for (Ledger each = this; stored && each != null; each = each.parent) {
        for (Journal journal : each.journals) {
          journal.note(this, entry);
        }
      }
      return stored;
    }
  }

  private boolean isStarting() {
    return !journals.isEmpty() || (parent != null && parent.isStarting());
  }

  private synchronized boolean store(Entry entry, Object content) {
    Cell cell = requireNonNull(entry.cell());
    if (sealed || cell.rollbacksAtStart != rollbacks()) {
      return false;
    }
    if (entry.hasWork()) {
      entries.add(entry);
    }
    cell.set(content);
    return true;
  }

  /** Forgets a value, and returns whether it has yet to be disposed of. */
  @SuppressWarnings("ReferenceEquality") // Comparing entries would call the values' equals.
  synchronized boolean undo(Entry entry) {
    requireNonNull(entry.cell()).set(null);
    for (int i = entries.size() - 1; entry.hasWork() && i >= 0; i--) {
      if (entries.get(i) == entry) {
        entries.remove(i);
        if (entry.closesValue()) {
          claimUntil(rollbacks() + 1, entry.value());
        }
        return true;
      }
    }
    return false;
  }

  /** How many starts of this scope and its ancestors have failed. */
  public int rollbacks() {
    return parent == null ? rollbacks : rollbacks + parent.rollbacks();
  }

  synchronized void countRollback() {
    rollbacks++;
  }

  /** Refuses further values, and returns the entries that must be disposed of. */
  public synchronized List<Entry> seal() {
    sealed = true;
    List<Entry> all = List.copyOf(entries);
    entries.clear();
    return all;
  }

  /** Closes the entries, last first, and returns what failed. Call it with no monitor held. */
  public static List<Problem> dispose(List<Entry> entries) {
    List<Problem> failures = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0; i--) {
      entries.get(i).dispose(failures);
    }
    return failures;
  }
}

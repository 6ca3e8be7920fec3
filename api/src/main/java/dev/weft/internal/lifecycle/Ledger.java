package dev.weft.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.weft.Problem;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Recipe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records what one scope created, in order of completion, and disposes of it in reverse. */
public final class Ledger {
  private final @Nullable Ledger parent;
  private final List<Entry> entries = new ArrayList<>();

  /** The closeable objects that are spoken for: created here, or ready and so the caller's. */
  private @Nullable Set<Object> claimed;

  /** What was created since each {@code start} that is under way began. */
  private List<List<Entry>> journals = List.of();

  private boolean sealed;

  public Ledger(@Nullable Ledger parent) {
    this.parent = parent;
  }

  /** Keeps a ready instance from being closed when some factory returns it. */
  public synchronized void spare(Object instance) {
    claim(instance);
  }

  /** Forgets a ready instance that is no longer registered. */
  public synchronized void release(Object instance) {
    if (claimed != null && entries.stream().noneMatch(entry -> entry.value() == instance)) {
      claimed.remove(instance);
    }
  }

  private boolean claim(Object instance) {
    if (claimed == null) {
      claimed = Collections.newSetFromMap(new IdentityHashMap<>(4));
    }
    return claimed.add(instance);
  }

  private boolean isClaimed(Object instance) {
    synchronized (this) {
      if (claimed != null && claimed.contains(instance)) {
        return true;
      }
    }
    return parent != null && parent.isClaimed(instance);
  }

  /** Adds an action for a ready instance, which runs whether or not anyone resolves it. */
  public synchronized void onClose(Binding ready, Object instance, Consumer<Object> action) {
    entries.add(new Entry(ready, null, instance, false, List.of(action)));
  }

  /**
   * Notes that an object made elsewhere has been wired, and so holds this scope's values. A
   * rollback closes those, and empties the cell so that the object is wired again.
   */
  public synchronized void noteWired(Binding onBehalfOf, Cell wired, Object object) {
    for (int i = 0; i < journals.size(); i++) {
      journals.get(i).add(new Entry(onBehalfOf, wired, object, false, List.of()));
    }
    if (onBehalfOf.recipe() instanceof Recipe.Ready) {
      // It is complete only now, so its actions must run before those values are closed.
      int last = entries.size() - 1;
      for (int i = last; i >= 0; i--) {
        if (entries.get(i).value() == object) {
          entries.add(last--, entries.remove(i));
        }
      }
    }
  }

  /**
   * Publishes a finished value in its cell and takes charge of closing it.
   *
   * @return null, or the failures of closing it at once because the scope has closed meanwhile
   */
  public @Nullable List<Problem> publish(Binding binding, Cell cell, Object value) {
    Recipe recipe = binding.recipe();
    boolean created = recipe instanceof Recipe.Construct || recipe.isFactory();
    boolean closeable =
        created && ClassModel.of(value.getClass()).isCloseable() && !isClaimed(value);
    List<Consumer<Object>> actions = created ? binding.terms().closeActions() : List.of();
    Entry entry;
    synchronized (this) {
      entry = new Entry(binding, cell, value, closeable && claim(value), actions);
      if (!sealed) {
        if (entry.closesValue() || !actions.isEmpty()) {
          entries.add(entry);
        }
        for (int i = 0; i < journals.size(); i++) {
          journals.get(i).add(entry);
        }
        cell.set(value);
        return null;
      }
    }
    return dispose(List.of(entry));
  }

  /** Starts noting what is created, until {@link #commit} or {@link #rollBack}. */
  public synchronized List<Entry> begin() {
    List<Entry> journal = new ArrayList<>();
    journals = new ArrayList<>(journals);
    journals.add(journal);
    return journal;
  }

  public synchronized void commit(List<Entry> journal) {
    journals.removeIf(each -> each == journal);
  }

  /** Empties the cells that a journal noted, and returns the entries that must be disposed of. */
  public synchronized List<Entry> rollBack(List<Entry> journal) {
    commit(journal);
    Set<Entry> undone = Collections.newSetFromMap(new IdentityHashMap<>());
    undone.addAll(journal);
    List<Entry> disposable = entries.stream().filter(undone::contains).toList();
    entries.removeIf(undone::contains);
    for (Entry entry : journal) {
      requireNonNull(entry.cell()).set(null);
      if (entry.closesValue()) {
        requireNonNull(claimed).remove(entry.value());
      }
    }
    return disposable;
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

package dev.weft.internal.thread;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.ScopeState;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Holds the parts of one object to one snapshot: its constructor's parameters, the fields of each
 * class, and its methods' parameters. A change by its own thread moves it on, since that thread
 * must see what it did. So does one by a singleton that it may have waited for, since it would see
 * that too if its own thread had created the singleton.
 */
public final class Pin {
  /** Beyond this, the oldest were left by constructors that threw. */
  private static final int MOST_OBJECTS = 64;

  private final @Nullable Object[] thread = ThreadState.get();
  private final ScopeState scope;
  private @Nullable Snapshot snapshot;
  private @Nullable Object token;
  private @Nullable Object object;
  private @Nullable Object lastChangeByASingleton;
  private boolean mayHaveWaited;

  /** Null once the first part has been asked for. */
  private @Nullable ClassModel unbegun;

  /** Takes the object's model, unless some part of it has been injected or it is a class. */
  public Pin(ScopeState scope, @Nullable ClassModel model) {
    this.scope = scope;
    this.unbegun = model;
  }

  /** The object's model if this is its first part, which chooses the snapshot for all. */
  public @Nullable ClassModel takeFirstPart() {
    ClassModel model = unbegun;
    unbegun = null;
    return model;
  }

  /** Called after this thread has changed any scope. */
  public static void releaseAll() {
    Object[] thread = ThreadState.get();
    if (thread[ThreadState.PIN_TOKEN] != null) {
      thread[ThreadState.PIN_TOKEN] = null;
    }
    Creation creation = Frame.creationAt(ThreadState.top(thread));
    Creation keeper = creation == null ? null : creation.keeper();
    if (keeper != null && keeper.binding().lifetime() == Lifetime.SINGLETON) {
      keeper.scope().tree().noteChangeByASingleton();
    }
  }

  /** Notes that one of the parts needs singletons which may not exist yet. */
  public void mayWait() {
    mayHaveWaited = true;
  }

  public Snapshot snapshot() {
    Snapshot held = snapshot;
    if (held == null
        || token != thread[ThreadState.PIN_TOKEN]
        || scope.isClosed()
        || (mayHaveWaited && lastChangeByASingleton != scope.tree().lastChangeByASingleton())) {
      lastChangeByASingleton = scope.tree().lastChangeByASingleton();
      held = scope.snapshot();
      moveTo(held);
    }
    return held;
  }

  public void moveTo(Snapshot later) {
    if (thread[ThreadState.PIN_TOKEN] == null) {
      thread[ThreadState.PIN_TOKEN] = new Object();
    }
    token = thread[ThreadState.PIN_TOKEN];
    snapshot = later;
  }

  /** Keeps it for the next of an object's constructors, which can pass nothing to one another. */
  public void keepFor(Object underConstruction) {
    object = underConstruction;
    Deque<Pin> pins = pinsOf(thread);
    pins.push(this);
    if (pins.size() > MOST_OBJECTS) {
      pins.removeLast();
    }
  }

  /** Takes back the pin that was kept for an object, or else makes one. */
  public static Pin takeFor(Object underConstruction, ScopeState scope) {
    Deque<Pin> pins = pinsOf(ThreadState.get());
    int later = 0;
    for (Pin pin : pins) {
      if (pin.object == underConstruction) {
        for (int i = 0; i <= later; i++) {
          pins.pop().object = null;
        }
        return pin.scope == scope ? pin : new Pin(scope, null);
      }
      later++;
    }
    return new Pin(scope, null);
  }

  /** Held softly, because a constructor that throws leaves its pin behind. */
  @SuppressWarnings("unchecked")
  private static Deque<Pin> pinsOf(@Nullable Object[] thread) {
    Reference<Deque<Pin>> held = (Reference<Deque<Pin>>) thread[ThreadState.PINNED_OBJECTS];
    Deque<Pin> pins = held == null ? null : held.get();
    if (pins == null) {
      pins = new ArrayDeque<>(4);
      thread[ThreadState.PINNED_OBJECTS] = new SoftReference<>(pins);
    }
    return pins;
  }
}

package dev.weft.internal.thread;

import dev.weft.Lifetime;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.ScopeState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of what a thread is doing: staying in a scope, or creating a value there. */
public abstract class Frame {
  final ScopeState scope;
  final @Nullable Frame outer;

  /** Whether it was involved in a refused call of {@link EnteredScope#close}. */
  boolean leftOutOfOrder;

  /** Whether it wires what outlasts a request as a singleton does: a module, factory or class. */
  public boolean wiresLastingObject;

  private final boolean watched;

  protected Frame(ScopeState scope, @Nullable Frame outer) {
    this(scope, outer, false);
  }

  Frame(ScopeState scope, @Nullable Frame outer, boolean watchful) {
    this.scope = scope;
    this.outer = outer;
    this.watched = watchful || isWatched(outer);
  }

  /** The scope that is current during it. */
  public final ScopeState scope() {
    return scope;
  }

  public final @Nullable Frame outer() {
    return outer;
  }

  /** The singleton that this very frame creates, if any. */
  public final @Nullable Binding singleton() {
    return this instanceof Creation creation && creation.binding().lifetime() == Lifetime.SINGLETON
        ? creation.binding()
        : null;
  }

  /** Whether what it is given outlasts a request. */
  public final boolean isForLastingObject() {
    return wiresLastingObject || singleton() != null;
  }

  /** Called when the program enters a scope directly inside it, which it may never leave. */
  protected void noteCovered() {}

  /** Whether the constructor that is running in this frame is to inject nothing. */
  public boolean suspendsCaller() {
    return false;
  }

  /** The innermost creation at or outside this frame. */
  protected @Nullable Creation creation() {
    return creationAt(outer);
  }

  /** The attempts on whose behalf the thread is working. */
  List<Attempt> attempts() {
    return attemptsAt(outer);
  }

  @Override
  public String toString() {
    return scope.toString();
  }

  public static @Nullable Creation creationAt(@Nullable Frame frame) {
    return frame == null ? null : frame.creation();
  }

  /**
   * Whether it is or lies in a frame that must see each {@code new}: a {@link Creation}, which
   * notes what it is given, or a {@link Suspension}. A hot tree of prototypes has no such frames.
   */
  public static boolean isWatched(@Nullable Frame frame) {
    return frame != null && frame.watched;
  }

  public static List<Attempt> attemptsAt(@Nullable Frame frame) {
    return frame == null ? List.of() : frame.attempts();
  }
}

package dev.weft.internal.thread;

import dev.weft.Lifetime;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.Attempt;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.HelperRequests;
import dev.weft.internal.state.OwnedValues;
import dev.weft.internal.state.Provisional;
import dev.weft.internal.state.ScopeState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frame in which a thread creates one value, or wires one object. */
public final class Creation extends Frame {
  private static final int MOST_DELIVERIES = 16;

  /** Something that it was given, and has no receipts for yet. */
  public record Delivery(DependencyGroup group, Snapshot snapshot, @Nullable Delivery earlier) {}

  private final @Nullable Object[] thread;
  private final Binding binding;
  private final @Nullable Dependency via;
  private final @Nullable Snapshot chosenIn;
  private final @Nullable Cell cell;
  private final @Nullable Creation asker;
  private final int depth;
  private final List<Attempt> attempts;

  /** Those, and the attempts whose provisional values it was given. */
  private List<Attempt> dependsOn;

  /** Set before the cell is claimed, so that no failure can come between the two. */
  public @Nullable Claim claim;

  /** Where the value goes. It outlasts the scope's own reference, which closing clears. */
  public @Nullable OwnedValues owned;

  /** The snapshot of the constructor's parameters, if the object has members to inject too. */
  public @Nullable Pin pin;

  /** Prototypes that were created for it in advance, since they have no cell to be found in. */
  private @Nullable Map<Creation, Object> madeAhead;

  private @Nullable Delivery delivered;
  private boolean removedByOwnThread;

  /** The descendant of its scope that its factory asked last, whose value it may pass on. */
  public @Nullable ScopeState askedBelow;

  /**
   * Describes a creation, which has not been entered.
   *
   * @param via the dependency that asked for it, if any
   * @param chosenIn the asking scope's snapshot; null for wiring
   * @param cell where the value is kept; null for a prototype
   */
  public Creation(
      @Nullable Object[] thread,
      @Nullable Frame outer,
      ScopeState home,
      Binding binding,
      @Nullable Dependency via,
      @Nullable Snapshot chosenIn,
      @Nullable Cell cell) {
    super(home, outer, true);
    this.thread = thread;
    this.binding = binding;
    this.via = via;
    this.chosenIn = chosenIn;
    this.cell = cell;
    this.asker = creationAt(outer);
    this.depth = asker == null ? 1 : asker.depth + (isWiringFor(asker) ? 0 : 1);
    this.attempts = attemptsAt(outer);
    this.dependsOn = attempts;
  }

  /** Wiring a factory or a product is a frame of its own, but no link of a chain. */
  private boolean isWiringFor(Creation other) {
    return binding == other.binding && via == null && cell != null && cell != other.cell;
  }

  @Override
  protected Creation creation() {
    return this;
  }

  @Override
  List<Attempt> attempts() {
    return attempts;
  }

  public Binding binding() {
    return binding;
  }

  public @Nullable Dependency via() {
    return via;
  }

  /** The snapshot in which it was asked for, or the value that it wires was. */
  public @Nullable Snapshot chosenIn() {
    return chosenIn == null && asker != null && isWiringFor(asker) ? asker.chosenIn : chosenIn;
  }

  public @Nullable Cell cell() {
    return cell;
  }

  /** Notes a change by its thread, which may take its registration away, or an asker's. */
  public void noteOwnChange(Snapshot base, Snapshot next) {
    for (Creation each = this; each != null; each = each.asker) {
      Binding root = each.binding.root();
      each.removedByOwnThread |=
          root.owner() == base.owner() && base.contains(root) && !next.contains(root);
    }
  }

  /** If so, no change has overtaken it: a thread sees what it did. */
  public boolean wasRemovedByOwnThread() {
    return removedByOwnThread;
  }

  /** The pin of the object that it builds. */
  public Pin pin(ClassModel model) {
    if (pin == null) {
      pin = new Pin(scope, model);
    }
    return pin;
  }

  /** The creation that it is part of, if any. */
  public @Nullable Creation asker() {
    return asker;
  }

  /** How many creations are under way, counting this one. */
  public int depth() {
    return depth;
  }

  /** The attempts that take its value back if they fail. */
  public List<Attempt> dependsOn() {
    HelperRequests helpers = claim == null ? null : claim.helpersIfAny();
    if (helpers != null) {
      helpers.attempts.forEach(this::dependOn);
    }
    return Attempt.thatCanUndo(dependsOn, scope);
  }

  /** Notes that the creations which led to this one are given a provisional value. */
  public void passOn(Provisional provisional) {
    for (int i = 0; i < provisional.attempts().size(); i++) {
      Attempt attempt = provisional.attempts().get(i);
      // A creation that itself called start is no part of it.
      if (!attempts.contains(attempt)) {
        dependOn(attempt);
        warnOtherThreads(attempt);
      }
    }
  }

  private void dependOn(Attempt attempt) {
    for (Creation each = this; each != null; each = each.asker) {
      each.dependsOn = Attempt.including(attempt, each.dependsOn);
    }
  }

  /** This thread may be the helper of any creation in the scope that it has asked, or above it. */
  private void warnOtherThreads(Attempt attempt) {
    for (Snapshot asked = chain().get(0).chosenIn; asked != null; asked = asked.parent()) {
      ScopeState scope = (ScopeState) asked.owner();
      OwnedValues others = attempt.canUndo(scope) ? scope.ownedIfAny() : null;
      for (Claim other : others == null ? List.<Claim>of() : others.claimsOfOtherThreads()) {
        // The attempt's own thread knows which of its creations are part of it.
        if (!attempt.isRunBy(other.creator())) {
          other.helpers().attempts.add(attempt);
        }
      }
    }
  }

  /** Notes a delivery, once in a loop around {@code new}. Returns false when it holds too many. */
  public boolean noteDelivery(DependencyGroup group, Snapshot snapshot) {
    int count = 0;
    for (Delivery each = delivered; each != null; each = each.earlier, count++) {
      if (each.group == group && each.snapshot == snapshot) {
        return true;
      }
    }
    delivered = new Delivery(group, snapshot, delivered);
    return count < MOST_DELIVERIES;
  }

  public @Nullable Delivery takeDeliveries() {
    Delivery latest = delivered;
    delivered = null;
    return latest;
  }

  /** The creation that keeps what this one is given: itself, unless it makes a prototype. */
  public @Nullable Creation keeper() {
    Creation keeper = this;
    while (keeper != null && keeper.binding.lifetime() == Lifetime.PROTOTYPE) {
      keeper = keeper.asker;
    }
    // The wiring of a factory or a product is a frame inside the value's own.
    return keeper != null && keeper.asker != null && keeper.isWiringFor(keeper.asker)
        ? keeper.asker
        : keeper;
  }

  public void addMadeAhead(Creation prototype, Object value) {
    if (madeAhead == null) {
      madeAhead = new LinkedHashMap<>();
    }
    madeAhead.put(prototype, value);
  }

  /** The prototype that was made in advance for this very request, if any. */
  public @Nullable Object takeMadeAhead() {
    for (Creation each = asker; each != null && each.depth == depth - 1; each = each.asker) {
      Map<Creation, Object> made = each.madeAhead != null ? each.madeAhead : Map.of();
      for (Creation other : made.keySet()) {
        if (other.binding == binding && other.via == via && other.scope == scope) {
          return made.remove(other);
        }
      }
    }
    return null;
  }

  /** The creations from the outermost one to this one. */
  public List<Creation> chain() {
    List<Creation> chain = new ArrayList<>();
    for (Creation each = this; each != null; each = each.asker) {
      chain.add(each);
    }
    Collections.reverse(chain);
    return chain;
  }

  public void enter() {
    ThreadState.push(thread, this);
  }

  /** Restores the thread's frame, and ends its claim. */
  public void leave() {
    ThreadState.setTop(thread, outer);
    if (claim != null && cell != null) {
      // Most callers have ended it, and a second volatile write would cost a fence.
      if (!claim.ended) {
        claim.ended = true;
      }
      claim.wakeWaiters();
      if (cell.pending() == claim) {
        cell.replacePending(claim, null);
      }
      if (owned != null) {
        owned.untrack(claim);
      }
    }
  }
}

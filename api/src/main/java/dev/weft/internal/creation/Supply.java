package dev.weft.internal.creation;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.state.Claim;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.thread.Creation;
import dev.weft.internal.thread.Frame;
import dev.weft.internal.thread.Pin;
import dev.weft.internal.thread.ThreadState;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a group of dependencies, all from one snapshot. */
public record Supply(Answer answer, Snapshot snapshot) {
  public static Supply of(DependencyGroup group, Snapshot snapshot) {
    Answer answer = AnswerCache.find(group, snapshot.layout());
    return answer != null && stands(answer, snapshot)
        ? new Supply(delivered(answer, snapshot), snapshot)
        : prepare(group, sourceOf(group.dependencies(), snapshot));
  }

  /** The value of a required group of one, or what {@link Creator#complete} turns into it. */
  public static Object begin(DependencyGroup group, Snapshot snapshot) {
    Answer answer = AnswerCache.find(group, snapshot.layout());
    Snapshot source = snapshot;
    if (answer == null || !stands(answer, snapshot)) {
      Supply fresh = prepare(group, sourceOf(group.dependencies(), snapshot));
      answer = fresh.answer;
      source = fresh.snapshot;
    } else {
      delivered(answer, snapshot);
    }
    Object point = answer.points().get(0);
    return point instanceof Source varying ? requireNonNull(varying.begin(source)) : point;
  }

  /**
   * The short way of {@code get(type)}. It gives null unless the scope is open, has a settled
   * answer, and no creation is under way that would have to be noted as the asker.
   */
  public static @Nullable Object knownValueOf(Class<?> type, ScopeState scope) {
    // Tested after the thread's state, these would double the time of get on JDK 17.
    if (scope.isClosed() || scope.isCreating()) {
      return null;
    }
    Object[] thread = ThreadState.get();
    Frame top = ThreadState.top(thread);
    if (Frame.creationAt(top) != null) {
      return null;
    }
    Snapshot snapshot = scope.snapshot();
    Answer answer = AnswerCache.findLookupOf(type, snapshot.layout());
    if (answer == null || !answer.settled()) {
      return null;
    }
    if (answer.constants() != null) {
      return answer.constants()[0];
    }
    Source source = (Source) answer.points().get(0);
    Assembly assembly = source instanceof Planned planned ? planned.assembly() : null;
    return assembly != null ? assembly.build(snapshot, thread, top) : source.get(snapshot);
  }

  /** The supply of one of the parts of an object. */
  public static Supply of(DependencyGroup group, Pin pin) {
    ClassModel object = pin.takeFirstPart();
    if (object != null && mayBeOvertaken(ThreadState.creation(), pin.snapshot())) {
      List<Dependency> allParts = new ArrayList<>(group.dependencies());
      allParts.addAll(object.memberDependencies());
      pin.moveTo(sourceOf(allParts, pin.snapshot()));
    }
    Snapshot snapshot = pin.snapshot();
    Answer answer = AnswerCache.find(group, snapshot.layout());
    Supply supply;
    if (answer != null && answer.settled()) {
      supply = new Supply(delivered(answer, snapshot), snapshot);
    } else {
      supply = prepare(group, snapshot);
      pin.mayWait();
    }
    pin.moveTo(supply.snapshot);
    return supply;
  }

  /** What is absent now may have been there for a creation that a change has overtaken. */
  private static boolean stands(Answer answer, Snapshot snapshot) {
    return answer.settled()
        && (!answer.hasAbsent() || sourceOf(answer.group().dependencies(), snapshot) == snapshot);
  }

  private static Snapshot sourceOf(List<Dependency> needs, Snapshot present) {
    Creation creation = ThreadState.creation();
    return mayBeOvertaken(creation, present)
        ? Overtaken.snapshotFor(needs, requireNonNull(creation), present)
        : present;
  }

  /** A quick test, which spares a program of singletons the loading of {@link Overtaken}. */
  private static boolean mayBeOvertaken(@Nullable Creation creation, Snapshot present) {
    return creation != null && (creation.cell() == null || creation.chosenIn() != present);
  }

  private static Supply prepare(DependencyGroup group, Snapshot first) {
    Snapshot snapshot = first;
    while (true) {
      Answer answer = Answers.prepare(group, snapshot);
      Snapshot later = hasTie(answer) ? Ties.outlast(group, snapshot) : snapshot;
      if (later == snapshot) {
        return new Supply(delivered(answer, snapshot).forOneRequest(snapshot), snapshot);
      }
      snapshot = later;
    }
  }

  private static Answer delivered(Answer answer, Snapshot snapshot) {
    if (((ScopeState) snapshot.owner()).isCreating() && !answer.points().isEmpty()) {
      noteDelivery(answer.group(), snapshot);
    }
    return answer;
  }

  private static void noteDelivery(DependencyGroup group, Snapshot snapshot) {
    Creation creation = ThreadState.creation();
    Creation keeper = creation == null ? null : creation.keeper();
    ScopeState asked = (ScopeState) snapshot.owner();
    if (keeper == null || keeper.scope() != asked) {
      if (asked.hasGivenProvider()) {
        for (Claim other : asked.owned().claimsOfOtherThreads()) {
          other.helpers().note(group, snapshot);
        }
      }
    } else if (!keeper.noteDelivery(group, snapshot)) {
      Deliveries.writeReceipts(keeper);
    }
  }

  private static boolean hasTie(Answer answer) {
    for (int i = 0; i < answer.points().size(); i++) {
      if (answer.points().get(i) instanceof Source source && source.isTie()) {
        return true;
      }
    }
    return false;
  }

  /** The supply that injects nothing. It is not settled, so that no constructor is folded to it. */
  public static Supply empty(DependencyGroup group, Snapshot snapshot) {
    List<Object> points = Collections.nCopies(group.dependencies().size(), new Source.Absent());
    return new Supply(new Answer(group, points, false, true, null, null), snapshot);
  }

  /** A handle from a snapshot of the answer's layout to a supply, or to just its values. */
  public static MethodHandle handleOf(Answer answer) {
    if (answer.constants() != null) {
      return MethodHandles.dropArguments(
          MethodHandles.constant(Object.class, answer.constants()), 0, Snapshot.class);
    }
    MethodHandle values = ByPosition.valuesOf(answer);
    MethodHandle handle =
        values != null
            ? values
            : Access.toOwnStatic(
                    MethodHandles.lookup(), "create", Supply.class, Answer.class, Snapshot.class)
                .bindTo(answer);
    return handle.asType(MethodType.methodType(Object.class, Snapshot.class));
  }

  @SuppressWarnings("UnusedMethod") // Called through a handle.
  private static Supply create(Answer answer, Snapshot snapshot) {
    return new Supply(answer, snapshot);
  }

  /** Whether it is a value or nothing, whoever asks. The JIT folds this for a constant supply. */
  public boolean isConstant(int index) {
    Object point = answer.points().get(index);
    return !(point instanceof Source) || point instanceof Source.Absent;
  }

  /** {@link #get} for a constant, without the code that the others need. */
  public @Nullable Object getConstant(int index) {
    Object point = answer.points().get(index);
    return point instanceof Source.Absent absent ? absent.get(snapshot) : point;
  }

  /** {@link #has} for a constant. */
  public boolean hasConstant(int index) {
    return !(answer.points().get(index) instanceof Source.Absent);
  }

  public @Nullable Object get(int index) {
    Object point = answer.points().get(index);
    Object begun = point instanceof Source source ? source.begin(snapshot) : point;
    return begun instanceof Creation ? Creator.complete(begun) : begun;
  }

  /** Whether something matches, and so beats a field's default. */
  public boolean has(int index) {
    return !(answer.points().get(index) instanceof Source source) || source.has(snapshot);
  }

  public @Nullable Object[] all() {
    Object[] all = new Object[answer.points().size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = get(i);
    }
    return all;
  }
}

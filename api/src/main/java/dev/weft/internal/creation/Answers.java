package dev.weft.internal.creation;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.diagnostics.Failures;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.weaving.AgentDetector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Turns the resolver's plans into an answer that suits a whole layout. It creates no value. */
public final class Answers {
  /** Stands for a value that does not exist yet, and will be the same each time once it does. */
  private static final Object NOT_YET = new Object();

  /** Stands for a value that is made, or refused, at each request. */
  private static final Object EACH_TIME = new Object();

  private Answers() {}

  /** The cached answer, with the values that have been created since, or else a new one. */
  public static Answer prepare(DependencyGroup group, Snapshot snapshot) {
    AgentDetector.warnIfAbsent();
    Answer earlier = AnswerCache.find(group, snapshot.layout());
    Class<?> constructed = group.constructed();
    if (earlier == null
        && constructed != null
        && ((ScopeState) snapshot.owner()).tree().mayIntercept()) {
      InterceptionCheck.requireWoven(constructed, snapshot);
    }
    List<Dependency> dependencies = group.dependencies();
    Object[] points = new Object[dependencies.size()];
    boolean changed = earlier == null;
    for (int i = 0; i < points.length; i++) {
      if (earlier == null) {
        points[i] = pointOf(resolve(dependencies.get(i), snapshot), snapshot);
      } else {
        points[i] = settle(earlier.points().get(i), snapshot);
        changed |= points[i] != earlier.points().get(i);
      }
    }
    if (earlier != null && !changed) {
      return earlier;
    }
    Answer answer = Answer.of(group, points);
    AnswerCache.store(answer, snapshot);
    return answer;
  }

  private static Plan resolve(Dependency dependency, Snapshot snapshot) {
    try {
      return Resolver.resolve(dependency, snapshot, null);
    } catch (InjectionException e) {
      throw e.code() == ErrorCode.BAD_SETTING ? Failures.withAsker(e, dependency) : e;
    }
  }

  private static Object settle(Object point, Snapshot snapshot) {
    return point instanceof Planned planned
            && planned.awaitsValue
            && peek(planned.plan, snapshot) != NOT_YET
        ? pointOf(planned.plan, snapshot)
        : point instanceof Source source ? source.settle(snapshot) : point;
  }

  private static Object pointOf(Plan plan, Snapshot snapshot) {
    if (plan.kind() == Kind.ABSENT) {
      return Source.Absent.of(plan.dependency());
    }
    if (plan.mayFindNothing()) {
      return new MaybeAbsent(plan, usesOwnBindings(plan.innermost(), snapshot));
    }
    if (usesOwnBindings(plan.innermost(), snapshot)) {
      Source own = ByPosition.of(plan, snapshot);
      return own != null ? own : new Source.Unplanned(plan);
    }
    Object value = peek(plan, snapshot);
    return value == NOT_YET || value == EACH_TIME ? new Planned(plan, value == NOT_YET) : value;
  }

  /** Whether the plan names a binding that another scope of the same layout does not have. */
  private static boolean usesOwnBindings(Plan plan, Snapshot snapshot) {
    for (Snapshot scope = snapshot;
        scope != null && scope.layout().isShared();
        scope = scope.parent()) {
      for (Binding binding : plan.bindings()) {
        if (binding.owner() == scope.owner()) {
          return true;
        }
      }
    }
    return false;
  }

  /** The plan's value if it is always the same and exists, or else why not. */
  private static Object peek(Plan plan, Snapshot snapshot) {
    Dependency dependency = plan.dependency();
    Kind kind = plan.kind();
    if (kind == Kind.ONE) {
      return peek(plan.binding());
    }
    if (kind == Kind.MANY && dependency.form() != Dependency.Form.ARRAY) {
      return peekAll(plan);
    }
    if (kind == Kind.CONVERTED && dependency.form() != Dependency.Form.ARRAY) {
      return peekConverted(plan);
    }
    if (kind == Kind.PRESENT) {
      Object inner = peek(plan.wrapped(), snapshot);
      return inner == NOT_YET || inner == EACH_TIME ? inner : Optional.of(inner);
    }
    // A provider of a collection has to know who asked, to leave a composite out.
    boolean ofThisScope =
        (kind == Kind.PROVIDER || kind == Kind.SCOPE) && !dependency.innermost().isPlural();
    return ofThisScope && !snapshot.layout().isShared() ? Plans.require(plan, snapshot) : EACH_TIME;
  }

  private static Object peek(Binding binding) {
    return binding.lifetime() != Lifetime.SINGLETON
        ? EACH_TIME
        : Objects.requireNonNullElse(binding.singletonValue(), NOT_YET);
  }

  private static Object peekAll(Plan plan) {
    List<Object> values = new ArrayList<>();
    for (Binding binding : plan.bindings()) {
      Object value = peek(binding);
      if (value == NOT_YET || value == EACH_TIME) {
        return value;
      }
      values.add(value);
    }
    return Shapes.collect(plan, values);
  }

  private static Object peekConverted(Plan plan) {
    try {
      return plan.binding().isUsed() ? plan.convert() : NOT_YET;
    } catch (InjectionException reportedWhenAskedFor) {
      return EACH_TIME;
    }
  }
}

package dev.weft.internal.validation;

import static java.util.Objects.requireNonNull;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Problem;
import dev.weft.internal.diagnostics.Faults;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DeclaredMembers;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.state.ScopeTree;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the problems of a walk, with those that have one cause merged into one. */
public final class Validation {
  /** Each search for near matches reads every registration, so only the first problems get one. */
  private static final int MOST_THOROUGH = 100;

  private final Snapshot scope;
  private final DependencyWalk walk;
  private final Map<Object, Problem> problemsByCause = new LinkedHashMap<>();

  // Only the build's check has these.
  private final @Nullable Occurrences occurrences;
  private final @Nullable Doubts doubts;

  private Validation(Snapshot scope, @Nullable Occurrences occurrences, @Nullable Doubts doubts) {
    this.scope = scope;
    this.occurrences = occurrences;
    this.doubts = doubts;
    this.walk = new DependencyWalk(scope, DependencyWalk.Purpose.VALIDATING);
  }

  /** Checks all that a scope sees, and throws the problems together. */
  public static Validation run(Snapshot scope, List<Class<?>> createdWithNew) {
    Validation validation = new Validation(scope, null, null);
    validation.checkAll(createdWithNew, List.of());
    validation.throwProblems();
    return validation;
  }

  /** Checks the same and what the program's code asks for, and says where each problem arises. */
  public static List<Occurrences.Occurrence> locate(
      Snapshot scope, List<CodeRequest> requests, Doubts doubts) {
    Occurrences occurrences = new Occurrences();
    Validation validation = new Validation(scope, occurrences, doubts);
    validation.checkAll(List.of(), requests);
    return occurrences.of(validation.problemsByCause);
  }

  private void checkAll(List<Class<?>> createdWithNew, List<CodeRequest> requests) {
    Set<Class<?>> unregistered = new LinkedHashSet<>(createdWithNew);
    for (Snapshot snapshot : scope.lineage()) {
      for (Class<?> passedOver : snapshot.policies().passedOver()) {
        unregistered.add(passedOver);
        if (isOn(ClassModel.of(passedOver).traits())) {
          NullMemberChecks.findUnstarted(passedOver, scope, problemsByCause);
        }
      }
    }
    boolean hasRecords = false;
    for (Binding binding : scope.visibleBindings()) {
      hasRecords |= binding.recipe().readsRecord();
      // An overridden binding is checked only if some collection reaches it.
      if (isOn(binding.options()) && !Resolver.isOverridden(binding, scope)) {
        walk.add(binding);
      }
    }
    List<ClassModel> models = addUnregistered(unregistered);
    for (CodeRequest request : requests) {
      ClassModel created = request.created();
      if (created != null) {
        unregistered.add(created.type());
        if (!isOn(created.traits())) {
          continue;
        }
        models.add(created);
      }
      walk.add(request);
    }
    checkWiring();
    checkClasses(models);
    if (hasRecords) {
      RecordChecks.find(walk.nodes, scope, unregistered, this::add);
    }
  }

  /** Checks that the dependencies can be satisfied by a scope or its children. */
  public static void check(Snapshot scope, List<Dependency> dependencies) {
    Validation validation = new Validation(scope, null, null);
    validation.walk.add(dependencies);
    validation.checkWiring();
    validation.throwProblems();
  }

  /** The length of the longest known chain of dependencies that starts at a checked binding. */
  public int heightOf(Binding binding) {
    return walk.add(binding).height;
  }

  private boolean isOn(DeclaredOptions options) {
    try {
      return Resolver.isOn(options, scope);
    } catch (InjectionException e) {
      addAll(e.problems());
      return false;
    }
  }

  private List<ClassModel> addUnregistered(Set<Class<?>> types) {
    List<ClassModel> models = new ArrayList<>();
    for (Class<?> type : types) {
      try {
        ClassModel model = ClassModel.of(type);
        model.checkConstructedWithNew();
        if (isOn(model.traits())) {
          walk.add(model.memberDependencies());
          models.add(model);
        }
      } catch (InjectionException e) {
        addAll(e.problems());
      }
    }
    return models;
  }

  private void checkWiring() {
    walk.complete();
    for (DependencyWalk.Refusal refusal : walk.refusals) {
      add(refusal);
    }
    Node tallest = null;
    for (Node node : walk.nodes) {
      for (Edge edge : node.edges) {
        check(edge);
      }
      if (node.binding != null && (tallest == null || node.height > tallest.height)) {
        tallest = node;
      }
    }
    for (List<Node> knot : walk.knots) {
      Set<Binding> members = new HashSet<>();
      knot.forEach(node -> members.add(node.binding()));
      problemsByCause.putIfAbsent(members, CycleReport.report(knot));
      if (occurrences != null) {
        occurrences.addCycle(members, knot);
      }
    }
    if (tallest != null && tallest.height > Faults.MAX_DEPTH) {
      List<Binding> chain = new ArrayList<>();
      for (Node node = tallest; node != null; node = node.deepest) {
        chain.add(node.binding());
      }
      problemsByCause.put(ErrorCode.TOO_DEEP, Faults.tooDeep(chain));
    }
  }

  private void check(Edge edge) {
    Plan plan = edge.plan;
    CodeRequest kept = occurrences == null ? null : edge.staticRequest();
    if (plan.kind() == Kind.CONVERTED) {
      try {
        plan.convert();
      } catch (InjectionException e) {
        merge(
            List.of(plan.binding().root(), plan.dependency().selector()),
            edge,
            () -> withAsker(e, edge));
      }
    } else if (plan.kind() == Kind.ABSENT) {
      Binding ignored = IgnoredSettings.behind(plan.dependency(), edge.snapshot);
      if (ignored != null) {
        merge(
            List.of(ignored, plan.dependency().selector()),
            edge,
            () -> IgnoredSettings.report(ignored, edge));
      } else if (occurrences == null && edge.staysEmpty()) {
        // No error: the class may serve requests too, through new.
        Report.warn(Faults.staysEmpty(plan, edge.trail(), edge.from.binding()).message());
      }
    } else if (kept != null && edge.needsChild()) {
      merge(
          ErrorCode.CAPTIVE,
          edge,
          () -> Faults.keptByClass(plan, scope, edge.trail(), kept.place()));
    } else if (edge.isCaptive()) {
      Binding wanted = requireNonNull(edge.to).binding();
      merge(
          wanted,
          edge,
          () -> Faults.captive(wanted, plan.dependency(), edge.trail(), edge.singleton()));
    } else if (plan.isFailure()
        && !edge.isLeftToChild()
        && (doubts == null || !doubts.excuse(edge))) {
      Dependency wanted = plan.dependency();
      boolean captive = edge.snapshot.expects(wanted);
      Object cause =
          plan.kind() == Kind.AMBIGUOUS
              ? plan.bindings()
              : Arrays.asList(wanted.element(), wanted.implementation(), captive);
      merge(cause, edge, () -> unresolved(edge));
    }
  }

  private Report unresolved(Edge edge) {
    List<Snapshot> lineage = scope.lineage();
    List<Snapshot> below = lineage.subList(lineage.indexOf(edge.snapshot) + 1, lineage.size());
    boolean thorough = problemsByCause.size() < MOST_THOROUGH;
    Report report =
        Faults.of(edge.plan, edge.snapshot, below, edge.trail(), edge.singleton(), thorough);
    boolean expected = lineage.stream().anyMatch(each -> each.expects(edge.plan.dependency()));
    return report.code() == ErrorCode.MISSING && edge.inChild && !expected
        ? report.fix("or, if child scopes register it, say so with expect")
        : report;
  }

  private void merge(Object shared, Edge edge, Supplier<Problem> first) {
    Object cause = occurrences == null ? shared : occurrences.add(shared, edge);
    Problem known = problemsByCause.get(cause);
    if (known == null) {
      problemsByCause.put(cause, first.get());
    } else if (known instanceof Report report) {
      edge.trail().addTo(report);
      Binding singleton = report.code() == ErrorCode.CAPTIVE ? edge.singleton() : null;
      if (singleton != null) {
        report.with("singleton", singleton.toString());
      }
    }
  }

  private static Problem withAsker(InjectionException e, Edge edge) {
    Problem problem = e.problems().get(0);
    return problem instanceof Report report ? edge.trail().addTo(report) : problem;
  }

  private void checkClasses(List<ClassModel> unregistered) {
    Set<ClassModel> models = new LinkedHashSet<>(unregistered);
    Set<ClassModel> built = new HashSet<>(unregistered);
    for (Node node : walk.nodes) {
      try {
        if (node.binding != null && !node.binding.isBorrowed()) {
          addModels(node.binding, models, built);
        }
      } catch (InjectionException reportedByTheWalk) {
        // A class that cannot be read has no members to check.
      }
    }
    for (ClassModel model : models) {
      for (DeclaredMembers level : model.levels()) {
        NullMemberChecks.find(level, scope, problemsByCause);
      }
    }
    checkInterception(models, built);
  }

  private static void addModels(Binding binding, Set<ClassModel> all, Set<ClassModel> built) {
    all.add(ClassModel.of(Types.erase(binding.type())));
    Object holder = binding.recipe().wiredByOwner();
    if (holder != null) {
      all.add(ClassModel.of(holder.getClass()));
    }
    if (binding.recipe() instanceof Recipe.Construct construct) {
      built.add(construct.model());
    }
  }

  private void checkInterception(Set<ClassModel> all, Set<ClassModel> built) {
    ScopeTree tree = ((ScopeState) scope.owner()).tree();
    for (ClassModel model : all) {
      try {
        if (model.intercepts()) {
          checkInterceptorsOf(model.type());
        }
        if (tree.mayIntercept() && built.contains(model)) {
          InterceptionCheck.requireWoven(model.type(), scope);
        }
      } catch (InjectionException e) {
        for (Problem problem : e.problems()) {
          add(problem, model.type());
        }
      }
    }
  }

  private void checkInterceptorsOf(Class<?> type) {
    List<Class<? extends Annotation>> unserved = InterceptionCheck.unserved(type, scope);
    if (doubts != null) {
      unserved.removeIf(doubts::awaitInterceptor);
    }
    for (Object cause : InterceptionCheck.reportUnserved(type, unserved, scope, problemsByCause)) {
      locate(cause, type);
    }
  }

  private void add(DependencyWalk.Refusal refusal) {
    AnnotatedElement asker = refusal.point() == null ? null : refusal.point().source();
    for (Problem problem : refusal.error().problems()) {
      add(problem, asker);
      if (asker != null
          && problem.code() == ErrorCode.BAD_SETTING
          && problemsByCause.get(problem.message()) instanceof Report report) {
        report.with("wanted by", Names.of(asker));
      }
    }
  }

  private void addAll(List<Problem> problems) {
    for (Problem problem : problems) {
      add(problem, null);
    }
  }

  private void add(Problem problem, @Nullable AnnotatedElement subject) {
    if (doubts == null || !doubts.awaitSettings() || !Report.isAbsence(problem)) {
      problemsByCause.putIfAbsent(problem.message(), problem);
      locate(problem.message(), subject);
    }
  }

  private void locate(Object cause, @Nullable AnnotatedElement subject) {
    if (occurrences != null && subject != null) {
      occurrences.add(cause, List.of(subject));
    }
  }

  private void throwProblems() {
    if (!problemsByCause.isEmpty()) {
      throw new InjectionException(new ArrayList<>(problemsByCause.values()));
    }
  }
}

package dev.weft.internal.validation;

import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.Problem;
import dev.weft.internal.layers.SnapshotSources;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.Condition;
import dev.weft.internal.settings.SettingsRecord;
import dev.weft.internal.types.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bad and missing keys of settings records, and the keys that nothing reads. */
final class RecordChecks {
  private RecordChecks() {}

  /**
   * Finds the problems of the records that a walk has reached.
   *
   * @param unregistered the components that are made with {@code new}, also those that are off
   * @param found takes each problem, with the record if it is that of one
   */
  static void find(
      List<Node> nodes,
      Snapshot scope,
      Collection<Class<?>> unregistered,
      BiConsumer<Problem, @Nullable Class<?>> found) {
    Set<SettingsRecord> checked = new LinkedHashSet<>();
    for (Node node : nodes) {
      if (node.binding != null && node.binding.recipe() instanceof Recipe.FromSettings recipe) {
        checked.add(recipe.record());
        Class<?> type = Types.erase(node.binding.type());
        problemsOf(recipe.record(), node).forEach(problem -> found.accept(problem, type));
      }
    }
    List<SettingsRecord> readers = new ArrayList<>();
    for (Binding binding : scope.visibleBindings()) {
      if (binding.recipe() instanceof Recipe.FromSettings recipe) {
        readers.add(recipe.record());
      }
    }
    Set<String> named = namedKeys(scope, unregistered);
    SettingsRecord.unreadKeys(checked, readers, named, SnapshotSources.of(scope))
        .forEach(problem -> found.accept(problem, null));
  }

  private static List<Problem> problemsOf(SettingsRecord record, Node node) {
    Binding binding = node.binding();
    if (binding.singletonValue() != null) {
      return List.of();
    }
    boolean ofChildren =
        binding.lifetime() == Lifetime.PER_SCOPE && binding.owner() == node.snapshot.owner();
    return record.check(SnapshotSources.of(node.snapshot)).stream()
        .filter(problem -> !ofChildren || !Report.isAbsence(problem))
        .toList();
  }

  /** The keys that conditions and injection points name, whether they are switched on or off. */
  private static Set<String> namedKeys(Snapshot scope, Collection<Class<?>> unregistered) {
    DependencyWalk walk = new DependencyWalk(scope, DependencyWalk.Purpose.DRAWING);
    List<Condition> conditions = new ArrayList<>();
    List<Dependency> points = new ArrayList<>();
    scope.visibleBindings().forEach(walk::add);
    for (Class<?> component : unregistered) {
      try {
        walk.add(ClassModel.of(component).memberDependencies());
        conditions.addAll(Condition.on(component));
      } catch (InjectionException reportedAlready) {
        // A class that is refused reads nothing.
      }
    }
    walk.complete();
    for (Node node : walk.nodes) {
      node.edges.forEach(edge -> points.add(edge.plan.dependency()));
      if (node.binding != null) {
        conditions.addAll(node.binding.options().conditions());
      }
    }
    walk.refusals.forEach(refusal -> Stream.ofNullable(refusal.point()).forEach(points::add));
    return Stream.concat(
            conditions.stream().flatMap(condition -> condition.spellings().stream()),
            points.stream().map(point -> point.innermost().selector().qualifier().name()))
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }
}

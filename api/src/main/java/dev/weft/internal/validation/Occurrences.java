package dev.weft.internal.validation;

import dev.weft.Problem;
import dev.weft.internal.registry.Binding;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps where in the program each problem of a validation arises, for the build's check. */
public final class Occurrences {
  /**
   * One appearance of a problem.
   *
   * @param subjects the most telling first: the places of requests, reflected classes, members and
   *     parameters, and the stack frames of registrations
   */
  public record Occurrence(Problem problem, List<Object> subjects) {}

  private final Map<Object, List<List<Object>>> byCause = new HashMap<>();

  Occurrences() {}

  /** Notes an edge that failed, and returns a cause that no other injection point shares. */
  Object add(Object cause, Edge edge) {
    CodeRequest root = edge.staticRequest();
    AnnotatedElement point = edge.plan.dependency().source();
    Object own = Arrays.asList(cause, point != null ? point : edge.request, root);
    List<Object> subjects = new ArrayList<>(root == null ? List.of() : List.of(root.place()));
    subjects.addAll(subjectsOf(edge));
    add(own, subjects);
    return own;
  }

  void add(Object cause, List<Object> subjects) {
    byCause.computeIfAbsent(cause, unused -> new ArrayList<>()).add(subjects);
  }

  void addCycle(Object cause, List<Node> knot) {
    List<Object> subjects = new ArrayList<>();
    for (Node node : knot) {
      node.edges.stream()
          .filter(edge -> edge.inCycle)
          .forEach(edge -> subjects.addAll(subjectsOf(edge)));
    }
    add(cause, subjects);
  }

  private static List<Object> subjectsOf(Edge edge) {
    CodeRequest request = edge.request;
    Binding asker = edge.from.binding;
    return Stream.<@Nullable Object>of(
            request == null ? null : request.place(),
            edge.plan.dependency().source(),
            asker == null ? null : asker.origin().frame())
        .filter(Objects::nonNull)
        .toList();
  }

  List<Occurrence> of(Map<Object, Problem> problemsByCause) {
    List<Occurrence> all = new ArrayList<>();
    problemsByCause.forEach(
        (cause, problem) -> {
          for (List<Object> subjects : byCause.getOrDefault(cause, List.of(elementsIn(cause)))) {
            all.add(new Occurrence(problem, subjects));
          }
        });
    return all;
  }

  /** The problems of classes are filed under the class or the member. */
  private static List<Object> elementsIn(Object cause) {
    Collection<?> parts = cause instanceof Collection<?> several ? several : List.of(cause);
    return parts.stream()
        .filter(AnnotatedElement.class::isInstance)
        .map(Object.class::cast)
        .toList();
  }
}

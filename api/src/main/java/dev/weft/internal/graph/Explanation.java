package dev.weft.internal.graph;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Lifetime;
import dev.weft.internal.diagnostics.NearMatches;
import dev.weft.internal.layers.SnapshotSources;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.types.Selector;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Says why each candidate for a dependency won or lost. */
public final class Explanation {
  private static final String UNNAMED = "a map takes only named registrations";

  private final Snapshot scope;
  private final Plan plan;
  private final StringJoiner text = new StringJoiner("\n");

  /** The registrations that offer the wanted type itself, and not just an element of it. */
  private final List<Binding> ofWholeType;

  private Explanation(Dependency dependency, Snapshot scope) {
    this.scope = scope;
    this.plan = Resolver.resolve(dependency, scope, null);
    this.ofWholeType = registrationsFor(dependency.selector(), true);
  }

  private List<Binding> registrationsFor(Selector selector, boolean converting) {
    return Resolver.candidates(selector, converting, scope).stream().map(Binding::root).toList();
  }

  public static String of(Dependency dependency, Snapshot scope) {
    try {
      return new Explanation(dependency.innermost(), scope).write();
    } catch (InjectionException e) {
      if (e.code() == ErrorCode.UNSUPPORTED) {
        throw e;
      }
      // A setting that the answer depends on is bad, which is the explanation.
      return Text.clipped(dependency.innermost().selector() + " in " + scope + ": " + e.code())
          + "\n"
          + e.getMessage();
    }
  }

  private String write() {
    Dependency wanted = plan.dependency();
    text.add(Text.clipped(wanted.selector() + " in " + scope + ": " + outcome()));
    Set<Binding> candidates = new LinkedHashSet<>(ofWholeType);
    if (wanted.isPlural()) {
      candidates.addAll(registrationsFor(wanted.elementMatcher(), false));
    }
    plan.bindings().forEach(chosen -> candidates.add(chosen.root()));
    Map<Binding, Binding> chosenByRoot = new HashMap<>();
    plan.bindings().forEach(chosen -> chosenByRoot.put(chosen.root(), chosen));
    candidates.forEach(candidate -> judge(candidate, chosenByRoot.get(candidate), candidates));
    if (plan.kind() != Kind.SCOPE) {
      NearMatches.of(wanted, scope, candidates).forEach(near -> line("no match", near));
    }
    if (plan.isSingleValue()) {
      listInterceptors(Interception.classOf(plan.binding().root()));
    } else if (plan.bindings().isEmpty()) {
      listInterceptors(wanted.selector().rawType());
    }
    return text.toString();
  }

  private void listInterceptors(Class<?> type) {
    for (Interception each : Interception.of(type, scope)) {
      Binding interceptor = each.interceptor();
      String label = Recipe.Intercept.labelFor(each.annotation());
      if (interceptor == null) {
        line("MISSING", label);
      } else {
        line("around", label + ", " + interceptor.origin());
        String methods = each.methods().isEmpty() ? "" : ": " + each.methods();
        line("", "of " + interceptor.owner() + ", priority " + interceptor.priority() + methods);
      }
    }
  }

  private String outcome() {
    return switch (plan.kind()) {
      case ONE, CONVERTED -> {
        Binding winner = plan.binding().root();
        yield winner.lifetime() == Lifetime.PER_SCOPE
                && winner.owner() == scope.owner()
                && !scope.policies().isOwnRequest()
            ? "CAPTIVE, since only its children have a " + winner.label()
            : winner.label();
      }
      case MANY, PROVIDERS ->
          plan.bindings().size() + (plan.bindings().size() == 1 ? " value" : " values");
      case SCOPE -> "the scope itself";
      case AMBIGUOUS -> "AMBIGUOUS";
      default -> {
        if (scope.expects(plan.dependency())) {
          yield "expected from child scopes";
        }
        yield plan.kind() == Kind.ABSENT && !plan.dependency().isOptional()
            ? "0 values"
            : "MISSING";
      }
    };
  }

  /** Writes a candidate's lines; {@code chosen} is the candidate as the plan has it, if it does. */
  private void judge(Binding candidate, @Nullable Binding chosen, Set<Binding> candidates) {
    String verdict = plan.kind() == Kind.AMBIGUOUS ? "tied" : plan.collects() ? "included" : "won";
    line(chosen == null ? "lost" : verdict, candidate.toString());
    String facts =
        (candidate.options().shortLived() ? "short-lived " : "")
            + candidate.lifetime()
            + " of "
            + candidate.owner()
            + ", priority "
            + candidate.priority();
    if (chosen == null) {
      line("", facts + ": " + reasonForLosing(candidate));
      return;
    }
    line("", verdict.equals("won") ? facts + ": " + reasonForWinning(candidates) : facts);
    for (Binding outer = chosen;
        outer.recipe() instanceof Recipe.Decorate decorate;
        outer = decorate.inner()) {
      line("", "wrapped by a decorator " + outer.origin());
    }
    if (!chosen.origin().toString().equals(candidate.origin().toString())
        && chosen.recipe().isSettings()) {
      line("", "with elements " + chosen.origin());
    }
    if (candidate.recipe() instanceof Recipe.FromSettings settings) {
      Snapshot home =
          candidate.lifetime() == Lifetime.SINGLETON ? scope.of(candidate.owner()) : scope;
      for (Setting setting : settings.record().winners(SnapshotSources.of(home))) {
        line("", "reads " + setting);
      }
    }
  }

  private String reasonForWinning(Set<Binding> candidates) {
    Binding winner = plan.binding().root();
    for (Binding rival : candidates) {
      if (rival != winner) {
        if (isOnlyAnElement(rival)) {
          return "it is the collection itself";
        }
        if (winner.tiesWith(rival)) {
          return "it has no name";
        }
        return winner.priority() < rival.priority()
            ? "the lowest priority number"
            : "the nearest scope at that priority";
      }
    }
    return "the only candidate";
  }

  private boolean isOnlyAnElement(Binding candidate) {
    Selector whole = plan.dependency().selector();
    return !ofWholeType.contains(candidate) && !candidate.converts(whole);
  }

  private String reasonForLosing(Binding loser) {
    Dependency wanted = plan.dependency();
    if (plan.bindings().isEmpty()) {
      return UNNAMED;
    }
    boolean collects = wanted.isPlural() && isOnlyAnElement(plan.binding().root());
    if (!collects && isOnlyAnElement(loser)) {
      return "a registration of the collection itself is used instead";
    }
    for (Binding winner : plan.bindings()) {
      if (!collects || winner.qualifier().equals(loser.qualifier())) {
        if (winner.root().tiesWith(loser)) {
          return "one with no name wins a tie";
        }
        return winner.priority() < loser.priority()
            ? "priority " + winner.priority() + " beats " + loser.priority()
            : winner.root().owner() + " is nearer";
      }
    }
    return loser.qualifier().name() == null ? UNNAMED : "another name is ambiguous";
  }

  private void line(String label, String content) {
    text.add(Text.clipped("  " + label + " ".repeat(10 - label.length()) + content));
  }
}

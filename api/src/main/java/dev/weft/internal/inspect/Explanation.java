package dev.weft.internal.inspect;

import dev.weft.internal.fault.NearMatches;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Registry;
import dev.weft.internal.report.Text;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.resolve.Plan.Kind;
import dev.weft.internal.resolve.Resolver;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.StringJoiner;

/** Says why each candidate for a dependency won or lost. */
public final class Explanation {
  private final Registry scope;
  private final Plan plan;
  private final StringJoiner text = new StringJoiner("\n");

  private Explanation(Dependency dependency, Registry scope) {
    this.scope = scope;
    this.plan = Resolver.resolve(dependency, scope, null);
  }

  public static String of(Dependency dependency, Registry scope) {
    return new Explanation(dependency.innermost(), scope).write();
  }

  private String write() {
    Dependency wanted = plan.dependency();
    text.add(Text.oneLine(wanted.selector() + " in " + scope + ": " + outcome()));
    Set<Binding> candidates =
        new LinkedHashSet<>(Resolver.candidates(wanted.selector(), true, scope));
    if (wanted.isPlural()) {
      candidates.addAll(Resolver.candidates(Resolver.elementsOf(wanted), false, scope));
    }
    plan.bindings().forEach(chosen -> candidates.add(chosen.root()));
    candidates.forEach(this::judge);
    if (plan.kind() != Kind.SCOPE) {
      NearMatches.of(wanted, scope, candidates).forEach(near -> line("no match", near));
    }
    return text.toString();
  }

  private String outcome() {
    return switch (plan.kind()) {
      case ONE, CONVERTED -> plan.binding().root().label();
      case MANY -> plan.bindings().size() + (plan.bindings().size() == 1 ? " value" : " values");
      case SCOPE -> "the scope itself";
      case AMBIGUOUS -> "AMBIGUOUS";
      default -> scope.expects(plan.dependency()) ? "expected from child scopes" : "MISSING";
    };
  }

  private void judge(Binding candidate) {
    String facts =
        "priority " + candidate.priority() + ", " + candidate.lifetime() + ", " + candidate.owner();
    Binding chosen =
        plan.bindings().stream().filter(each -> each.root() == candidate).findFirst().orElse(null);
    if (chosen == null) {
      line("lost", candidate + " (" + facts + "): " + reasonForLosing(candidate));
      return;
    }
    String verdict =
        plan.kind() == Kind.AMBIGUOUS ? "tied" : plan.kind() == Kind.MANY ? "included" : "won";
    line(verdict, candidate + " (" + facts + ")");
    for (Binding outer = chosen;
        outer.recipe() instanceof Recipe.Decorate decorate;
        outer = decorate.inner()) {
      line("", "wrapped by a decorator " + outer.origin());
    }
  }

  private String reasonForLosing(Binding loser) {
    Dependency wanted = plan.dependency();
    if (wanted.isPlural() && plan.kind() == Kind.ONE && !loser.matches(wanted.selector())) {
      return "a registration of the collection itself is used instead";
    }
    boolean byName = wanted.form() == Dependency.Form.MAP && plan.kind() != Kind.ONE;
    for (Binding winner : plan.bindings()) {
      if (!byName || winner.qualifier().equals(loser.qualifier())) {
        return winner.priority() < loser.priority()
            ? "priority " + winner.priority() + " beats " + loser.priority()
            : winner.root().owner() + " is nearer";
      }
    }
    return loser.qualifier().name() == null
        ? "a map takes only named registrations"
        : "another name is ambiguous";
  }

  private void line(String label, String content) {
    text.add(Text.oneLine("  " + label + " ".repeat(10 - label.length()) + content));
  }
}

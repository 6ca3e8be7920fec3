package dev.weft.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.report.Report;
import dev.weft.internal.settings.Condition;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The handle through which users describe or remove one binding, or the settings of one source. */
final class RegistrationHandle<T> extends Amendments implements Registration<T> {
  RegistrationHandle(ScopeState scope, Binding[] bindings) {
    super(scope, bindings);
  }

  @Override
  public Registration<T> named(String name) {
    return qualify(Qualifier.named(name));
  }

  @Override
  public Registration<T> qualifiedBy(Class<? extends Annotation> qualifier) {
    return qualify(Qualifier.ofType(qualifier));
  }

  @Override
  public Registration<T> qualifiedBy(Annotation qualifier) {
    return qualify(Qualifier.of(qualifier));
  }

  private Registration<T> qualify(Qualifier qualifier) {
    refuseUnlessValue("a qualifier");
    return describe(options -> options.with(qualifier));
  }

  @Override
  public Registration<T> priority(int priority) {
    return describe(options -> options.withPriority(priority));
  }

  @Override
  public Registration<T> lifetime(Lifetime lifetime) {
    if (requireNonNull(lifetime, "lifetime") != Lifetime.SINGLETON) {
      refuseUnlessRepeatable(lifetime.name());
    }
    return describe(options -> options.with(lifetime));
  }

  @Override
  public Registration<T> shortLived() {
    refuseUnlessRepeatable("short-lived");
    return describe(DeclaredOptions::madeShortLived);
  }

  private void refuseUnlessRepeatable(String lifetime) {
    refuseUnlessValue("a lifetime");
    if (recipe() instanceof Recipe.Ready) {
      throw Report.unsupported(
          this + ", is a ready instance, so it cannot be " + lifetime,
          "register a class or a factory");
    }
  }

  @Override
  public Registration<T> eager() {
    return describe(DeclaredOptions::madeEager);
  }

  @Override
  public Registration<T> when(String setting, String value) {
    Condition condition =
        new Condition(
            requireNonNull(setting, "setting"), requireNonNull(value, "value"), false, false);
    return describe(options -> options.onlyIf(List.of(condition)));
  }

  @Override
  public Registration<T> as(Class<? super T> type) {
    return as(Key.of(type));
  }

  @Override
  public Registration<T> as(Key<? super T> key) {
    Selector offered = Selector.offeredBy(key);
    Qualifier qualifier = Registrar.requireOne(offered.qualifier());
    refuseUnlessValue("another type");
    for (Binding binding : bindings()) {
      if (!offered.rawType().isAssignableFrom(Types.erase(binding.type()))) {
        throw Report.unsupported(
            this + ", is not a " + Types.nameOf(offered.type()),
            "offer it as one of its supertypes");
      }
    }
    amend(
        signature ->
            signature
                .alsoOfferedAs(offered.type())
                .with(
                    qualifier.isSpecific()
                        ? signature.options().with(qualifier)
                        : signature.options()));
    return this;
  }

  @Override
  public Registration<T> replacing() {
    replaceEarlier();
    return this;
  }

  @Override
  public Registration<T> onClose(Consumer<? super T> action) {
    Consumer<Object> untyped = DefaultScope.cast(requireNonNull(action, "action"));
    refuseUnlessValue("an onClose action");
    addCloseAction(untyped);
    return this;
  }

  @Override
  public Registration<T> borrowed() {
    refuseUnlessValue("another owner");
    if (recipe() instanceof Recipe.Construct) {
      throw Report.unsupported(
          this + ", cannot be borrowed: this scope builds it",
          "register the object, or a factory that gets it from its owner");
    }
    markBorrowed();
    return this;
  }

  @Override
  public void remove() {
    removeAll();
  }

  private Registration<T> describe(UnaryOperator<DeclaredOptions> change) {
    amend(signature -> signature.with(change.apply(signature.options())));
    return this;
  }

  private @Nullable Recipe recipe() {
    return bindings().isEmpty() ? null : bindings().get(0).recipe();
  }

  private void refuseUnlessValue(String what) {
    Recipe recipe = recipe();
    if (recipe == null || recipe.isSettings()) {
      throw Report.unsupported(
          "Settings cannot be given " + what + ": each is a named value",
          "use priority, replacing or remove on them");
    }
    if (!recipe.isValue()) {
      throw Report.unsupported(
          "The " + recipe + " cannot be given " + what + ": it is never injected",
          "use priority, when, replacing or remove on it");
    }
  }

  @Override
  public String toString() {
    return bindings().size() == 1 ? bindings().get(0).toString() : bindings().size() + " settings";
  }
}

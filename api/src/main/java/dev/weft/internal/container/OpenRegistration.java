package dev.weft.internal.container;

import static java.util.Objects.requireNonNull;

import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.internal.create.Context;
import dev.weft.internal.fault.Faults;
import dev.weft.internal.registry.Amendments;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Terms;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Qualifier;
import dev.weft.internal.types.Selector;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The handle through which users describe or remove one binding, or the settings of one source. */
final class OpenRegistration<T> implements Registration<T> {
  private final Context context;
  private final List<Binding> bindings;
  private final Amendments amendments;

  OpenRegistration(Context context, List<Binding> bindings) {
    this.context = context;
    this.bindings = bindings;
    this.amendments = new Amendments(context.registry(), bindings);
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
    refuseForSettings("a qualifier");
    return amend(terms -> terms.with(terms.traits().with(qualifier)));
  }

  @Override
  public Registration<T> priority(int priority) {
    return amend(terms -> terms.with(terms.traits().withPriority(priority)));
  }

  @Override
  public Registration<T> lifetime(Lifetime lifetime) {
    if (requireNonNull(lifetime, "lifetime") != Lifetime.SINGLETON) {
      refuseForSettings("a lifetime");
      if (readyInstance() != null) {
        throw Report.unsupported(
            this + ", is a ready instance, so it cannot be " + lifetime,
            "register a class or a factory");
      }
    }
    return amend(terms -> terms.with(terms.traits().with(lifetime)));
  }

  @Override
  public Registration<T> eager() {
    return amend(terms -> terms.with(terms.traits().madeEager()));
  }

  @Override
  public Registration<T> as(Class<? super T> type) {
    return as(Key.of(type));
  }

  @Override
  public Registration<T> as(Key<? super T> key) {
    Selector offered = Selector.ofKey(key);
    Qualifier qualifier = Registrar.requireOne(offered.qualifier());
    refuseForSettings("another type");
    for (Binding binding : bindings) {
      if (!offered.rawType().isAssignableFrom(Types.erase(binding.type()))) {
        throw Report.unsupported(
            this + ", is not a " + Types.nameOf(offered.type()),
            "offer it as one of its supertypes");
      }
    }
    return amend(
        terms ->
            terms
                .alsoOfferedAs(offered.type())
                .with(qualifier.isSpecific() ? terms.traits().with(qualifier) : terms.traits()));
  }

  @Override
  public Registration<T> replacing() {
    context.checkOpen();
    amendments.replaceEarlier();
    context.invalidate();
    return this;
  }

  @Override
  public Registration<T> onClose(Consumer<? super T> action) {
    Consumer<Object> untyped = Container.cast(requireNonNull(action, "action"));
    refuseForSettings("an onClose action");
    amend(terms -> terms.alsoOnClose(untyped));
    Object instance = readyInstance();
    if (instance != null && !context.ledger().onClose(bindings.get(0), instance, untyped)) {
      throw Faults.closed(context.registry());
    }
    return this;
  }

  @Override
  public void remove() {
    amendments.remove();
    context.invalidate();
  }

  private Registration<T> amend(Function<Terms, Terms> change) {
    context.checkOpen();
    amendments.amend(change);
    context.invalidate();
    return this;
  }

  private @Nullable Object readyInstance() {
    return !bindings.isEmpty() && bindings.get(0).recipe() instanceof Recipe.Ready ready
        ? ready.instance()
        : null;
  }

  private void refuseForSettings(String what) {
    if (bindings.isEmpty() || bindings.get(0).recipe() instanceof Recipe.Configure) {
      throw Report.unsupported(
          "Settings cannot be given " + what + ": each is a named value",
          "use priority, replacing or remove on them");
    }
  }

  @Override
  public String toString() {
    return bindings.size() == 1 ? bindings.get(0).toString() : bindings.size() + " settings";
  }
}

package dev.weft.internal.container;

import dev.weft.Factory;
import dev.weft.Scope;
import dev.weft.internal.lifecycle.Closer;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.InjectionPoints;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Policies;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.scope.Registrar;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.state.ScopeState;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code weft-junit} needs and programs do not. */
public final class TestBindings {
  private TestBindings() {}

  /** A scope that is both an application and one request, and so has {@code PER_SCOPE} values. */
  public static Scope newScope(String name) {
    Scope scope = Scope.create(name);
    Registrar.changePolicies((ScopeState) scope, Policies::asOwnRequest);
    return scope;
  }

  /** Closes it so that a {@code @PreDestroy} method has the test's interceptors. */
  public static void close(Scope scope) {
    Closer.closeFromInside((ScopeState) scope);
  }

  /** The key of the setting that a field stands for, if the scope has that setting. */
  public static @Nullable String settingOf(Scope scope, Field field, Class<?> testClass) {
    Selector key = InjectionPoints.of(field, testClass, true, false).selector();
    List<Binding> texts = new ArrayList<>();
    ((ScopeState) scope)
        .snapshot()
        .collect(new Selector(String.class, key.qualifier()), false, texts);
    boolean isSet = texts.stream().anyMatch(text -> text.recipe() instanceof Recipe.Configure);
    return isSet && Setting.convertsTo(key.type()) ? key.qualifier().name() : null;
  }

  /**
   * Registers a value under a field's declared type and qualifier. It beats and replaces what the
   * scope has, and is never wired or closed.
   *
   * @param testClass the field's class or a subclass, which may give its type arguments
   * @param value asked when the value is first needed
   */
  public static void bind(Scope scope, Field field, Class<?> testClass, Supplier<?> value) {
    ScopeState state = (ScopeState) scope;
    Registrar.checkWritable(state);
    Selector key = InjectionPoints.of(field, testClass, true, false).selector();
    DeclaredOptions options =
        DeclaredOptions.DEFAULT
            .with(Registrar.requireOne(key.qualifier()))
            .withPriority(Integer.MIN_VALUE);
    Origin origin = Origin.of("bound by " + Names.of(field));
    Factory<?> factory = new BoundValue(key, value);
    Binding binding =
        Registrar.bind(state, key.type(), new Recipe.Call(factory, field), options, origin);
    binding.slot().borrowed = true;
    Registrar.add(state, binding).replacing();
  }
}

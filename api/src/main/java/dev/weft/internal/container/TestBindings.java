package dev.weft.internal.container;

import dev.weft.Scope;
import dev.weft.internal.model.DeclaredOptions;
import dev.weft.internal.model.InjectionPoints;
import dev.weft.internal.registry.Origin;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.types.Names;
import dev.weft.internal.types.Selector;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Supplier;

/** What {@code weft-junit} needs and programs do not. */
public final class TestBindings {
  private TestBindings() {}

  /**
   * Registers a value under a field's declared type and qualifier. It beats and replaces what the
   * scope has, and is never wired or closed.
   *
   * @param testClass the field's class or a subclass, which may give its type arguments
   * @param value asked when the value is first needed
   */
  public static void bind(Scope scope, Field field, Class<?> testClass, Supplier<?> value) {
    Registrar registrar = ((Container) scope).registrar();
    registrar.checkWritable();
    Selector key = InjectionPoints.of(field, testClass, true, false).selector();
    DeclaredOptions traits =
        DeclaredOptions.DEFAULT
            .with(Registrar.requireOne(key.qualifier()))
            .withPriority(Integer.MIN_VALUE);
    Origin origin = Origin.of("bound by " + Names.of(field));
    registrar
        .add(List.of(registrar.bind(key.type(), new Recipe.Borrow(value), traits, origin)))
        .replacing();
  }
}

package dev.weft.internal.container;

import dev.weft.Factory;
import dev.weft.Scope;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.Settings;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.Selector;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The value of a test's field. If a setting could hold it, it is also the setting of its name. */
final class BoundValue implements Factory<Object>, Recipe.AlsoASetting {
  private final Selector key;
  private final Supplier<?> value;

  BoundValue(Selector key, Supplier<?> value) {
    this.key = key;
    this.value = value;
  }

  @Override
  public Object create(Scope scope) {
    return value.get();
  }

  @Override
  public @Nullable Setting setting() {
    String name = key.qualifier().name();
    if (name == null || !Setting.convertsTo(key.type())) {
      return null;
    }
    try {
      Object now = value.get();
      boolean mayBeAMock =
          !(now instanceof Enum<?> || now.getClass().isArray() || Loaders.isJdk(now.getClass()));
      return mayBeAMock ? null : Settings.of(Map.of(name, now)).get(0);
    } catch (RuntimeException unassignedOrNoText) {
      return null;
    }
  }
}

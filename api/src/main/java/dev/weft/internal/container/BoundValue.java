package dev.weft.internal.container;

import dev.weft.Factory;
import dev.weft.Scope;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.Settings;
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
      return Settings.of(Map.of(name, value.get())).get(0);
    } catch (RuntimeException unassignedOrAMock) {
      return null;
    }
  }
}

package dev.weft.internal.registry;

import dev.weft.Factory;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.settings.Setting;
import org.jspecify.annotations.Nullable;

/** How a binding gets its value. */
public sealed interface Recipe {
  /** Whether the value is whatever some user code returns. */
  default boolean isFactory() {
    return this instanceof Call || this instanceof Provide;
  }

  /** The ready instance, factory object or module that the owner wires before its first use. */
  default @Nullable Object wiredByOwner() {
    return null;
  }

  /** An object that the caller made. */
  record Ready(Object instance) implements Recipe {
    @Override
    public Object wiredByOwner() {
      return instance;
    }
  }

  /** A class to build. */
  record Construct(ClassModel model) implements Recipe {}

  /** A factory, whose dependencies show only when it runs. */
  record Call(Factory<?> factory) implements Recipe {
    @Override
    public Object wiredByOwner() {
      return factory;
    }
  }

  /** A {@code @Provides} method. */
  record Provide(Object module, Invoker method) implements Recipe {
    @Override
    public @Nullable Object wiredByOwner() {
      return method.needsReceiver() ? module : null;
    }
  }

  /** One entry of a settings source. */
  record Configure(Setting setting) implements Recipe {}

  /** Another binding's value, passed through a decorator. */
  record Decorate(Binding inner, Decorator decorator) implements Recipe {}
}

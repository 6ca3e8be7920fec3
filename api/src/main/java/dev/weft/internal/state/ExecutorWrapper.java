package dev.weft.internal.state;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.types.Types;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** What {@code wrap} and {@code propagating} return. To closing, it stands for its pool. */
public abstract class ExecutorWrapper {
  protected final Executor executor;

  /** The scope in which tasks run, or null for the submitter's. */
  protected final @Nullable ScopeState fixed;

  protected ExecutorWrapper(Executor executor, @Nullable ScopeState fixed) {
    this.executor = requireNonNull(executor, "executor");
    this.fixed = fixed;
  }

  /** The pool behind a wrapper; any other value itself. */
  static Object unwrap(Object value) {
    return value instanceof ExecutorWrapper wrapper ? unwrap(wrapper.executor) : value;
  }

  /** Whether {@code wrap} was asked for a plain executor, whichever overload the compiler chose. */
  static boolean onlyLendsItsPool(Object value, Binding binding) {
    return value instanceof ExecutorWrapper wrapper
        && wrapper.fixed != null
        && !ExecutorService.class.isAssignableFrom(Types.erase(binding.type()));
  }
}

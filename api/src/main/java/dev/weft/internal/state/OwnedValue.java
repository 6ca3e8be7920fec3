package dev.weft.internal.state;

import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that a scope has something to do for when it closes.
 *
 * @param cell where it is kept; null for a ready instance
 * @param closeable whether its own {@code @PreDestroy} and {@code close} fall to this entry
 * @param attempts those that take it back if they fail
 */
public record OwnedValue(
    Binding binding,
    @Nullable Cell cell,
    Object value,
    boolean closeable,
    List<Attempt> attempts) {}

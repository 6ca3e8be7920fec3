package dev.weft.internal.create;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.registry.Binding;
import dev.weft.internal.registry.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of what a thread is doing: staying in a scope, or creating a value there.
 *
 * @param binding what is being created, or null for a stay
 * @param via the dependency that asked for it, if any
 * @param cell the cell that this step holds, if any
 * @param depth how many creations are under way, counting this one
 */
record Frame(
    Context context,
    @Nullable Binding binding,
    @Nullable Dependency via,
    @Nullable Cell cell,
    @Nullable Frame outer,
    int depth) {

  static int depthOf(@Nullable Frame frame) {
    return frame == null ? 0 : frame.depth;
  }

  /** The innermost creation at or outside a frame. */
  static @Nullable Frame creationAt(@Nullable Frame start) {
    Frame frame = start;
    while (frame != null && frame.binding == null) {
      frame = frame.outer;
    }
    return frame;
  }

  Binding creating() {
    return requireNonNull(binding);
  }

  /** The creations from the outermost one to this one. */
  List<Frame> chain() {
    List<Frame> chain = new ArrayList<>();
    for (Frame frame = creationAt(this); frame != null; frame = creationAt(frame.outer)) {
      chain.add(frame);
    }
    Collections.reverse(chain);
    return chain;
  }
}

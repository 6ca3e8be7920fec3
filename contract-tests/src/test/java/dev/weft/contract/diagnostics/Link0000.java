package dev.weft.contract.diagnostics;

import dev.weft.IfPresent;
import jakarta.inject.Inject;

/** The template of {@link Chain}'s classes. */
final class Link0000 {
  @Inject @IfPresent Link0001 next;
}

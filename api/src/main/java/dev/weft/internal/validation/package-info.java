/** Walks a scope's dependencies without running any, and collects the problems. */
@NullMarked
package dev.weft.internal.validation;

import org.jspecify.annotations.NullMarked;

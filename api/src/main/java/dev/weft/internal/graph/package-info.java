/** Shows a scope to people: {@code graph} and {@code explain}. */
@NullMarked
package dev.weft.internal.graph;

import org.jspecify.annotations.NullMarked;

/** Looks at the wiring without running it: {@code validate}, {@code graph} and {@code explain}. */
@NullMarked
package dev.weft.internal.inspect;

import org.jspecify.annotations.NullMarked;

/** The runtime's side of the build's {@code check}. No running program loads it. */
@NullMarked
package dev.weft.internal.check;

import org.jspecify.annotations.NullMarked;

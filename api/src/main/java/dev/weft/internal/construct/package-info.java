/** The runtime's side of a woven constructor. */
@NullMarked
package dev.weft.internal.construct;

import org.jspecify.annotations.NullMarked;

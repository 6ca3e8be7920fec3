/** Finds the components that a class loader can load. */
@NullMarked
package dev.weft.internal.scan;

import org.jspecify.annotations.NullMarked;

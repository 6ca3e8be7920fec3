/** The one resolver: which bindings answer a dependency. It creates nothing. */
@NullMarked
package dev.weft.internal.resolve;

import org.jspecify.annotations.NullMarked;

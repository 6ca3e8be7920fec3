/** The door that is exported to {@code weft-junit} alone. */
@NullMarked
package dev.weft.internal.container;

import org.jspecify.annotations.NullMarked;

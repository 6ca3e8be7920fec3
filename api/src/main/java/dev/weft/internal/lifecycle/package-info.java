/** Starts and closes scopes. */
@NullMarked
package dev.weft.internal.lifecycle;

import org.jspecify.annotations.NullMarked;

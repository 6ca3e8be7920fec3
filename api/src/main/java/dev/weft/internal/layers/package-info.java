/** A scope's settings at work: conditions, variables and placeholders. Loaded only if used. */
@NullMarked
package dev.weft.internal.layers;

import org.jspecify.annotations.NullMarked;

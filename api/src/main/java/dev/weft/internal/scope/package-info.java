/** The verbs of {@code Scope}: each checks its arguments, and hands on to the layers below. */
@NullMarked
package dev.weft.internal.scope;

import org.jspecify.annotations.NullMarked;

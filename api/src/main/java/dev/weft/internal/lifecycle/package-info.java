/** What a scope must close, and in which order. */
@NullMarked
package dev.weft.internal.lifecycle;

import org.jspecify.annotations.NullMarked;

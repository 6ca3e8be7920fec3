/** Classes as injection sees them: their injection points, constructors and callbacks. */
@NullMarked
package dev.weft.internal.model;

import org.jspecify.annotations.NullMarked;

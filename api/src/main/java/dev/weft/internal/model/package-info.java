/** What a class asks for: its injection points, its callbacks, and whether it was woven. */
@NullMarked
package dev.weft.internal.model;

import org.jspecify.annotations.NullMarked;

/** Java's generic types and qualifiers, and the rules by which they match. */
@NullMarked
package dev.weft.internal.types;

import org.jspecify.annotations.NullMarked;

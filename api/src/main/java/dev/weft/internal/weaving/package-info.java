/** What the weaver left in a class, and whether any weaver ran. */
@NullMarked
package dev.weft.internal.weaving;

import org.jspecify.annotations.NullMarked;

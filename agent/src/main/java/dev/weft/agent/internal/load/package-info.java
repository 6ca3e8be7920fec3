/** Weaving at load time. */
@NullMarked
package dev.weft.agent.internal.load;

import org.jspecify.annotations.NullMarked;

/** Weaving at build time. */
@NullMarked
package dev.weft.agent.internal.build;

import org.jspecify.annotations.NullMarked;

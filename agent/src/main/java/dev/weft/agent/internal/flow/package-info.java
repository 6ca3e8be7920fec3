/** Data and control flow inside one constructor. */
@NullMarked
package dev.weft.agent.internal.flow;

import org.jspecify.annotations.NullMarked;

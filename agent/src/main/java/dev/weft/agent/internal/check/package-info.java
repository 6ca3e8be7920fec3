/**
 * The {@code check} command: one class for each kind of finding. No launch of the agent loads it.
 */
@NullMarked
package dev.weft.agent.internal.check;

import org.jspecify.annotations.NullMarked;

/** Maps a component's class file to its woven form, and knows nothing of agents or builds. */
@NullMarked
package dev.weft.agent.internal.weaver;

import org.jspecify.annotations.NullMarked;

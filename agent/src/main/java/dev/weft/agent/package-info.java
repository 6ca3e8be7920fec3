/** The ways into the weaver: the Java agent and the build plugin. */
@NullMarked
package dev.weft.agent;

import org.jspecify.annotations.NullMarked;

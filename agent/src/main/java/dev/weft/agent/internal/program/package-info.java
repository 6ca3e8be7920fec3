/** Reads a program's bytecode for {@code check}: its classes, its calls, and where values go. */
@NullMarked
package dev.weft.agent.internal.program;

import org.jspecify.annotations.NullMarked;

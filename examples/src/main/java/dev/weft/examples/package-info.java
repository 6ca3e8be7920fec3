/** An order service: how it is wired, and the command that runs it. */
@NullMarked
package dev.weft.examples;

import org.jspecify.annotations.NullMarked;

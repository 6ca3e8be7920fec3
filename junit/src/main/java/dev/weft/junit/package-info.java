/** Gives each JUnit Jupiter test its own scope. Start at {@link dev.weft.junit.WeftTest}. */
@NullMarked
package dev.weft.junit;

import org.jspecify.annotations.NullMarked;

/** Benchmarks that time whole JVMs, on programs that they generate. */
@NullMarked
package dev.weft.benchmarks.process;

import org.jspecify.annotations.NullMarked;

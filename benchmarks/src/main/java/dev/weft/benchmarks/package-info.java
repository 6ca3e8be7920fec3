/** Runs the benchmarks and writes their table and chart. */
@NullMarked
package dev.weft.benchmarks;

import org.jspecify.annotations.NullMarked;

/** Figures, the targets that they are held to, and their table and chart. */
@NullMarked
package dev.weft.benchmarks.report;

import org.jspecify.annotations.NullMarked;

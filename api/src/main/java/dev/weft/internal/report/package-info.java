/** Problems as data, and the one place that renders them. */
@NullMarked
package dev.weft.internal.report;

import org.jspecify.annotations.NullMarked;

/** Discounts and shipping rates. */
@NullMarked
package dev.weft.examples.pricing;

import org.jspecify.annotations.NullMarked;

/** Orders and stock: domain objects that are made with {@code new}. */
@NullMarked
package dev.weft.examples.orders;

import org.jspecify.annotations.NullMarked;

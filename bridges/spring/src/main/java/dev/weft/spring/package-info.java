/** Gives Spring's beans, properties and transactions to objects that are made with {@code new}. */
@NullMarked
package dev.weft.spring;

import org.jspecify.annotations.NullMarked;

/** Gives a Guice injector's bindings to objects that are made with {@code new}. */
@NullMarked
package dev.weft.guice;

import org.jspecify.annotations.NullMarked;

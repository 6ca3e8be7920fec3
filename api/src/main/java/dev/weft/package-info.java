/**
 * Dependency injection in which plain {@code new} works. Start with {@link dev.weft.Component} and
 * {@link dev.weft.Scope}.
 */
@NullMarked
package dev.weft;

import org.jspecify.annotations.NullMarked;

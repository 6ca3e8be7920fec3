/**
 * {@code Scope} itself: checks each call's arguments and hands it to the part that does the work.
 */
@NullMarked
package dev.weft.internal.container;

import org.jspecify.annotations.NullMarked;

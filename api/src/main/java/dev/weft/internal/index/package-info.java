/**
 * What the weaver has read from components, so that the runtime need not parse their annotations.
 * It is only a shortcut: whatever it lacks, or cannot vouch for, is read by reflection.
 */
@NullMarked
package dev.weft.internal.index;

import org.jspecify.annotations.NullMarked;

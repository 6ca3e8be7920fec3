/** Carries out the resolver's plans: caches answers, creates values and wires objects. */
@NullMarked
package dev.weft.internal.creation;

import org.jspecify.annotations.NullMarked;

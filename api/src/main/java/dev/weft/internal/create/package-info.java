/** Carries out the resolver's plans: creates values, caches answers and tracks each thread. */
@NullMarked
package dev.weft.internal.create;

import org.jspecify.annotations.NullMarked;

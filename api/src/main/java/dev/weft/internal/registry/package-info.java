/** The registrations of each scope, as data. Nothing here runs user code. */
@NullMarked
package dev.weft.internal.registry;

import org.jspecify.annotations.NullMarked;

/** The wording of resolution's failures, shared by a failed request and by {@code validate}. */
@NullMarked
package dev.weft.internal.fault;

import org.jspecify.annotations.NullMarked;

/** What a scope holds as it runs: its children, the values it owns, and code folded for it. */
@NullMarked
package dev.weft.internal.state;

import org.jspecify.annotations.NullMarked;

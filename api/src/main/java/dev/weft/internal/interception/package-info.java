/** What an intercepted method calls, and the checks that no interception is missed. */
@NullMarked
package dev.weft.internal.interception;

import org.jspecify.annotations.NullMarked;

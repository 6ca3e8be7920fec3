/** The wording of each way in which resolving or creating can fail. */
@NullMarked
package dev.weft.internal.diagnostics;

import org.jspecify.annotations.NullMarked;

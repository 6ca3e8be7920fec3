/** What a woven constructor calls, and the folding of a hot one. */
@NullMarked
package dev.weft.internal.site;

import org.jspecify.annotations.NullMarked;

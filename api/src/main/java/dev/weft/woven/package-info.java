/**
 * What woven code calls. This is a stored format and not an API to program against: classes woven
 * by one release run on every later one.
 */
@NullMarked
package dev.weft.woven;

import org.jspecify.annotations.NullMarked;

/** Reads settings from files and maps and converts them, without ever showing a value. */
@NullMarked
package dev.weft.internal.settings;

import org.jspecify.annotations.NullMarked;

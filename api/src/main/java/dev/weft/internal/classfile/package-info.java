/** Reads from a class file what reflection cannot tell. */
@NullMarked
package dev.weft.internal.classfile;

import org.jspecify.annotations.NullMarked;

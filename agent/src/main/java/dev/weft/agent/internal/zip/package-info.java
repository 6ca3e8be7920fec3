/**
 * Rewrites some entries of a zip file and copies the others without decoding them. The JDK's writer
 * cannot: it rejects two entries of one name, and ignores a launch script when it computes offsets.
 * The layouts are those of PKWARE's APPNOTE.TXT, section 4.3.
 */
@NullMarked
package dev.weft.agent.internal.zip;

import org.jspecify.annotations.NullMarked;

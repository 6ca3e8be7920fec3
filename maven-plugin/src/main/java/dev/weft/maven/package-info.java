/**
 * The goals of {@code weft-maven-plugin}. Their names and parameters are the API, not these
 * classes.
 */
@NullMarked
package dev.weft.maven;

import org.jspecify.annotations.NullMarked;

/** A scope for each request of a servlet container. */
@NullMarked
package dev.weft.servlet;

import org.jspecify.annotations.NullMarked;

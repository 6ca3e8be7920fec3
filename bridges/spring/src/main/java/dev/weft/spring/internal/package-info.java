/** The bridge to Spring. What is public here is so for the frameworks, and may change. */
@NullMarked
package dev.weft.spring.internal;

import org.jspecify.annotations.NullMarked;

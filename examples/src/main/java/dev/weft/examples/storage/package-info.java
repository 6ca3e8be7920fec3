/** H2 behind HikariCP, and one transaction for each request. */
@NullMarked
package dev.weft.examples.storage;

import org.jspecify.annotations.NullMarked;

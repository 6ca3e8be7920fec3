/** The service's endpoints, on the JDK's HTTP server. */
@NullMarked
package dev.weft.examples.http;

import org.jspecify.annotations.NullMarked;

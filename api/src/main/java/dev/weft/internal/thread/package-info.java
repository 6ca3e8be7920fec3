/** What each thread is doing, and the executors that carry a scope from one to another. */
@NullMarked
package dev.weft.internal.thread;

import org.jspecify.annotations.NullMarked;

/**
 * The JMH benchmarks. Each top-level {@link dev.weft.benchmarks.micro.Work} is one piece of work,
 * and each class nested in it one way to do that work.
 */
@NullMarked
package dev.weft.benchmarks.micro;

import org.jspecify.annotations.NullMarked;

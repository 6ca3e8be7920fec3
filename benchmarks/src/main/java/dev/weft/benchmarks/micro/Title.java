package dev.weft.benchmarks.micro;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What the table calls a piece of work or a way to do it. */
@Retention(RetentionPolicy.RUNTIME)
@interface Title {
  String value();
}

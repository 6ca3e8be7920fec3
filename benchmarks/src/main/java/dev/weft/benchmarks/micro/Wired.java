package dev.weft.benchmarks.micro;

import java.util.List;

/** An object that can show what it was given. */
public interface Wired {
  /** Its dependencies; throws if one is null. */
  List<Object> parts();
}

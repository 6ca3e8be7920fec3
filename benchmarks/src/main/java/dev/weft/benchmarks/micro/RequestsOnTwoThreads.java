package dev.weft.benchmarks.micro;

import org.openjdk.jmh.annotations.Threads;

@Title("The same request, on each of two threads with one parent")
public final class RequestsOnTwoThreads {
  private RequestsOnTwoThreads() {}

  @Title("Weft")
  @Threads(2)
  public static class Weft extends OneRequest.Weft {}

  @Title("Guice, thread-local value")
  @Threads(2)
  public static class Guice extends OneRequest.GuiceWithThreadLocal {}
}

package dev.weft.benchmarks.micro;

import org.openjdk.jmh.annotations.Threads;

@Title("new, on each of two threads")
public final class NewOnTwoThreads {
  private NewOnTwoThreads() {}

  @Title("By hand")
  @Threads(2)
  public static class ByHand extends NewObject.ByHand {}

  @Title("Weft")
  @Threads(2)
  public static class Weft extends NewObject.WeftServed {}
}

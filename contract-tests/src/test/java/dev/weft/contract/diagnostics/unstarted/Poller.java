package dev.weft.contract.diagnostics.unstarted;

import dev.weft.Component;

/** An eager component that {@code scan} finds and cannot register. */
@Component(eager = true)
public class Poller implements Runnable {
  public Poller(String queue) {}

  @Override
  public void run() {}
}

package dev.weft.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Weaves the components among the test classes, so that they need no agent. */
@Mojo(name = "weave-tests", defaultPhase = LifecyclePhase.TEST_COMPILE, threadSafe = true)
public final class WeaveTestsMojo extends AbstractWeaveMojo {

  public WeaveTestsMojo() {
    super(/* isTests= */ true);
  }
}

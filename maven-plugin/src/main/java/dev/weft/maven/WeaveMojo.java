package dev.weft.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Weaves the components among the main classes, so that they need no agent. */
@Mojo(name = "weave", defaultPhase = LifecyclePhase.COMPILE, threadSafe = true)
public final class WeaveMojo extends AbstractWeaveMojo {

  public WeaveMojo() {
    super(/* isTests= */ false);
  }
}

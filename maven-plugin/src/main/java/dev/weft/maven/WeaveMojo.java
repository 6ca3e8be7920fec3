package dev.weft.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Weaves the components among the main classes, so that they need no agent. In any later phase than
 * <code>compile</code>, <code>mvn compile jar:jar</code> would pack them unwoven.
 */
@Mojo(name = "weave", defaultPhase = LifecyclePhase.COMPILE, threadSafe = true)
public final class WeaveMojo extends AbstractWeaveMojo {

  public WeaveMojo() {
    super(/* isTests= */ false);
  }
}

package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.SessionFactory;
import org.hibernate.SessionFactoryObserver;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.boot.spi.MetadataImplementor;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.integrator.spi.Integrator;

/**
 * Hibernate makes each entity once as it boots, to learn what an unsaved id looks like. No
 * repository can exist yet, so in that last stage of the boot entities and their parts are not
 * injected.
 */
public final class UninjectedSamples implements Integrator {
  @Override
  public void integrate(
      Metadata metadata, BootstrapContext bootstrap, SessionFactoryImplementor sessions) {
    List<Class<?>> mapped = new ArrayList<>();
    metadata.getEntityBindings().forEach(entity -> mapped.add(entity.getMappedClass()));
    ((MetadataImplementor) metadata)
        .visitRegisteredComponents(
            embedded -> mapped.add(embedded.isDynamic() ? null : embedded.getComponentClass()));
    mapped.removeIf(Objects::isNull);
    // A suspension makes every later new a little slower.
    if (mapped.stream().anyMatch(Components::injectsItself)) {
      sessions.addObserver(new Leaving(Scope.suspendInjection(mapped.toArray(Class<?>[]::new))));
    }
  }

  @SuppressWarnings("serial") // Hibernate serializes a session factory as its name alone.
  private record Leaving(Scope.Entered inert) implements SessionFactoryObserver {
    @Override
    public void sessionFactoryCreated(SessionFactory sessions) {
      inert.close();
    }

    /** This is how a boot that fails ends. */
    @Override
    public void sessionFactoryClosed(SessionFactory sessions) {
      inert.close();
    }
  }
}

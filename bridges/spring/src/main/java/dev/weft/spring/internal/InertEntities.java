package dev.weft.spring.internal;

import dev.weft.Scope;
import org.hibernate.SessionFactory;
import org.hibernate.SessionFactoryObserver;
import org.hibernate.boot.Metadata;
import org.hibernate.boot.spi.BootstrapContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.integrator.spi.Integrator;
import org.hibernate.mapping.PersistentClass;

/**
 * Hibernate makes each entity once as it boots, to learn what an unsaved id looks like. No
 * repository can exist yet, so that last stage of the boot runs in the inert scope.
 */
public final class InertEntities implements Integrator {
  @Override
  public void integrate(
      Metadata metadata, BootstrapContext bootstrap, SessionFactoryImplementor sessions) {
    if (metadata.getEntityBindings().stream()
        .map(PersistentClass::getMappedClass)
        .anyMatch(Components::injectsItself)) {
      sessions.addObserver(new Leaving(Scope.inert().enter()));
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

package dev.weft.spring.internal;

import dev.weft.Scope;
import java.util.List;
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
    List<Class<?>> entities =
        metadata.getEntityBindings().stream()
            .filter(PersistentClass::hasPojoRepresentation)
            .<Class<?>>map(PersistentClass::getMappedClass)
            .toList();
    if (entities.stream().anyMatch(Components::injectsItself)) {
      entities.forEach(InertEntities::initialize);
      sessions.addObserver(new Leaving(Scope.inert().enter()));
    }
  }

  /** A component in a static field is kept, and so has to be injected. */
  private static void initialize(Class<?> entity) {
    try {
      Class.forName(entity.getName(), true, entity.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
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

package dev.weft.spring.internal;

import dev.weft.Scope;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** Shares each refresh of a context, since a refresh destroys the beans of the one before. */
final class Sharing implements AutoCloseable {
  private final ConfigurableApplicationContext context;
  private final Scope scope;

  private volatile @Nullable SharedContext current;
  private volatile boolean closed;

  Sharing(ConfigurableApplicationContext context, Scope scope) {
    this.context = context;
    this.scope = scope;
  }

  void begin() {
    if (context.isActive()) {
      shareUnlessShared();
    }
    context.addBeanFactoryPostProcessor(beans -> shareUnlessShared());
  }

  private void shareUnlessShared() {
    SharedContext last = current;
    if (!closed && (last == null || last.isClosed())) {
      current = SharedContext.shareRefresh(context, scope);
    }
  }

  @Override
  public void close() {
    closed = true;
    SharedContext last = current;
    if (last != null) {
      last.close();
    }
  }
}

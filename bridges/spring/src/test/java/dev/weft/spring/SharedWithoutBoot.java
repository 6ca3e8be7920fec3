package dev.weft.spring;

import dev.weft.Scope;
import org.junit.jupiter.api.AfterEach;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** A context without Boot, and a scope that it is shared with. */
abstract class SharedWithoutBoot {
  final Scope app = Scope.create();
  final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

  @AfterEach
  void close() {
    context.close();
    app.close();
  }

  AutoCloseable start(Class<?>... configurations) {
    context.register(configurations);
    AutoCloseable sharing = WeftSpring.share(context, app);
    context.refresh();
    return sharing;
  }
}

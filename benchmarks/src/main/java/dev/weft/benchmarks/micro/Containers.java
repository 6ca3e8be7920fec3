package dev.weft.benchmarks.micro;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Stage;
import dev.weft.Lifetime;
import dev.weft.Scope;
import io.avaje.inject.BeanScope;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Each library, set up with the five singletons and the prototypes. */
public final class Containers {
  private Containers() {}

  @Singleton
  @dagger.Component
  interface DaggerShop {
    Services.Stock stock();

    Checkout checkout();

    Tree tree();

    OneRequest.DaggerRequest.Factory requests();
  }

  /** Avaje hands out prototypes fastest through injected providers. */
  @Singleton
  public static class AvajeProviders {
    final Provider<Checkout> checkout;
    final Provider<Tree> tree;

    @Inject
    public AvajeProviders(Provider<Checkout> checkout, Provider<Tree> tree) {
      this.checkout = checkout;
      this.tree = tree;
    }
  }

  static DaggerShop dagger() {
    return DaggerContainers_DaggerShop.create();
  }

  static BeanScope avaje() {
    return BeanScope.builder().build();
  }

  static Injector guice(Module... more) {
    return Guice.createInjector(
        Stage.PRODUCTION,
        new AbstractModule() {
          @Override
          protected void configure() {
            Services.ALL.forEach(this::bind);
            Tree.CLASSES.forEach(this::bind);
            bind(Checkout.class);
            for (Module module : more) {
              install(module);
            }
          }
        });
  }

  static AnnotationConfigApplicationContext spring(Class<?>... configurations) {
    AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    Services.ALL.forEach(context::register);
    Tree.CLASSES.forEach(type -> registerPrototype(context, type));
    registerPrototype(context, Checkout.class);
    for (Class<?> configuration : configurations) {
      context.register(configuration);
    }
    context.refresh();
    return context;
  }

  private static void registerPrototype(AnnotationConfigApplicationContext context, Class<?> type) {
    context.registerBean(type, bean -> bean.setScope(BeanDefinition.SCOPE_PROTOTYPE));
  }

  static Scope weft() {
    return weft(Scope.global());
  }

  static Scope weft(Scope app) {
    for (Class<?> service : Services.ALL) {
      app.register(service);
    }
    for (Class<?> prototype : Tree.CLASSES) {
      app.register(prototype).lifetime(Lifetime.PROTOTYPE);
    }
    app.start();
    return app;
  }
}

package shop;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.lang.reflect.Proxy;
import java.util.List;

class App {
  static void run(Scope app) {
    Class<?>[] types = {EntityManager.class};
    Object unused = Proxy.newProxyInstance(App.class.getClassLoader(), types, (p, m, a) -> null);
    app.register(EntityManager.class, scope -> (EntityManager) unused).borrowed();
    List.of(new Receipt().entities);
  }
}

@Component
class Receipt {
  @PersistenceContext EntityManager entities; // -
  // + @Inject EntityManager entities;
}

package dev.weft.guice;

import com.google.inject.Binding;
import com.google.inject.Key;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinderBinding;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderInstanceBinding;
import dev.weft.Factory;
import dev.weft.HealthCheck;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The health checks in multibinders. To a scope each binder is one value, which hides them. */
final class MultiboundChecks {
  /** One element, under the name that its result will have. */
  record Check(String name, Factory<HealthCheck> factory) {}

  private MultiboundChecks() {}

  static List<Check> among(Collection<Binding<?>> bindings) {
    List<Check> checks = new ArrayList<>();
    for (Binding<?> binding : bindings) {
      Object binder =
          binding instanceof ProviderInstanceBinding<?> provided
              ? provided.getUserSuppliedProvider()
              : null;
      if (binder instanceof MultibinderBinding<?> set && isCheck(set.getElementTypeLiteral())) {
        List<Binding<?>> elements = set.getElements();
        for (int i = 0; i < elements.size(); i++) {
          checks.add(checkOf(elements.get(i), nameOf(elements.get(i), i)));
        }
      } else if (binder instanceof MapBinderBinding<?> map && isCheck(map.getValueTypeLiteral())) {
        for (Map.Entry<?, Binding<?>> entry : map.getEntries()) {
          checks.add(checkOf(entry.getValue(), entry.getKey().toString()));
        }
      }
    }
    return checks;
  }

  private static String nameOf(Binding<?> element, int index) {
    Key<?> key =
        element instanceof LinkedKeyBinding<?> link ? link.getLinkedKey() : element.getKey();
    return key.getTypeLiteral().getRawType().getSimpleName() + " (element " + index + ")";
  }

  private static boolean isCheck(TypeLiteral<?> type) {
    return HealthCheck.class.isAssignableFrom(type.getRawType());
  }

  /** A singleton is offered itself, so that it is asked once if it has another binding too. */
  private static Check checkOf(Binding<?> element, String name) {
    Factory<HealthCheck> fromGuice = unused -> (HealthCheck) element.getProvider().get();
    boolean isOne = element instanceof InstanceBinding<?> || Scopes.isSingleton(element);
    return new Check(
        name, isOne ? fromGuice : scope -> () -> fromGuice.create(scope).checkHealth());
  }
}

package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;

/** What docs/other-code.md says of Spring's proxies. */
class GeneratedSubclassTest {

  @AutoClose private final Scope app = Scope.create();

  @Component
  public static class Greeter {
    @Inject Locale locale;

    public Locale overridable() {
      return locale;
    }

    public final Locale notOverridable() {
      return locale;
    }
  }

  @Test
  void aProxyOfSpringsHasNullFieldsAndForwardsWhatItCanOverride() {
    app.register(Locale.ITALY);
    ProxyFactory factory = new ProxyFactory(app.call(Greeter::new));
    factory.setProxyTargetClass(true);

    Greeter proxy = (Greeter) app.call(factory::getProxy);

    assertThat(proxy.overridable()).isEqualTo(Locale.ITALY);
    assertThat(proxy.notOverridable()).isNull();
    assertThat(proxy.locale).isNull();
  }
}

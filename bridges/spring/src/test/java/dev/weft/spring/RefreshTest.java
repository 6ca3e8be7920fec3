package dev.weft.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;

class RefreshTest {
  static class Pool {}

  @AutoClose private final Scope app = Scope.create();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachRefreshIsSharedUntilTheResultIsClosed(boolean startedFirst) throws Exception {
    try (var context = new AnnotationConfigWebApplicationContext()) {
      context.register(Pool.class);
      if (startedFirst) {
        context.refresh();
      }

      try (AutoCloseable unused = WeftSpring.share(context, app)) {
        for (int refresh = 0; refresh < 2; refresh++) {
          context.refresh();
          assertThat(app.all(Pool.class)).containsExactly(context.getBean(Pool.class));
          assertThat(Scope.current()).isSameAs(Scope.global());
        }
      }

      assertThat(app.find(Pool.class)).isEmpty();
      context.refresh();
      assertThat(app.find(Pool.class)).isEmpty();
    }
  }
}

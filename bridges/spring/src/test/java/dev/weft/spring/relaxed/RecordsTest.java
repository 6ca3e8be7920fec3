package dev.weft.spring.relaxed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Scope;
import dev.weft.spring.relaxed.Application.Pool;
import dev.weft.spring.relaxed.Application.Store;
import dev.weft.spring.relaxed.Application.Variables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.Binder;

/** A record gets what Boot would bind, or the start fails. */
class RecordsTest {
  private static SpringApplicationBuilder application(String... properties) {
    return new SpringApplicationBuilder(Application.class)
        .web(WebApplicationType.NONE)
        .properties(properties);
  }

  private static <T> T read(Class<T> record) {
    try (Scope child = Scope.global().child()) {
      child.register(record);
      return child.get(record);
    }
  }

  @Test
  void keysOfAMapMayBeInBrackets() {
    try (var context =
        application(
                "store.limits[/api]=1",
                "store.limits.[a.b]=2",
                "store.limits.plain=3",
                "store.limits[404]=5",
                "store.readPool.max-size=4",
                "store.base-urls[0]=east")
            .run()) {
      Store store = read(Store.class);

      assertThat(store.limits())
          .hasSize(4)
          .isEqualTo(
              Binder.get(context.getEnvironment()).bind("store", Store.class).get().limits());
      assertThat(Scope.global().get(int.class, "store.limits[/api]")).isEqualTo(1);
      assertThat(store.readPool()).contains(new Pool(4));
      assertThat(store.baseUrls()).containsExactly("east");
    }
  }

  @Test
  void variablesHaveTheApplicationsPrefix() {
    try (var unused = application().environmentPrefix("shop").run()) {
      assertThat(read(Variables.class).inEnvironment())
          .as("the pom's SHOP_ONLY_IN_ENVIRONMENT")
          .isEqualTo(7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "store.read_pool.max_size=4, store.read-pool.max-size",
    "store.baseurls[0]=east, store.base-urls",
    "store.read-pool.max-size=${nowhere}, store.read-pool.max-size"
  })
  void aPropertyThatItWouldMissStopsTheStart(String property, String key) {
    assertThatThrownBy(() -> application(property).run().close())
        .hasMessageContaining('"' + key + "\" of " + Store.class.getName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"store.limits[0]", "store.pools[eu.west].max-size"})
  void soDoesAnEntryThatItWouldMisread(String key) {
    assertThatThrownBy(() -> application(key + "=1").run().close())
        .hasMessageContaining("cannot read the entry \"" + key);
  }
}

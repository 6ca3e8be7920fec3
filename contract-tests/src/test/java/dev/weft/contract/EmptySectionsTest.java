package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A key that is written as {@code {}}. */
class EmptySectionsTest {
  private static final Cache DEFAULTS = new Cache(100);

  @AutoClose private final Scope app = Scope.create();
  @TempDir private Path folder;

  record Cache(@Settings.Default("100") int size) {}

  record Region(Map<String, Cache> caches) {}

  @Settings("shop")
  record Shop(
      Map<String, Cache> caches,
      Optional<Cache> fallback,
      Optional<Map<String, Integer>> limits,
      List<Region> regions,
      @Settings.Default("Leeds") String town) {}

  private Registration<String> yaml(String text) throws IOException {
    return app.registerSettings(Files.writeString(folder.resolve("app.yaml"), text));
  }

  private Shop shop() {
    Scope child = app.child();
    child.register(Shop.class);
    child.validate();
    return child.get(Shop.class);
  }

  @Test
  void itIsARecordOfDefaultsOrAnEmptyMap() throws IOException {
    yaml(
        """
        shop:
          caches: {orders: {}, items: {size: 5}, users: {size: null}}
          fallback: {}
          limits: {}
          regions: [{caches: {north: {}}}]
          town: {}
        """);

    assertThat(shop())
        .isEqualTo(
            new Shop(
                Map.of("orders", DEFAULTS, "items", new Cache(5), "users", DEFAULTS),
                Optional.of(DEFAULTS),
                Optional.of(Map.of()),
                List.of(new Region(Map.of("north", DEFAULTS))),
                "Leeds"));
  }

  @Test
  void aMapsEntriesKeepTheOrderInWhichTheyAreWritten() throws IOException {
    yaml("shop.caches: {a: {}, b: {size: 5}, c: {}, d: {size: 6}}");

    assertThat(shop().caches().keySet()).containsExactly("a", "b", "c", "d");
  }

  @Test
  void itHidesNoKeyOfAnotherLayerAndTiesWithNone() throws IOException {
    yaml("shop.caches.orders: {}").priority(-1);
    yaml("shop.caches.orders: {}").priority(-1);
    yaml("shop.caches.orders.size: 7");

    assertThat(shop().caches()).isEqualTo(Map.of("orders", new Cache(7)));
  }

  @Test
  void itCountsOnlyWhileItsSourceDoes() throws IOException {
    Registration<String> source =
        yaml("shop: {caches: {orders: {}}, fallback: {}}").when("on", "true");
    assertThat(shop().caches()).isEmpty();
    assertThat(shop().fallback()).isEmpty();

    app.registerSettings(Map.of("on", true));
    assertThat(shop().caches()).containsOnlyKeys("orders");

    source.remove();
    assertThat(shop().caches()).isEmpty();
  }

  @Test
  void anEntryThatNeedsAValueIsMissing() throws IOException {
    yaml("shop.limits.orders: {}");

    assertThatThrownBy(this::shop).hasMessageContainingAll("MISSING", "shop.limits.orders");
  }

  @Test
  void itIsNoNamedValue() throws IOException {
    yaml("{a: {}, b: text}");
    app.start();

    assertThat(app.find(String.class, "a")).isEmpty();
    assertThat(app.find(Object.class, "a")).isEmpty();
    assertThat(app.get(new Key<Map<String, Object>>() {})).isEqualTo(Map.of("b", "text"));
    assertThatThrownBy(() -> app.get(int.class, "a")).hasMessageNotContaining("near");
    assertThat(app.graph().toString()).doesNotContain("EmptySection");
  }

  @Settings("pool")
  record Pool(List<Cache> caches) {}

  @Test
  void asAnElementItKeepsItsPlaceAndIsNoValue() throws IOException {
    yaml("pool: {caches: [{}, {size: 5}, {size: null}]}");
    app.register(Pool.class);
    app.validate();

    assertThat(app.get(Pool.class).caches()).containsExactly(DEFAULTS, new Cache(5), DEFAULTS);
    assertThat(app.get(new Key<Map<String, String>>() {})).containsOnlyKeys("pool.caches[1].size");
  }
}

package dev.weft.contract.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Component;
import dev.weft.Implementation;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.contract.fixes.shop.Printer;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A near match gives the reason that is true of it, and advice that compiles. */
class NearMatchReasonTest {
  private static final Key<Dao<String>> DAO = new Key<>() {};

  @AutoClose private final Scope scope = Scope.create();

  static class Dao<T> {}

  private void assertRemark(Key<?> wanted, String remark) {
    assertThatThrownBy(() -> scope.get(wanted)).hasMessageContaining("(" + remark + ")");
  }

  @Test
  void anInstanceCanBeGivenItsTypeArguments() {
    Registration<Dao<String>> dao = scope.register(new Dao<String>());
    assertRemark(DAO, "its type arguments are unknown: give them with as(Key)");

    dao.as(DAO);
    assertThat(scope.find(DAO)).isPresent();
  }

  @Test
  void soCanALambda() {
    Key<Supplier<String>> key = new Key<>() {};
    Supplier<String> greeting = () -> "hello";
    Registration<Supplier<String>> lambda = scope.register(greeting);
    assertRemark(key, "its type arguments are unknown: give them with as(Key)");

    lambda.as(key);
    assertThat(scope.get(key)).isSameAs(greeting);
  }

  @Test
  void aClassOrItsFactoryNeedsAKey() {
    String remark = "its type arguments are unknown: register a factory under a Key";
    scope.register(Dao.class);
    assertRemark(DAO, remark);
    scope.register(Dao.class, s -> new Dao<String>()).replacing();
    assertRemark(DAO, remark);

    scope.register(DAO, s -> new Dao<>());
    assertThat(scope.find(DAO)).isPresent();
  }

  @Test
  void argumentsThatWereGivenAreNotUnknown() {
    scope.register(new Dao<Long>()).as(new Key<Dao<Long>>() {});

    assertRemark(DAO, "offered as Dao<Long>");
  }

  @Component
  static class Reader {
    @Inject
    @Implementation(String.class)
    CharSequence text;
  }

  @Test
  void anotherQualifierDoesNotHideThatTheClassIsWrongToo() {
    scope.register(new StringBuilder()).named("draft");

    assertThatThrownBy(() -> scope.call(Reader::new)).hasMessageContaining("(another class)");
  }

  @Test
  void aSettingIsNoElementOfACollection() {
    scope.registerSettings(Map.of("port", 80));

    assertThatThrownBy(() -> scope.get(new Key<Map<String, Integer>>() {}.named("port")))
        .hasMessageContaining("(a setting cannot become this type)");
  }

  @Test
  void aClassThatScanPassedByLacksItsAnnotation() {
    assertThatThrownBy(() -> scope.get(Printer.class)).hasMessageNotContaining("scanned");

    scope.scan(Printer.class.getPackageName());

    assertThatThrownBy(() -> scope.get(Printer.Thermal.class))
        .hasMessageContaining("Thermal is in a scanned package, but has no @Component");
    assertThatThrownBy(() -> scope.get(Printer.class))
        .hasMessageContaining("Printer is in a scanned package, where none of its classes has");
    assertThatThrownBy(() -> scope.get(Printer.class, "named")).hasMessageNotContaining("scanned");
    assertThatThrownBy(() -> scope.get(Dao.class)).hasMessageNotContaining("scanned");
  }
}

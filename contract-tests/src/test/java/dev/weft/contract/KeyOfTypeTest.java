package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.Key;
import dev.weft.Scope;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class KeyOfTypeTest {
  static class Fields<T> {
    Supplier<String> text;
    Map<? super Integer, List<? extends Number>[]> nested;
    List<T> open;
    List<?> unknown;
  }

  /** As a careless library would make it: with no owner, and compared by identity. */
  private static ParameterizedType foreign(Class<?> raw, Type... arguments) {
    return new ParameterizedType() {
      @Override
      public Type[] getActualTypeArguments() {
        return arguments;
      }

      @Override
      public Type getRawType() {
        return raw;
      }

      @Override
      public Type getOwnerType() {
        return null;
      }
    };
  }

  private static Type typeOf(String field) throws NoSuchFieldException {
    return Fields.class.getDeclaredField(field).getGenericType();
  }

  @Test
  void aReflectedTypeFindsWhatAWrittenKeyRegistered() throws Exception {
    try (Scope scope = Scope.create()) {
      Supplier<String> text = () -> "text";
      scope.register(new Key<Supplier<String>>() {}, s -> text);
      scope.register(new Key<Supplier<Integer>>() {}, s -> () -> 1);

      assertThat(scope.get(Key.of(typeOf("text")))).isSameAs(text);
    }
  }

  @Test
  void itEqualsTheWrittenKey() throws Exception {
    assertSameKey(typeOf("nested"), new Key<Map<? super Integer, List<? extends Number>[]>>() {});
    assertSameKey(int.class, Key.of(Integer.class));
  }

  @Test
  void anotherLibrarysFormOfATypeMakesTheSameKey() {
    GenericArrayType strings = () -> String.class;

    assertSameKey(strings, Key.of(String[].class));
    assertSameKey(foreign(String.class), Key.of(String.class));
    assertSameKey(
        foreign(Map.Entry.class, strings, foreign(List.class, Long.class)),
        new Key<Map.Entry<String[], List<Long>>>() {});
  }

  @Test
  void whatIsNoWholeTypeIsRefused() throws Exception {
    Type wildcard = ((ParameterizedType) typeOf("unknown")).getActualTypeArguments()[0];

    assertRefused(typeOf("open"), "A key cannot hold the type variable T");
    assertRefused(wildcard, "No value has the type ?");
    assertRefused(void.class, "No value has the type void");
    assertRefused(foreign(Map.class, String.class), "Map is given 1 type arguments, not 2");
    assertRefused(new Type() {}, "A key cannot hold a " + getClass().getName());
    assertThatNullPointerException().isThrownBy(() -> Key.of((Type) null)).withMessage("type");
  }

  private static void assertSameKey(Type type, Key<?> written) {
    assertThat(Key.of(type)).isEqualTo(written).hasSameHashCodeAs(written);
  }

  private static void assertRefused(Type type, String reason) {
    assertThatThrownBy(() -> Key.of(type)).hasMessageStartingWith("[UNSUPPORTED] " + reason);
  }
}

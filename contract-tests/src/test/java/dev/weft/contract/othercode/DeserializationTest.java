package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonIOException;
import dev.weft.Component;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The recipes of docs/other-code.md for objects that are made without a constructor. */
class DeserializationTest {
  @AutoClose private final Scope app = Scope.create();

  @Component
  static class Careless {
    @Inject Locale locale;

    Careless(String id) {}
  }

  @Component
  static class Exposed {
    @Inject Locale locale;
  }

  @Component
  static class Order {
    @Inject transient Locale locale;
    String id = "";
  }

  @Component
  static class Cart implements Serializable {
    private static final long serialVersionUID = 1;

    @Inject transient Locale locale;

    private Object readResolve() {
      return Scope.current().wire(this);
    }
  }

  @BeforeEach
  void registerTheLocale() {
    app.register(Locale.ITALY);
  }

  @Test
  void gsonSkipsConstructorsThatHaveParametersAndOverwritesWhatIsNotTransient() {
    assertThat(app.call(() -> new Gson().fromJson("{}", Careless.class)).locale).isNull();
    assertThat(app.call(() -> new Gson().fromJson("{locale: ja}", Exposed.class)).locale)
        .isEqualTo(Locale.JAPANESE);
  }

  @Test
  void gsonWithoutUnsafeRunsTheConstructorOrFails() {
    Gson gson = new GsonBuilder().disableJdkUnsafe().create();

    Order order = app.call(() -> gson.fromJson("{id: a7, locale: ja}", Order.class));

    assertThat(order.locale).isEqualTo(Locale.ITALY);
    assertThat(gson.toJson(order)).isEqualTo("{\"id\":\"a7\"}");
    assertThatThrownBy(() -> gson.fromJson("{}", Careless.class))
        .isInstanceOf(JsonIOException.class)
        .hasMessageContaining("Careless");
  }

  @Test
  void aSerializableClassWiresItselfInTheScopeThatReadsIt() throws Exception {
    byte[] bytes = serialize(app.call(Cart::new));

    try (Scope request = app.child();
        ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes));
        Scope.Entered entered = request.enter()) {
      request.register(Locale.JAPAN);
      assertThat(((Cart) in.readObject()).locale).isEqualTo(Locale.JAPAN);
    }
  }

  private static byte[] serialize(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }
}

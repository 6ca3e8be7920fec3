package dev.weft.contract;

import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code wire} cannot write a final field, and says so if the field has lost its value. */
@SuppressWarnings({"InjectOnFinalField", "JavaxInjectOnFinalField"})
class WireFinalTest {
  private final Scope scope = Scope.create();

  @BeforeEach
  void registerValues() {
    scope.register(Locale.UK);
    scope.register(80).named("port");
  }

  @Component
  static class Required implements Serializable {
    @Inject final transient Locale value = Scope.injected();
    @Inject transient Locale other;
  }

  @Component
  static class Inheriting extends Required {}

  @Component
  static class Present implements Serializable {
    @Inject @IfPresent final transient Locale value = Scope.injected();
  }

  @Component
  static class Wrapped implements Serializable {
    @Inject final transient Optional<Runnable> value = Scope.injected();
  }

  @Component
  static class Primitive implements Serializable {
    @Inject
    @Named("port")
    final transient int value = Scope.injected();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Required.class, Inheriting.class, Present.class, Wrapped.class, Primitive.class})
  void aFinalFieldThatSerializationEmptiedIsRefused(Class<?> type) throws Exception {
    scope.register(type);
    Object read = copyOf(scope.get(type));

    assertRefused(UNSUPPORTED, () -> scope.wire(read))
        .hasMessageContainingAll(".value is final", "drop final");
  }

  @Test
  void theRefusalChangesNothing() throws Exception {
    Required read = (Required) copyOf(scope.call(Required::new));

    assertRefused(UNSUPPORTED, () -> scope.wire(read)).hasMessageContainingAll("Required.value");
    assertThat(read.other).isNull();
  }

  @Component
  static class Intact implements Serializable {
    @Inject final Locale serialized = Scope.injected();
    @Inject @IfPresent final transient Runnable absent = Scope.injected();
    @Inject transient Locale noLongerFinal = Scope.injected();
  }

  @Test
  void finalFieldsThatHoldWhatTheyShouldAreKept() throws Exception {
    Intact read = scope.wire((Intact) copyOf(scope.call(Intact::new)));

    assertThat(read)
        .extracting(i -> i.serialized, i -> i.absent, i -> i.noLongerFinal)
        .containsExactly(Locale.UK, null, Locale.UK);
  }

  private static Object copyOf(Object original) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}

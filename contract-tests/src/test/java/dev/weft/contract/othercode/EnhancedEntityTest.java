package dev.weft.contract.othercode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Hibernate's enhancer has replaced field instructions by calls before the agent sees a class. */
class EnhancedEntityTest {
  @AutoClose final Scope app = Scope.create();

  @BeforeEach
  void register() {
    app.register(Locale.ITALY);
    app.register(ZoneId.class, scope -> ZoneId.of("Europe/Rome"));
  }

  @Entity
  @Component
  public static class Defaults implements Supplier<List<Object>> {
    @Id Long id;
    @Inject transient Locale locale = null;
    @Inject ZoneId zone = Scope.injected();

    @Inject
    @IfPresent
    @Named("limit")
    long limit = 5;

    @Override
    public List<Object> get() {
      return List.of(String.valueOf(locale), zone, limit);
    }
  }

  @Test
  void anInjectedValueBeatsADefault() throws Exception {
    app.register(9L).named("limit");

    assertThat(valuesOfEnhanced(Defaults.class))
        .containsExactly("it_IT", ZoneId.of("Europe/Rome"), 9L);
  }

  @Test
  void aDefaultStandsInForAnAbsentValue() throws Exception {
    assertThat(valuesOfEnhanced(Defaults.class)).endsWith(5L);
  }

  @Entity
  @Component
  public static class Straight implements Supplier<List<Object>> {
    @Id Long id;
    @Inject Locale locale = Locale.ROOT;

    @Override
    public List<Object> get() {
      return List.of(locale);
    }
  }

  @Test
  void alsoWhereNothingElseInTheConstructorNeedsAnalysis() throws Exception {
    assertThat(valuesOfEnhanced(Straight.class)).containsExactly(Locale.ITALY);
  }

  @Entity
  @Component
  public static class Explicit implements Supplier<List<Object>> {
    @Id Long id;
    String language;
    @Inject Locale locale;
    @Inject ZoneId zone;

    Explicit(String language) {
      this.language = language;
      locale = Locale.forLanguageTag(this.language);
      zone = ZoneId.of(zone.getId().replace("Rome", "Paris"));
    }

    @Override
    public List<Object> get() {
      return List.of(locale, zone);
    }
  }

  @Test
  void aWriteThatUsesAParameterOrTheFieldStillWins() throws Exception {
    assertThat(valuesOfEnhanced(Explicit.class, "fr"))
        .containsExactly(Locale.FRENCH, ZoneId.of("Europe/Paris"));
  }

  private List<Object> valuesOfEnhanced(Class<?> original, Object... arguments) throws Exception {
    Class<?>[] parameters = original.getDeclaredConstructors()[0].getParameterTypes();
    Constructor<?> constructor = new Enhancing().load(original).getDeclaredConstructor(parameters);
    constructor.setAccessible(true);
    Scope.Entered entered = app.enter();
    try (entered) {
      Object entity = constructor.newInstance(arguments);
      assertThat(entity).isInstanceOf(SelfDirtinessTracker.class);
      return List.copyOf((List<?>) ((Supplier<?>) entity).get());
    }
  }

  private static final class Enhancing extends ClassLoader {
    Enhancing() {
      super(EnhancedEntityTest.class.getClassLoader());
    }

    Class<?> load(Class<?> original) throws IOException {
      String name = original.getName();
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] enhanced =
            new BytecodeProviderImpl()
                .getEnhancer(new DefaultEnhancementContext())
                .enhance(name, file.readAllBytes());
        return defineClass(name, enhanced, 0, enhanced.length);
      }
    }
  }
}

package dev.weft.junit;

import static dev.weft.junit.Samples.assertPasses;
import static dev.weft.junit.Samples.failureOf;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Key;
import dev.weft.Scope;
import dev.weft.Settings;
import dev.weft.junit.scanned.Greeter;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.lang.annotation.Retention;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class AttributesTest {
  @WeftTest(
      scan = "dev.weft.junit.scanned",
      settingsFiles = "/base.properties",
      settings = "name = a=b")
  static class Greets {
    @Inject Greeter greeter;

    @Test
    void withTheSettingsOverTheFile() {
      assertThat(greeter.greet()).isEqualTo("hello a=b.");
    }

    @Nested
    @WeftTest(
        scan = "dev.weft.junit.scanned",
        settingsFiles = "override.properties",
        settings = "name=nested")
    class Inner {
      @Test
      void withItsOwnOverTheInheritedOnes() {
        assertThat(greeter.greet()).isEqualTo("hi nested.");
      }
    }
  }

  @Test
  void scannedComponentsAndSettingsAreThereWhenTheTestIsFilled() {
    assertPasses(2, Greets.class);
  }

  @Settings("db")
  record Db(@Settings.Default("10") int poolSize, @Settings.Default("") List<String> hosts) {}

  @Retention(RUNTIME)
  @WeftTest(settings = {"db.pool-size=1", "db.hosts[0]=a", "db.hosts[1]=b"})
  @interface Small {}

  @Small
  abstract static class WithDb {
    static Db read(Scope scope) {
      scope.register(Db.class);
      return scope.get(Db.class);
    }
  }

  @WeftTest(settings = {"db.poolSize=2", "db.hosts[0]=c"})
  static class Layered extends WithDb {
    @Test
    void likeFiles(Scope scope) {
      assertThat(read(scope)).isEqualTo(new Db(2, List.of("c")));
    }

    @Nested
    @Small
    class Again {
      @Test
      void byTheInnermostAnnotation(Scope scope) {
        assertThat(WithDb.read(scope)).isEqualTo(new Db(1, List.of("a", "b")));
      }
    }
  }

  @Test
  void eachAnnotationsSettingsAreALayer() {
    assertPasses(2, Layered.class);
  }

  static class BoundText extends WithDb {
    @Bind
    @Named("db.pool-size")
    String size = "7";

    @Test
    void isRead(Scope scope) {
      assertThat(read(scope).poolSize()).isEqualTo(7);
      assertThat(scope.get(String.class, "db.pool-size")).isEqualTo("7");
    }
  }

  static class BoundNumber extends WithDb {
    @Bind
    @Named("db.pool-size")
    int size = 6;

    @BeforeEach
    void change() {
      size = 7;
    }

    @Test
    void isRead(Scope scope) {
      assertThat(read(scope).poolSize()).isEqualTo(7);
      assertThat(scope.get(int.class, "db.pool-size")).isEqualTo(7);
    }
  }

  static class BoundLateAndSpeltOtherwise extends WithDb {
    @Bind
    @Named("db.poolSize")
    Integer size;

    Db db;

    @BeforeEach
    void assignAndRead(Scope scope) {
      size = 7;
      db = read(scope);
    }

    @Test
    void isRead() {
      assertThat(db.poolSize()).isEqualTo(7);
    }
  }

  @WeftTest
  static class BoundWithNoSetting {
    @Bind
    @Named("db.pool-size")
    int size = 7;

    @Bind
    @Named("db.hosts")
    List<String> hosts = List.of("bound");

    @Test
    void isReadAndIsNoSecondValue(Scope scope) {
      scope.register(1L).when("db.hosts", "bound");

      assertThat(WithDb.read(scope)).isEqualTo(new Db(7, hosts));
      assertThat(scope.find(Long.class)).isPresent();
      assertThat(scope.all(Key.of(String.class).anyQualifier())).isEmpty();
    }
  }

  @Test
  void aBoundFieldWithTheNameOfASettingOverridesItForRecordsToo() {
    assertPasses(1, BoundLateAndSpeltOtherwise.class);
    assertPasses(1, BoundWithNoSetting.class);
    assertPasses(1, BoundText.class);
    assertPasses(1, BoundNumber.class);
  }

  abstract static class Empty {
    @Test
    void neverRuns() {
      throw new AssertionError();
    }
  }

  @WeftTest(settings = {"a=1", "hunter2"})
  static class NoKey extends Empty {}

  @WeftTest(settings = {"a=1", "a=2"})
  static class Twice extends Empty {}

  @WeftTest(settingsFiles = "base.properties")
  static class NoFile extends Empty {}

  @Test
  void aBadAttributeFailsTheTestByName() {
    assertThat(failureOf(NoKey.class))
        .hasMessageContainingAll("NoKey", "setting 2", "key=value")
        .hasMessageNotContaining("hunter2");
    assertThat(failureOf(Twice.class)).hasMessageContaining("setting a is given twice");
    assertThat(failureOf(NoFile.class)).hasMessageContaining("no resource base.properties");
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.CREATION_FAILED;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Scope.injected;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class WireTest {
  private final Scope scope = Scope.create();

  private static Scope scopeWith(Object... values) {
    Scope scope = Scope.create();
    for (Object value : values) {
      scope.register(value);
    }
    return scope;
  }

  static class Form {
    @Inject private String text = "old";
    @Inject private int number = -1;
    @Inject @IfPresent private Locale locale = Locale.ROOT;
    int starts;

    @Inject
    void check(Integer value) {
      if (value == 13) {
        throw new IllegalArgumentException("unlucky");
      }
    }

    @PostConstruct
    void start() {
      starts++;
    }

    List<Object> fields() {
      return List.of(text, number, locale);
    }
  }

  @Test
  void anObjectIsInjectedAfreshAndNotRegistered() {
    Scope first = scopeWith("first", 1);
    Form form = new Form();
    assertThat(first.wire(form)).isSameAs(form);
    assertThat(form.fields()).containsExactly("first", 1, Locale.ROOT);
    Scope child = first.child();
    child.register("second");
    child.register(Locale.FRENCH);
    assertThat(child.wire(form).fields()).containsExactly("second", 1, Locale.FRENCH);
    assertThat(form.starts).isEqualTo(1);
    assertThat(child.find(Form.class)).isEmpty();
  }

  @Test
  void anOptionalFieldThatNothingMatchesKeepsWhatItHas() {
    Form form = scopeWith("first", 1, Locale.FRENCH).wire(new Form());
    assertThat(scopeWith("second", 2).wire(form).fields())
        .containsExactly("second", 2, Locale.FRENCH);
  }

  @Test
  void aMissingValueLeavesEveryFieldAsItWas() {
    Form form = new Form();
    assertRefused(MISSING, () -> scopeWith("new", Locale.FRENCH).wire(form));
    assertThat(form.fields()).containsExactly("old", -1, Locale.ROOT);
    assertThat(form.starts).isZero();
  }

  @Test
  void aMethodThatThrowsPutsEveryFieldBackAndARetryWorks() {
    Scope unlucky = scopeWith("new", 13, Locale.FRENCH);
    Form form = new Form();
    assertRefused(CREATION_FAILED, () -> unlucky.wire(form)).hasRootCauseMessage("unlucky");
    assertThat(form.fields()).containsExactly("old", -1, Locale.ROOT);
    unlucky.register(14).replacing();
    assertThat(unlucky.wire(form).fields()).containsExactly("new", 14, Locale.FRENCH);
    assertThat(form.starts).isEqualTo(1);
  }

  @Component
  static class Session implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;
    @Inject private final String fixed = injected();
    @Inject private transient String loose;
    int starts;

    @PostConstruct
    void start() {
      starts++;
    }

    Session duplicate() throws CloneNotSupportedException {
      return (Session) clone();
    }
  }

  @Test
  void aCloneIsWiredApartFromItsOriginalAndFinalFieldsStay() throws Exception {
    Session original = scopeWith("first").call(Session::new);
    Session clone = scopeWith("second").wire(original.duplicate());
    assertThat(List.of(clone.fixed, clone.loose, original.loose))
        .containsExactly("first", "second", "first");
    assertThat(clone.starts).isEqualTo(1);
  }

  @Test
  void aDeserializedComponentHasNothingInjectedUntilItIsWired() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(scopeWith("first").call(Session::new));
    }
    Session read =
        (Session) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(read.loose).isNull();
    assertThat(scopeWith("second").wire(read).loose).isEqualTo("second");
    assertThat(read.starts).isEqualTo(1);
  }

  static class Holder<T> {
    @Inject static Locale shared;
    @Inject T value;
  }

  @Test
  void anUnknownTypeVariableIsRefusedOnlyWhereItWouldBeInjected() {
    Scope full = scopeWith("text", Locale.FRENCH);
    assertRefused(UNSUPPORTED, () -> full.wire(new Holder<String>()))
        .hasMessageContaining("Holder.value");
    assertRefused(UNSUPPORTED, () -> full.register(new Holder<String>()));
    assertRefused(UNSUPPORTED, () -> full.register(Holder.class));
    full.register(new Key<Holder<String>>() {}, s -> new Holder<>());
    assertRefused(UNSUPPORTED, () -> full.get(Holder.class));
    assertThat(full.wire(new Holder<String>() {}).value).isEqualTo("text");
    full.wireStatics(Holder.class);
    assertThat(Holder.shared).isEqualTo(Locale.FRENCH);
  }

  static class Parent {
    static final List<String> CALLS = new ArrayList<>();
    @Inject private static String text;

    @Inject
    private static void note(Integer number) {
      CALLS.add("parent " + text + " " + number);
    }
  }

  @Component
  static class Child extends Parent {
    @Inject private static String text;

    @Inject
    private static void note(Integer number) {
      CALLS.add("child " + text + " " + number);
    }
  }

  @Test
  void staticsAreInjectedOnlyByWireStaticsSuperclassesFirstAndEachOnce() {
    Scope full = scopeWith("text", 1);
    full.wire(full.call(Child::new));
    assertThat(Child.text).isNull();
    full.wireStatics(Child.class, Parent.class);
    assertThat(Parent.CALLS).containsExactly("parent text 1", "child text 1");
  }

  static class Satisfied {
    @Inject static String text;
  }

  static class Unsatisfied {
    @Inject static Locale locale;
  }

  @Test
  void staticsAreInjectedAllOrNothing() {
    scope.register("text");
    assertRefused(MISSING, () -> scope.wireStatics(Satisfied.class, Unsatisfied.class));
    assertThat(Satisfied.text).isNull();
  }
}

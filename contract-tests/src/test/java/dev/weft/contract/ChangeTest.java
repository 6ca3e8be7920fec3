package dev.weft.contract;

import static dev.weft.ErrorCode.CLOSED;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ChangeTest {
  private final Scope scope = Scope.create();

  interface Mailer {}

  static class SmtpMailer implements Mailer {}

  static class FakeMailer implements Mailer {}

  @Component
  static class Signup {
    @Inject Mailer mailer;
  }

  @Test
  void aChangeShowsInTheNextResolutionAndExistingObjectsKeepWhatTheyHave() {
    Scope grandchild = scope.child().child();
    scope.register(SmtpMailer.class);
    Signup before = grandchild.call(Signup::new);
    Registration<FakeMailer> fake = scope.register(FakeMailer.class).priority(-1);
    Signup during = grandchild.call(Signup::new);
    fake.remove();
    fake.remove();
    assertThat(before.mailer).isInstanceOf(SmtpMailer.class);
    assertThat(during.mailer).isInstanceOf(FakeMailer.class);
    assertThat(grandchild.call(Signup::new).mailer).isSameAs(before.mailer);
  }

  @Test
  void replacingRemovesWhatMatchesTheOfferedType() {
    scope.register(SmtpMailer.class);
    scope.register(new FakeMailer()).as(Mailer.class).replacing();
    assertThat(scope.all(Mailer.class)).hasExactlyElementsOfTypes(FakeMailer.class);
  }

  @Test
  void replacingLeavesASiblingClassAlone() {
    scope.register(SmtpMailer.class);
    scope.register(new FakeMailer()).replacing();
    assertThat(scope.all(Mailer.class)).hasSize(2);
  }

  @Test
  void theTypeAndQualifierMayBeSetAfterReplacing() {
    scope.register(FakeMailer.class);
    scope.register(SmtpMailer.class).named("bulk");
    scope.register(new FakeMailer()).replacing().as(Mailer.class).named("bulk");
    assertThat(scope.all(Key.of(Mailer.class).anyQualifier()))
        .hasExactlyElementsOfTypes(FakeMailer.class, FakeMailer.class);
  }

  @Test
  void replacingLeavesOtherQualifiersAncestorsAndLaterRegistrationsAlone() {
    Scope child = scope.child();
    scope.register("ancestor");
    child.register("earlier");
    child.register("named").named("n");
    Registration<String> replacement = child.register("replacement");
    child.register("later");
    replacement.replacing();
    assertThat(child.all(Key.of(String.class).anyQualifier()))
        .containsExactly("replacement", "later", "named", "ancestor");
  }

  @Test
  void removingAReplacementDoesNotBringBackWhatItReplaced() {
    scope.register("old");
    scope.register("new").replacing().remove();
    assertThat(scope.find(String.class)).isEmpty();
  }

  @Test
  void aResolvedRegistrationCannotBeChanged() {
    Registration<SmtpMailer> smtp = scope.register(SmtpMailer.class);
    Mailer mailer = scope.get(Mailer.class);
    assertRefused(UNSUPPORTED, () -> smtp.named("n"));
    assertRefused(UNSUPPORTED, () -> smtp.qualifiedBy(QualifierTest.Fast.class));
    assertRefused(UNSUPPORTED, () -> smtp.priority(1));
    assertRefused(UNSUPPORTED, () -> smtp.lifetime(PROTOTYPE));
    assertRefused(UNSUPPORTED, smtp::eager);
    assertRefused(UNSUPPORTED, () -> smtp.as(Mailer.class));
    assertRefused(UNSUPPORTED, () -> smtp.onClose(m -> {}));
    assertThat(scope.get(SmtpMailer.class)).isSameAs(mailer);
    smtp.replacing().remove();
    assertThat(scope.find(Mailer.class)).isEmpty();
  }

  @Test
  void lookingAtARegistrationDoesNotResolveIt() {
    Registration<SmtpMailer> smtp = scope.register(SmtpMailer.class);
    scope.validate(Signup.class);
    scope.graph().toText();
    scope.explain(Key.of(Mailer.class));
    smtp.named("n");
    assertThat(scope.find(Mailer.class, "n")).isPresent();
  }

  @Test
  void aFactoryMayRegister() {
    scope.register(
        Signup.class,
        s -> {
          s.register(FakeMailer.class);
          return new Signup();
        });
    assertThat(scope.get(Signup.class).mailer).isSameAs(scope.get(Mailer.class));
  }

  @Test
  void aCopyHasTheRegistrationsAndNoneOfTheCreatedInstances() {
    Locale ready = Locale.forLanguageTag("cy");
    scope.register(ready);
    scope.register(SmtpMailer.class).named("n").as(Mailer.class);
    Mailer original = scope.get(Mailer.class, "n");
    Scope copy = scope.copy();
    assertThat(copy.get(Mailer.class, "n"))
        .isNotSameAs(original)
        .isSameAs(copy.get(Mailer.class, "n"));
    assertThat(copy.get(Locale.class)).isSameAs(ready);
    assertThat(copy.find(SmtpMailer.class, "n")).isEmpty();
  }

  @Test
  void aCopyAndItsOriginalChangeAndCloseApart() {
    Registration<SmtpMailer> smtp = scope.register(SmtpMailer.class);
    scope.register(Signup.class);
    Scope copy = scope.copy();
    Scope spare = scope.copy();
    copy.register(FakeMailer.class).as(Mailer.class).replacing();
    assertThat(copy.get(Signup.class).mailer).isInstanceOf(FakeMailer.class);
    assertThat(scope.get(Signup.class).mailer).isInstanceOf(SmtpMailer.class);
    smtp.remove();
    scope.close();
    assertThat(spare.get(Signup.class).mailer).isInstanceOf(SmtpMailer.class);
  }

  @Test
  void aCopyIsASiblingWithTheSameDecoratorsAndExpectations() {
    scope.register("text");
    Scope child = scope.child();
    child.decorate(String.class, (text, s) -> text + "!");
    child.expect(Mailer.class);
    Scope copy = child.copy();
    copy.validate(Signup.class);
    assertThat(copy.get(String.class)).isEqualTo("text!");
    scope.close();
    assertRefused(CLOSED, () -> copy.get(String.class));
  }
}

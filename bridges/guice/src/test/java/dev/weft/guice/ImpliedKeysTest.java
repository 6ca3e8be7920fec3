package dev.weft.guice;

import static com.google.inject.name.Names.named;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.ImplementedBy;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvidedBy;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ImpliedKeysTest {
  private static final Bank NORTH = new Bank("north");
  private static final Bank SOUTH = new Bank("south");
  private static final Bank OUTSIDER = new Bank("no element");

  @AutoClose private final Scope app = Scope.create();

  private Injector share(Module... modules) {
    Injector injector = Guice.createInjector(modules);
    WeftGuice.share(injector, app);
    return injector;
  }

  record Bank(String name) {}

  @Component
  static class Banks {
    @Inject List<Bank> list;
    @Inject List<? extends Bank> wildcard;
    @Inject Collection<Bank> collection;
    @Inject Bank[] array;
    @Inject List<Provider<Bank>> providers;
    @Inject Set<Provider<Bank>> providerSet;
    @Inject Provider<Bank>[] providerArray;
    @Inject Bank single;

    @Inject
    @Named("abroad")
    List<Bank> abroad;
  }

  private static Module multibinders() {
    return binder -> {
      Multibinder<Bank> banks = Multibinder.newSetBinder(binder, Bank.class);
      banks.addBinding().toInstance(NORTH);
      banks.addBinding().toInstance(SOUTH);
      Multibinder.newSetBinder(binder, Bank.class, named("abroad")).addBinding().toInstance(SOUTH);
      binder.bind(Bank.class).toInstance(OUTSIDER);
    };
  }

  @Test
  void everyKindOfCollectionHoldsAMultibindersElementsAndNoOtherBinding() {
    share(multibinders());

    Banks banks = app.call(Banks::new);

    assertThat(banks.list).containsExactly(NORTH, SOUTH).isEqualTo(banks.wildcard);
    assertThat(banks.collection).containsExactly(NORTH, SOUTH);
    assertThat(banks.array).containsExactly(NORTH, SOUTH);
    assertThat(banks.providers).map(Provider::get).containsExactly(NORTH, SOUTH);
    assertThat(banks.providerSet).map(Provider::get).containsExactly(NORTH, SOUTH);
    assertThat(banks.providerArray).extracting(Provider::get).containsExactly(NORTH, SOUTH);
    assertThat(banks.abroad).containsExactly(SOUTH);
    assertThat(banks.single).isEqualTo(OUTSIDER);
  }

  @Test
  void aListThatGuiceBindsItselfIsKept() {
    share(
        multibinders(),
        binder -> binder.bind(new TypeLiteral<List<Bank>>() {}).toInstance(List.of(OUTSIDER)));

    assertThat(app.get(new Key<List<Bank>>() {})).containsExactly(OUTSIDER);
  }

  @ImplementedBy(Smtp.class)
  interface Mailer {}

  @Singleton
  static class Smtp implements Mailer {}

  static class Outbox implements Mailer {}

  @ProvidedBy(Drafts.class)
  interface Store<T> {}

  static class Archive<T> implements Store<T> {}

  static class Drafts implements Provider<Store<String>> {
    static final Store<String> MADE = new Store<>() {};

    @Override
    public Store<String> get() {
      return MADE;
    }
  }

  @Test
  void aTypeThatNamesItsImplementationGetsThatAndNotAnotherThatIsBound() {
    Injector injector = share(binder -> binder.bind(Outbox.class));

    assertThat(app.get(Mailer.class)).isSameAs(injector.getInstance(Smtp.class));
    assertThat(app.get(Outbox.class)).isInstanceOf(Outbox.class);
  }

  @Test
  void aTypeThatNamesItsProviderGetsItsValue() {
    share(binder -> binder.bind(new TypeLiteral<Archive<String>>() {}));

    assertThat(app.get(new Key<Store<String>>() {})).isSameAs(Drafts.MADE);
  }

  @Test
  void aGenericClassThatIsBoundRawStillGivesWayToItsSupertypesProvider() {
    share(binder -> binder.bind(Archive.class));

    assertThat((Object) app.get(Store.class)).isSameAs(Drafts.MADE);
  }

  @Test
  void aBindingBeatsTheImplementationThatItsTypeNames() {
    share(binder -> binder.bind(Mailer.class).to(Outbox.class));

    assertThat(app.get(Mailer.class)).isInstanceOf(Outbox.class);
  }

  @Test
  void sharingBindsNothingInGuice() {
    Injector injector = share(binder -> binder.bind(Outbox.class));

    Injector child =
        injector.createChildInjector(binder -> binder.bind(Mailer.class).to(Outbox.class));

    assertThat(child.getInstance(Mailer.class)).isInstanceOf(Outbox.class);
  }
}

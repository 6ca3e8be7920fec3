package dev.weft.contract.fixes;

import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.contract.fixes.Fixes.assertFixes;
import static dev.weft.contract.fixes.Fixes.following;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.Factory;
import dev.weft.IfPresent;
import dev.weft.Key;
import dev.weft.Provides;
import dev.weft.Scope;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MissingFixesTest {
  private static final Key<List<Locale>> LOCALES = new Key<>() {};

  @Component
  static class Page {
    @Inject Locale locale;
  }

  @Component
  static class LenientPage {
    @Inject @IfPresent Locale locale = Locale.ROOT;
  }

  record Letter(Locale locale) {}

  record LenientLetter(@IfPresent Locale locale) {}

  @Test
  void aFieldAParameterAndALookup() {
    assertFixes(
        s -> s.call(Page::new),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.call(Page::new).locale;
            }),
        following("mark the field @IfPresent", s -> s.call(LenientPage::new).locale));
    assertFixes(
        s -> {
          s.register(Letter.class);
          return s.get(Letter.class);
        },
        following(
            "register one",
            s -> {
              s.register(Letter.class);
              s.register(Locale.UK);
              return s.get(Letter.class).locale();
            }),
        following(
            "mark the parameter @IfPresent",
            s -> {
              s.register(LenientLetter.class);
              return s.get(LenientLetter.class);
            }));
    assertFixes(
        s -> s.get(Locale.class),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.get(Locale.class);
            }),
        following("use find", s -> s.find(Locale.class)));
    assertFixes(
        s -> s.get(Integer.class, "port"),
        following(
            "add the setting",
            s -> {
              s.registerSettings(Map.of("port", 80));
              return s.get(Integer.class, "port");
            }),
        following("use find", s -> s.find(Integer.class, "port")));
  }

  @Component
  static class LazyPage {
    @Inject Provider<Locale> locale;
  }

  @Component
  static class LenientLazyPage {
    @Inject Provider<Optional<Locale>> locale;
  }

  @Test
  void aProviderThatIsMarkedOptionalWouldItselfBeNull() {
    assertFixes(
        s -> s.call(LazyPage::new).locale.get(),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.call(LazyPage::new).locale.get();
            }),
        following(
            "ask for a Provider of an Optional", s -> s.call(LenientLazyPage::new).locale.get()));
  }

  @Component
  static class Menu {
    @Inject List<Locale> locales;
  }

  @Component
  static class FullMenu {
    @Inject @AnyQualifier List<Locale> locales;
  }

  @Component
  static class LenientMenu {
    @Inject @IfPresent List<Locale> locales;
  }

  @Test
  void aCollectionOfQualifiedValues() {
    assertFixes(
        s -> {
          s.register(Locale.UK).named("en");
          return s.call(Menu::new);
        },
        following(
            "to collect the qualified ones, add @AnyQualifier",
            s -> {
              s.register(Locale.UK).named("en");
              return s.call(FullMenu::new).locales.get(0);
            }),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.call(Menu::new).locales.get(0);
            }),
        following("mark the field @IfPresent", s -> s.call(LenientMenu::new).locales));
    assertFixes(
        s -> {
          s.register(Locale.UK).named("en");
          return s.get(LOCALES);
        },
        following(
            "to collect the qualified ones, add anyQualifier() to the key",
            s -> {
              s.register(Locale.UK).named("en");
              return s.get(LOCALES.anyQualifier()).get(0);
            }),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.get(LOCALES).get(0);
            }),
        following("use find", s -> s.find(LOCALES)));
  }

  @Component
  static class Label {
    @Inject Locale locale;
  }

  @Component
  static class EnglishLabel {
    @Inject
    @Named("en")
    Locale locale;
  }

  @Component
  static class LenientLabel {
    @Inject @IfPresent Locale locale = Locale.ROOT;
  }

  @Test
  void aQualifierThatWasLeftOut() {
    assertFixes(
        s -> {
          s.register(Locale.UK).named("en");
          return s.call(Label::new);
        },
        following(
            "to get a qualified one, add its qualifier",
            s -> {
              s.register(Locale.UK).named("en");
              return s.call(EnglishLabel::new).locale;
            }),
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              return s.call(Label::new).locale;
            }),
        following("mark the field @IfPresent", s -> s.call(LenientLabel::new).locale));
  }

  @Component
  static class Server {
    @Inject Integer port;
  }

  @Component
  static class NamedServer {
    @Inject
    @Named("port")
    Integer port;
  }

  @Component
  static class LenientServer {
    @Inject @IfPresent Integer port = 80;
  }

  @Test
  void aFieldThatIsCalledLikeASetting() {
    assertFixes(
        s -> {
          s.registerSettings(Map.of("port", 80));
          return s.call(Server::new);
        },
        following(
            "to get the setting, add @Named(\"port\")",
            s -> {
              s.registerSettings(Map.of("port", 80));
              return s.call(NamedServer::new).port;
            }),
        following(
            "register one",
            s -> {
              s.register(80);
              return s.call(Server::new).port;
            }),
        following("mark the field @IfPresent", s -> s.call(LenientServer::new).port));
  }

  static class Locales {
    @Provides
    Locale locale() {
      return Locale.UK;
    }
  }

  static class LocaleFactory implements Factory<Locale> {
    @Override
    public Locale create(Scope scope) {
      return Locale.UK;
    }
  }

  private static Fixes.Way[] orRegisterOrFind(Fixes.Way first) {
    return new Fixes.Way[] {
      first,
      following(
          "register one",
          s -> {
            s.register(Locale.UK);
            return s.get(Locale.class);
          }),
      following("use find", s -> s.find(Locale.class))
    };
  }

  @Test
  void aModuleOrAFactoryThatWasRegisteredAsAValue() {
    assertFixes(
        s -> {
          s.register(new Locales());
          return s.get(Locale.class);
        },
        orRegisterOrFind(
            following(
                "pass Locales, registered at here, to install instead: it is a module",
                s -> {
                  s.install(new Locales());
                  return s.get(Locale.class);
                })));
    assertFixes(
        s -> {
          s.register(new LocaleFactory());
          return s.get(Locale.class);
        },
        orRegisterOrFind(
            following(
                "give the type of LocaleFactory, registered at here: register(Type.class, factory)",
                s -> {
                  s.register(Locale.class, new LocaleFactory());
                  return s.get(Locale.class);
                })));
  }

  @Test
  void aValueThatOnlyAChildHas() {
    assertFixes(
        s -> {
          s.child("request").register(Locale.UK);
          return s.get(Locale.class);
        },
        orRegisterOrFind(
            following(
                "ask scope \"request\", or make it current with run, call, enter or wrap",
                s -> request(s).call(Page::new).locale)));
    assertFixes(
        s -> {
          s.register(Letter.class);
          return request(s).get(Letter.class);
        },
        following(
            "register one in scope \"app\"",
            s -> {
              s.register(Letter.class);
              s.register(Locale.UK);
              return request(s).get(Letter.class);
            }),
        following(
            "make the singleton PER_SCOPE",
            s -> {
              s.register(Letter.class).lifetime(PER_SCOPE);
              return request(s).get(Letter.class);
            }));
  }

  private static Scope request(Scope app) {
    Scope request = app.child("request");
    request.register(Locale.ITALY);
    return request;
  }

  @Test
  void aValueThatIsExpected() {
    assertFixes(
        s -> {
          s.expect(Locale.class);
          return s.get(Locale.class);
        },
        following(
            "ask a child scope that registers it",
            s -> {
              s.expect(Locale.class);
              return request(s).get(Locale.class);
            }));
    assertFixes(
        s -> {
          s.expect(Locale.class);
          return s.child().get(Locale.class);
        },
        following(
            "register one: scope \"app\" expects its children to",
            s -> {
              s.expect(Locale.class);
              return request(s).get(Locale.class);
            }));
  }

  @Test
  void aValueThatValidateDoesNotKnowIsExpected() {
    assertFixes(
        s -> {
          s.validate(Page.class);
          return s;
        },
        following(
            "register one",
            s -> {
              s.register(Locale.UK);
              s.validate(Page.class);
              return s;
            }),
        following(
            "mark the field @IfPresent",
            s -> {
              s.validate(LenientPage.class);
              return s;
            }),
        following(
            "if child scopes register it, say so with expect",
            s -> {
              s.expect(Locale.class);
              s.validate(Page.class);
              return request(s).call(Page::new).locale;
            }));
  }
}

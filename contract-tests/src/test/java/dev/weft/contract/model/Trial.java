package dev.weft.contract.model;

import static dev.weft.Lifetime.SINGLETON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.Key;
import dev.weft.Lifetime;
import dev.weft.Registration;
import dev.weft.Scope;
import dev.weft.contract.model.Catalogue.Blueprint;
import dev.weft.contract.model.Catalogue.Thing;
import dev.weft.contract.model.Step.How;
import jakarta.inject.Provider;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Takes each step in real scopes and in the model, and compares every answer. */
final class Trial {
  private static final int PROVIDERS_FOLLOWED = 2;
  private static final int ENOUGH_TO_FOLD_AND_ASSEMBLE = 10_100;
  private static final int ENOUGH_TO_SHARE_A_LAYOUT = 120;

  private record Place(Scope real, Model model) {}

  private record Registered(Registration<?> real, Model.Entry model) {}

  private final List<Place> places = new ArrayList<>();
  private final List<Step.Ask> hot = new ArrayList<>();
  private int decorators;

  /** Like the twins, for the model's wrappers, which compare by their content. */
  private final Map<Model.Wrapped, Object> wrappers = new HashMap<>();

  private final List<Registered> registered = new ArrayList<>();
  private final Set<Blueprint> used = new HashSet<>();
  private final Set<Blueprint> conditional = new HashSet<>();

  /** Pairs objects with the model's both ways, so that sharing and freshness are compared too. */
  private final IdentityHashMap<Object, Object> twins = new IdentityHashMap<>();

  /** The kinds of answer that were compared. */
  final Set<String> outcomes = new HashSet<>();

  Trial(Scope root) {
    places.add(new Place(root, new Model(null)));
  }

  void take(Step step) {
    if (step instanceof Step.OpenChild open) {
      places.add(childOf(at(places, open.parent())));
    } else if (step instanceof Step.Ask ask) {
      ask(ask, at(places, ask.scope()));
    } else if (step instanceof Step.Update update) {
      update(update, at(places, update.scope()));
    } else if (step instanceof Step.Heat heat) {
      heat(heat.ask());
    } else if (step instanceof Step.Serve serve) {
      serve(serve);
    } else {
      change(step, places, registered);
    }
    hot.forEach(ask -> compareNew(ask, at(places, ask.scope())));
  }

  private static Place childOf(Place parent) {
    return new Place(parent.real.child(), new Model(parent.model));
  }

  private void change(Step step, List<Place> among, List<Registered> removable) {
    if (step instanceof Step.Register register && used.add(register.blueprint())) {
      registered.add(register(register, at(among, register.scope())));
      if (!register.profiles().isEmpty()) {
        conditional.add(register.blueprint());
      }
    } else if (step instanceof Step.Remove remove && !removable.isEmpty()) {
      Registered removed = at(removable, remove.registration());
      removed.real.remove();
      removed.model.owner().entries.remove(removed.model);
    } else if (step instanceof Step.Expect expect) {
      Place place = at(among, expect.scope());
      place.real.expect(expect.mark().on(Catalogue.keyOf(expect.type().source)));
      place.model.expected.add(new Model.Expected(expect.type(), expect.mark()));
    } else if (step instanceof Step.Decorate decorate) {
      Place place = at(among, decorate.scope());
      int number = decorators++;
      place.real.decorate(
          decorate.mark().on(Catalogue.keyOf(decorate.type().source)),
          (inner, s) -> new Catalogue.Wrapper(inner, number));
      place.model.decorators.add(new Model.Decorator(number, decorate.type(), decorate.mark()));
    } else if (step instanceof Step.CreateOnDemand onDemand) {
      Place place = at(among, onDemand.scope());
      place.real.createOnDemand();
      place.model.createsOnDemand = true;
    } else if (step instanceof Step.SetProfiles setting) {
      set(setting, at(among, setting.scope()));
    }
  }

  private static void set(Step.SetProfiles step, Place place) {
    place
        .real
        .registerSettings(Map.of("profiles", step.profiles()))
        .replacing()
        .priority(step.priority());
    place.model.setting = step;
  }

  private void update(Step.Update step, Place place) {
    List<Registered> own =
        registered.stream().filter(each -> each.model.owner() == place.model).toList();
    Consumer<Scope> changes =
        s -> step.changes().forEach(change -> change(change, List.of(place), own));
    if (step.fails()) {
      Runnable undo = place.model.checkpoint();
      RuntimeException failure = new IllegalStateException();
      assertThatThrownBy(
              () ->
                  place.real.update(
                      changes.andThen(
                          s -> {
                            throw failure;
                          })))
          .isSameAs(failure);
      undo.run();
    } else {
      place.real.update(changes);
    }
    outcomes.add(step.fails() ? "update undone" : "update kept");
  }

  private void heat(Step.Ask step) {
    Place place = at(places, step.scope());
    if (compareNew(step, place)) {
      Blueprint component = Catalogue.COMPONENTS.get(step.point());
      place.real.run(
          () ->
              IntStream.range(0, ENOUGH_TO_FOLD_AND_ASSEMBLE).forEach(i -> component.construct()));
      hot.add(step);
      outcomes.add("hot");
    }
  }

  private void serve(Step.Serve step) {
    for (int i = 0; i < ENOUGH_TO_SHARE_A_LAYOUT; i++) {
      Place request = childOf(at(places, step.ask().scope()));
      step.registrations().forEach(each -> register(each, request));
      if (!step.turns().isEmpty()) {
        set(at(step.turns(), i), request);
      }
      if (compareNew(step.ask(), request)) {
        outcomes.add("served");
      }
      hot.forEach(ask -> compareNew(ask, request));
      request.real.close();
    }
  }

  /** Returns whether both made an object. */
  private boolean compareNew(Step.Ask step, Place place) {
    Blueprint component = Catalogue.COMPONENTS.get(step.point());
    return compareCalls(
        () -> place.real.call(component::construct).injected(),
        () -> place.model.get(component.needs()),
        place,
        PROVIDERS_FOLLOWED);
  }

  private static <T> T at(List<T> list, int position) {
    return list.get(position % list.size());
  }

  @SuppressWarnings("unchecked") // Each blueprint implements the type that it offers.
  private Registered register(Step.Register step, Place place) {
    Blueprint blueprint = step.blueprint();
    // Only a leaf is ready or made by a factory: validate cannot see what a factory constructs.
    How how =
        blueprint.needs() == null || step.how() == How.CLASS ? step.how() : How.CLASS_AS_INTERFACE;
    Key<Object> offered = Catalogue.keyOf(blueprint.offers().source);
    Registration<Object> real =
        switch (how) {
          case CLASS -> place.real.register((Class<Object>) blueprint.load());
          case CLASS_AS_INTERFACE ->
              place.real.register((Class<Object>) blueprint.load()).as(offered);
          case INSTANCE -> place.real.register((Object) blueprint.construct());
          case FACTORY -> place.real.register(offered, s -> blueprint.construct());
        };
    if (step.replacing()) {
      real.replacing();
    }
    Lifetime lifetime = how == How.INSTANCE ? SINGLETON : step.lifetime();
    real.priority(step.priority()).lifetime(lifetime);
    step.profiles().forEach(profile -> real.when("profiles", profile));
    if (step.mark().isName()) {
      real.named(step.mark().name());
    } else if (step.mark() == Want.Mark.TIER) {
      real.qualifiedBy(Want.Tier.class);
    }

    boolean narrowed = how == How.CLASS_AS_INTERFACE || how == How.FACTORY;
    Model.Entry model =
        new Model.Entry(
            place.model,
            blueprint,
            narrowed,
            step.mark(),
            step.priority(),
            lifetime,
            step.profiles());
    if (step.replacing()) {
      place.model.entries.removeIf(model::covers);
    }
    place.model.entries.add(model);
    return new Registered(real, model);
  }

  private void ask(Step.Ask step, Place place) {
    Scope scope = place.real;
    Blueprint component = Catalogue.COMPONENTS.get(step.point());
    Want want = component.needs();
    compareValidation(component, place);

    List<Supplier<Object>> ways =
        new ArrayList<>(
            List.of(
                () -> get(want, scope),
                () -> scope.call(component::construct).injected(),
                () -> scope.wire(Scope.inert().call(component::construct)).injected(),
                () -> scope.wire(Catalogue.PLAIN.get(step.point()).construct()).injected()));
    // The first way creates the values, and the others find them.
    Collections.rotate(ways, step.firstWay());
    for (Supplier<Object> way : ways) {
      compareCalls(way, () -> place.model.get(want), place, PROVIDERS_FOLLOWED);
    }
  }

  private static Object get(Want want, Scope scope) {
    Key<Object> element = want.mark().on(Catalogue.keyOf(want.type().source));
    return switch (want.shape()) {
      case ONE_IF_PRESENT -> scope.find(element).orElse(null);
      case LIST_IF_PRESENT -> scope.all(element);
      default -> scope.get(want.mark().on(Catalogue.keyOf(want.typeSource())));
    };
  }

  private void compareValidation(Blueprint component, Place place) {
    Set<ErrorCode> found = EnumSet.noneOf(ErrorCode.class);
    try {
      place.real.validate(component.load());
    } catch (InjectionException e) {
      e.problems().forEach(problem -> found.add(problem.code()));
    }
    assertThat(found).as("validate").isEqualTo(place.model.validate(component.needs()));
    found.forEach(code -> outcomes.add("validate " + code));
    if (found.isEmpty()) {
      outcomes.add("validate passes");
    }
  }

  private boolean compareCalls(Supplier<?> real, Supplier<?> model, Place place, int providers) {
    if (place.model.switchesForItself()) {
      outcomes.add("switched by a child");
    }
    Object expected;
    try {
      expected = model.get();
    } catch (Model.Fault fault) {
      assertThatThrownBy(real::get)
          .isInstanceOfSatisfying(
              InjectionException.class, e -> assertThat(e.code()).isEqualTo(fault.code));
      outcomes.add(fault.code.name());
      return false;
    }
    compare(real.get(), expected, place, providers);
    return true;
  }

  private void compare(Object actual, Object expected, Place place, int providers) {
    if (expected instanceof Model.Value value) {
      assertThat(actual).isExactlyInstanceOf(value.blueprint.load());
      boolean known = twins.containsKey(value);
      assertThat(twins.computeIfAbsent(value, unused -> actual))
          .as("a shared value")
          .isSameAs(actual);
      assertThat(twins.computeIfAbsent(actual, unused -> value)).as("a new value").isSameAs(value);
      if (!known) {
        compare(((Thing) actual).injected(), value.injected, place, providers);
      }
      outcomes.add(value.injected == null ? "leaf" : "dependency");
      if (value.blueprint.offers().isClass()) {
        outcomes.add("on demand");
      }
      if (conditional.contains(value.blueprint)) {
        outcomes.add("switched on");
      }
    } else if (expected instanceof Model.Wrapped wrapped) {
      assertThat(wrappers.computeIfAbsent(wrapped, unused -> actual))
          .as("one wrapper for each value")
          .isSameAs(actual);
      assertThat(((Catalogue.Wrapper) actual).decorator()).isEqualTo(wrapped.decorator().number());
      compare(((Catalogue.Wrapper) actual).inner(), wrapped.inner(), place, providers);
      outcomes.add("decorated");
    } else if (expected instanceof Model.Later later) {
      assertThat(actual).isInstanceOf(Provider.class);
      if (providers > 0) {
        compareCalls(
            () -> place.real.call(((Provider<?>) actual)::get),
            () -> later.get(place.model),
            place,
            providers - 1);
      }
    } else if (expected instanceof Map<?, ?> map) {
      assertThat(List.copyOf(((Map<?, ?>) actual).keySet())).isEqualTo(List.copyOf(map.keySet()));
      compare(((Map<?, ?>) actual).values(), List.copyOf(map.values()), place, providers);
    } else if (expected instanceof Optional<?> optional) {
      compare(((Optional<?>) actual).orElse(null), optional.orElse(null), place, providers);
    } else if (expected instanceof List<?> list) {
      Object[] elements =
          actual instanceof Object[] array ? array : ((Collection<?>) actual).toArray();
      assertThat(elements).hasSameSizeAs(list);
      for (int i = 0; i < elements.length; i++) {
        compare(elements[i], list.get(i), place, providers);
      }
      outcomes.add(list.size() > 1 ? "several" : "few");
    } else {
      assertThat(actual).isNull();
    }
  }
}

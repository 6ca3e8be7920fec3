package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.AnyQualifier;
import dev.weft.Component;
import dev.weft.Key;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CollectionTest {
  private final Scope scope = Scope.create();

  @Component
  static class Shapes {
    @Inject @AnyQualifier List<String> list;
    @Inject @AnyQualifier Collection<? extends CharSequence> collection;
    @Inject @AnyQualifier Set<String> set;
    @Inject @AnyQualifier String[] array;
  }

  @Test
  void everyShapeIsOrderedByPriorityThenScopeThenQualifierThenRegistration() {
    Scope child = scope.child();
    scope.register("6").named("x");
    scope.register("4");
    scope.register("5");
    child.register("7").priority(1);
    child.register("3").named("y");
    child.register("2");
    scope.register("1").named("z").priority(-1);

    Shapes shapes = child.call(Shapes::new);
    String[] expected = {"1", "2", "3", "4", "5", "6", "7"};
    assertThat(shapes.list).containsExactly(expected);
    assertThat(shapes.collection.toArray()).containsExactly((Object[]) expected);
    assertThat(shapes.set).containsExactly(expected);
    assertThat(shapes.array).containsExactly(expected);
  }

  @Test
  void collectionsAreUnmodifiableAndAnArrayIsTheReceiversOwn() {
    scope.register("a").named("a");
    Shapes first = scope.call(Shapes::new);
    Map<String, String> map = scope.get(new Key<Map<String, String>>() {});
    for (Collection<?> values :
        List.of(
            first.list,
            first.collection,
            first.set,
            map.keySet(),
            scope.all(Key.of(String.class).anyQualifier()))) {
      assertThatThrownBy(values::clear).isInstanceOf(UnsupportedOperationException.class);
    }
    first.array[0] = "changed";
    assertThat(scope.call(Shapes::new).array).containsExactly("a");
    Key<String[]> array = Key.of(String[].class).anyQualifier();
    scope.get(array)[0] = "changed";
    assertThat(scope.get(array)).containsExactly("a");
  }

  @Test
  void aQualifierOnACollectionSelectsItsElements() {
    scope.register("a").named("x");
    scope.register("b").named("x");
    scope.register("c");
    assertThat(scope.get(new Key<List<String>>() {}.named("x"))).containsExactly("a", "b");
    assertThat(scope.get(new Key<List<String>>() {})).containsExactly("c");
  }

  @Test
  void aPrimitiveArrayGathersBoxes() {
    scope.register(1);
    scope.register(2);
    assertThat(scope.get(int[].class)).containsExactly(1, 2);
  }

  @Test
  void aMapHoldsTheWinnerForEachNameAndCreatesNoLoser() {
    Scope child = scope.child();
    scope.register(0);
    scope.register(1).named("one");
    scope
        .register(
            Integer.class,
            s -> {
              throw new AssertionError("a loser ran");
            })
        .named("two");
    child.register(2).named("two");
    assertThat(child.get(new Key<Map<String, Integer>>() {}))
        .containsOnly(entry("one", 1), entry("two", 2));
  }

  @Test
  void aTieForOneNameMakesAMapAmbiguous() {
    scope.register(1).named("one");
    scope.register(2).named("one");
    assertRefused(AMBIGUOUS, () -> scope.get(new Key<Map<String, Integer>>() {}))
        .hasMessageContaining("\"one\"");
  }

  @Test
  void aRegistrationOfTheCollectionTypeItselfIsUsedInstead() {
    Key<List<String>> list = new Key<>() {};
    Key<Map<String, String>> map = new Key<>() {};
    scope.register("element");
    scope.register("named").named("n");
    scope.register(list, s -> List.of("whole"));
    scope.register(map, s -> Map.of("k", "v"));
    assertThat(scope.get(list)).containsExactly("whole");
    assertThat(scope.get(map)).containsOnly(entry("k", "v"));
    assertThat(scope.get(new Key<Set<String>>() {})).containsExactly("element");
    assertThat(scope.all(String.class)).containsExactly("element");
  }

  @Test
  void anEmptyCollectionIsMissing() {
    assertRefused(MISSING, () -> scope.get(new Key<List<String>>() {}));
    assertRefused(MISSING, () -> scope.get(new Key<Map<String, String>>() {}));
    assertRefused(MISSING, () -> scope.get(String[].class));
  }

  @Test
  void prototypesInACollectionAreNewEachTime() {
    AtomicInteger next = new AtomicInteger();
    scope.register(0);
    scope.register(Integer.class, s -> next.incrementAndGet()).lifetime(PROTOTYPE);
    assertThat(scope.all(Integer.class)).containsExactly(0, 1);
    assertThat(scope.all(Integer.class)).containsExactly(0, 2);
  }

  interface Discount {}

  static class Coupon implements Discount {}

  static class Loyalty implements Discount {}

  @Component(priority = -1)
  static class BestDiscount implements Discount {
    @Inject List<Discount> others;
  }

  record AllDiscounts(List<Discount> others) implements Discount {}

  @Test
  void aCompositeIsLeftOutOfTheCollectionThatItAsksFor() {
    scope.register(Coupon.class);
    scope.register(BestDiscount.class);
    scope.register(Loyalty.class);
    scope.validate();
    assertThat(((BestDiscount) scope.get(Discount.class)).others)
        .hasExactlyElementsOfTypes(Coupon.class, Loyalty.class);
    assertThat(scope.all(Discount.class)).hasSize(3);
  }

  @Test
  void anObjectMadeWithNewIsNotTheRegisteredCompositeAndSeesIt() {
    scope.register(Coupon.class);
    scope.register(BestDiscount.class);
    assertThat(scope.call(BestDiscount::new).others)
        .hasExactlyElementsOfTypes(BestDiscount.class, Coupon.class);
    assertThat(scope.get(BestDiscount.class).others).hasExactlyElementsOfTypes(Coupon.class);
  }

  @Test
  void aCompositeMayAskThroughItsConstructor() {
    scope.register(AllDiscounts.class);
    scope.register(Coupon.class);
    assertThat(scope.all(Discount.class)).hasSize(2);
    assertThat(scope.get(AllDiscounts.class).others()).hasExactlyElementsOfTypes(Coupon.class);
  }

  @Test
  void aCompositeMayAskFromItsFactory() {
    scope.register(Coupon.class);
    scope.register(AllDiscounts.class, s -> new AllDiscounts(s.all(Discount.class)));
    assertThat(scope.all(Discount.class)).hasSize(2);
    assertThat(scope.get(AllDiscounts.class).others()).hasExactlyElementsOfTypes(Coupon.class);
  }

  @Test
  void aCompositeMayBeMadeWithNewByItsFactory() {
    scope.register(Coupon.class);
    scope.register(BestDiscount.class, s -> new BestDiscount());
    assertThat(scope.get(BestDiscount.class).others).hasExactlyElementsOfTypes(Coupon.class);
  }

  @Test
  void aReadyInstanceMayBeAComposite() {
    class Ready implements Discount {
      @Inject Set<Discount> others;
    }
    scope.register(new Ready());
    scope.register(Coupon.class);
    assertThat(scope.get(Ready.class).others).hasExactlyElementsOfTypes(Coupon.class);
  }

  @Test
  void aCompositeWithNoPartsIsMissingThem() {
    scope.register(BestDiscount.class);
    assertRefused(MISSING, () -> scope.get(Discount.class));
    assertRefused(MISSING, scope::validate);
  }
}

package dev.weft.contract;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.ErrorCode.UNSUPPORTED;
import static dev.weft.contract.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Component;
import dev.weft.Implementation;
import dev.weft.Key;
import dev.weft.Registration;
import dev.weft.Scope;
import jakarta.inject.Inject;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypeMatchingTest {
  private final Scope scope = Scope.create();

  interface Repository<T> {}

  static class Person {}

  static class User extends Person {}

  static class Order {}

  abstract static class SqlRepository<E> implements Repository<E> {}

  static class Users extends SqlRepository<User> implements Serializable {}

  static class Orders extends SqlRepository<Order> {}

  static class AnyRepository<T> implements Repository<T> {}

  @Test
  void anInstanceIsFoundByItsClassAndEverySupertype() {
    Users users = new Users();
    scope.register(users);
    assertThat(scope.get(Users.class)).isSameAs(users);
    assertThat(scope.get(Serializable.class)).isSameAs(users);
    assertThat(scope.get(Object.class)).isSameAs(users);
    assertThat(scope.get(new Key<SqlRepository<User>>() {})).isSameAs(users);
  }

  @Test
  void aFactoryOffersItsDeclaredTypeAndNotThatOfItsProduct() {
    scope.register(Person.class, s -> new User());
    assertThat(scope.get(Person.class)).isInstanceOf(User.class);
    assertThat(scope.find(User.class)).isEmpty();
  }

  @Test
  void typeArgumentsTellRegistrationsApart() {
    scope.register(Users.class);
    scope.register(Orders.class);

    Repository<User> users = scope.get(new Key<Repository<User>>() {});
    List<Repository<?>> both = scope.all(new Key<Repository<?>>() {});

    assertThat(users).isInstanceOf(Users.class);
    assertThat(both).hasExactlyElementsOfTypes(Users.class, Orders.class);
    assertRefused(AMBIGUOUS, () -> scope.get(Repository.class));
  }

  @Test
  void typeArgumentsAreInvariantButForWildcards() {
    scope.register(Users.class);
    assertThat(scope.find(new Key<Repository<Person>>() {})).isEmpty();
    assertThat(scope.find(new Key<Repository<? extends Person>>() {})).isPresent();
    assertThat(scope.find(new Key<Repository<? super User>>() {})).isPresent();
    assertThat(scope.find(new Key<Repository<? super Person>>() {})).isEmpty();
    assertThat(scope.find(new Key<Repository<? extends Order>>() {})).isEmpty();
  }

  @Test
  void nestedArgumentsAndGenericArraysFollowJavasRules() {
    scope.register(new Key<Repository<List<User>>>() {}, s -> new AnyRepository<>());
    scope.register(new Key<Repository<List<User>[]>>() {}, s -> new AnyRepository<>());
    assertThat(scope.all(new Key<Repository<List<User>>>() {})).hasSize(1);
    assertThat(scope.all(new Key<Repository<List<? extends Person>>>() {})).isEmpty();
    assertThat(scope.all(new Key<Repository<? extends Collection<? extends Person>>>() {}))
        .hasSize(1);
    assertThat(scope.all(new Key<Repository<? extends Collection<User>[]>>() {})).hasSize(1);
    assertThat(scope.all(new Key<Repository<List<Order>[]>>() {})).isEmpty();
  }

  @Test
  void anOfferedWildcardMatchesOnlyAWiderOne() {
    scope.register(new Key<Repository<? extends User>>() {}, s -> new Users());
    assertThat(scope.find(new Key<Repository<? extends Person>>() {})).isPresent();
    assertThat(scope.find(new Key<Repository<User>>() {})).isEmpty();
    assertThat(scope.find(new Key<Repository<? super User>>() {})).isEmpty();
  }

  @Test
  void anUnknownTypeArgumentMatchesOnlyARawTypeOrAnUnboundedWildcard() {
    scope.register(new AnyRepository<User>());
    assertThat(scope.find(Repository.class).isPresent()).isTrue();
    assertThat(scope.find(new Key<Repository<?>>() {})).isPresent();
    assertThat(scope.find(new Key<Repository<User>>() {})).isEmpty();
    assertThat(scope.find(new Key<Repository<Object>>() {})).isEmpty();
    assertThat(scope.find(new Key<Repository<? extends Person>>() {})).isEmpty();
  }

  @Test
  void asSuppliesTheTypeArgumentThatAnInstanceHasLost() {
    scope.register(new AnyRepository<User>()).as(new Key<Repository<User>>() {});
    assertThat(scope.find(new Key<Repository<User>>() {})).isPresent();
    assertThat(scope.find(new Key<Repository<Order>>() {})).isEmpty();
  }

  @Test
  void asNarrowsWhatIsOfferedAndEachCallAddsAType() {
    Registration<Users> users = scope.register(Users.class).as(Serializable.class);
    assertThat(scope.find(Users.class)).isEmpty();
    assertThat(scope.find(new Key<Repository<User>>() {})).isEmpty();

    users.as(new Key<Repository<User>>() {});
    assertThat(scope.get(new Key<Repository<User>>() {})).isSameAs(scope.get(Serializable.class));
    assertThat(scope.all(Object.class)).hasSize(1);
    assertThat(scope.find(Users.class)).isEmpty();
  }

  @Component
  abstract static class Service<E> {
    @Inject Repository<E> repository;
    @Inject List<Repository<? extends E>> all;
    Repository<E> viaMethod;

    @Inject
    void use(Repository<E> given) {
      viaMethod = given;
    }
  }

  static class UserService extends Service<User> {}

  @Component
  static class OrderService extends Service<Order> {}

  @Test
  void anInheritedTypeVariableTakesTheSubclassesArgument() {
    scope.register(Users.class);
    scope.register(Orders.class);
    UserService users = scope.call(UserService::new);
    OrderService orders = scope.call(OrderService::new);
    assertThat(users.repository).isInstanceOf(Users.class).isSameAs(users.viaMethod);
    assertThat(orders.repository).isInstanceOf(Orders.class).isSameAs(orders.viaMethod);
    assertThat(orders.all).containsExactly(orders.repository);
  }

  @Component
  static class Holder<T> {
    @Inject T value;
  }

  @Test
  void aTypeVariableThatNothingBindsIsRefusedRatherThanGuessed() {
    scope.register("text");
    assertRefused(UNSUPPORTED, () -> scope.call(Holder<Integer>::new))
        .hasMessageContaining("Holder.value");
  }

  @Component
  static class Numbers {
    @Inject int small;
    @Inject long large;
    @Inject Double boxed;
  }

  @Test
  void primitivesAndTheirBoxesAreOneTypeAndDoNotWiden() {
    scope.register(7);
    scope.register(double.class, s -> 0.5);
    assertRefused(MISSING, () -> scope.call(Numbers::new)).hasMessageContaining("Numbers.large");

    scope.register(8L);
    Numbers numbers = scope.call(Numbers::new);
    assertThat(List.<Number>of(numbers.small, numbers.large, numbers.boxed))
        .containsExactly(7, 8L, 0.5);
    assertThat(scope.get(int.class)).isEqualTo(7);
  }

  @Test
  void arraysAreCovariant() {
    User[] users = {new User()};
    scope.register(users);
    assertThat(scope.get(Person[].class)).containsExactly(users);
  }

  @Component
  static class Picky {
    @Inject
    @Implementation(Orders.class)
    Repository<?> one;

    @Inject
    @Implementation(SqlRepository.class)
    List<Repository<?>> sql;
  }

  @Test
  void implementationLimitsAPointToOneClassAndItsSubclasses() {
    scope.register(Users.class).priority(-1);
    scope.register(new AnyRepository<User>());
    scope.register(Orders.class).as(new Key<Repository<Order>>() {});
    Picky picky = scope.call(Picky::new);
    assertThat(picky.one).isInstanceOf(Orders.class);
    assertThat(picky.sql).hasExactlyElementsOfTypes(Users.class, Orders.class);
  }

  @Test
  void keysCompareByValue() {
    assertThat(new Key<String>() {})
        .isEqualTo(Key.of(String.class))
        .hasSameHashCodeAs(Key.of(String.class));
    assertThat(new Key<List<User>>() {}.named("a"))
        .isEqualTo(new Key<List<User>>() {}.named("a"))
        .isNotEqualTo(new Key<List<User>>() {}.named("b"))
        .isNotEqualTo(new Key<List<Order>>() {}.named("a"));
  }

  @Test
  <T> void aKeyCannotHoldATypeVariable() {
    assertRefused(UNSUPPORTED, () -> new Key<List<T>>() {});
  }
}

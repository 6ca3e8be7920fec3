package dev.weft.contract;

import static dev.weft.Lifetime.PROTOTYPE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Scope;
import java.util.Collections;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import org.atinject.tck.Tck;
import org.atinject.tck.auto.Car;
import org.atinject.tck.auto.Convertible;
import org.atinject.tck.auto.Drivers;
import org.atinject.tck.auto.DriversSeat;
import org.atinject.tck.auto.Engine;
import org.atinject.tck.auto.Seat;
import org.atinject.tck.auto.Tire;
import org.atinject.tck.auto.V8Engine;
import org.atinject.tck.auto.accessories.SpareTire;
import org.junit.jupiter.api.Test;

class TckTest {
  @Test
  void theJakartaInjectTckPassesWithStaticAndPrivateInjection() {
    Scope scope = Scope.create();
    scope.createOnDemand();
    scope.register(Convertible.class).as(Car.class).lifetime(PROTOTYPE);
    scope.register(DriversSeat.class).as(Seat.class).qualifiedBy(Drivers.class).lifetime(PROTOTYPE);
    scope.register(V8Engine.class).as(Engine.class).lifetime(PROTOTYPE);
    scope.register(SpareTire.class).as(Tire.class).named("spare").lifetime(PROTOTYPE);
    scope.wireStatics(Convertible.class, SpareTire.class);
    scope.validate();

    TestResult result = new TestResult();
    Tck.testsFor(scope.get(Car.class), /* supportsStatic= */ true, /* supportsPrivate= */ true)
        .run(result);

    assertThat(Collections.list(result.errors())).extracting(TestFailure::trace).isEmpty();
    assertThat(Collections.list(result.failures())).extracting(TestFailure::trace).isEmpty();
    assertThat(result.runCount()).isEqualTo(61);
  }
}

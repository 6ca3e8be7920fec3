package dev.weft.contract.model;

import static dev.weft.ErrorCode.AMBIGUOUS;
import static dev.weft.ErrorCode.CAPTIVE;
import static dev.weft.ErrorCode.CYCLE;
import static dev.weft.ErrorCode.MISSING;
import static dev.weft.Lifetime.PER_SCOPE;
import static dev.weft.Lifetime.PROTOTYPE;
import static dev.weft.Lifetime.SINGLETON;

import dev.weft.ErrorCode;
import dev.weft.Lifetime;
import dev.weft.contract.model.Catalogue.Blueprint;
import dev.weft.contract.model.Want.Kind;
import dev.weft.contract.model.Want.Mark;
import dev.weft.contract.model.Want.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One scope by the manual's rules, with no index, no cache and no code of Weft's. */
final class Model {
  /** A registration. Its blueprint is registered nowhere else, and so tells who made a value. */
  record Entry(
      Model owner,
      Blueprint blueprint,
      boolean narrowed,
      Mark mark,
      int priority,
      Lifetime lifetime,
      List<String> profiles) {
    /** Unless it is narrowed, a registration offers its class, which no other registration has. */
    boolean covers(Entry other) {
      return narrowed && mark == other.mark && blueprint.offers().accepts(other.blueprint.offers());
    }

    boolean tiesWith(Entry other) {
      return priority == other.priority && owner == other.owner;
    }
  }

  /** An object, which compares by identity. */
  static final class Value {
    final Blueprint blueprint;
    final Object injected;

    Value(Blueprint blueprint, Object injected) {
      this.blueprint = blueprint;
      this.injected = injected;
    }
  }

  /** A call of {@code decorate}, numbered in the order of all such calls. */
  record Decorator(int number, Kind type, Mark mark) {}

  /** A value, or another wrapper, inside a decorator. There is one for each such pair. */
  record Wrapped(Object inner, Decorator decorator) {}

  record Expected(Kind type, Mark mark) {}

  /** A provider, with the scope and the registration that it was injected for. */
  record Later(Want want, Model home, Entry asker) {
    Object get(Model current) {
      return (current.lineage.contains(home) ? current : home).get(want, asker, List.of());
    }
  }

  static final class Fault extends RuntimeException {
    final ErrorCode code;

    Fault(ErrorCode code) {
      this.code = code;
    }
  }

  private record Creation(Entry entry, Model home) {}

  final List<Entry> entries = new ArrayList<>();
  final List<Decorator> decorators = new ArrayList<>();
  final List<Expected> expected = new ArrayList<>();
  boolean createsOnDemand;
  Step.SetProfiles setting;

  /** This scope and its ancestors, the nearest first. */
  private final List<Model> lineage = new ArrayList<>(List.of(this));

  private final Map<Entry, Value> created = new HashMap<>();
  private Model imaginedChild;

  Model(Model parent) {
    if (parent != null) {
      lineage.addAll(parent.lineage);
    }
  }

  /** Returns what puts back all that this scope has been told so far. */
  Runnable checkpoint() {
    Model saved = new Model(null);
    saved.tellAllOf(this);
    return () -> tellAllOf(saved);
  }

  private void tellAllOf(Model other) {
    Stream.of(entries, decorators, expected).forEach(List::clear);
    entries.addAll(other.entries);
    decorators.addAll(other.decorators);
    expected.addAll(other.expected);
    createsOnDemand = other.createsOnDemand;
    setting = other.setting;
  }

  private boolean expects(Want want) {
    return expected.stream()
        .anyMatch(each -> want.type().accepts(each.type) && takes(want, each.mark));
  }

  /** An unqualified map takes every name. */
  private static boolean takes(Want want, Mark mark) {
    return want.mark().accepts(mark) || (want.shape() == Shape.MAP && want.mark() == Mark.NONE);
  }

  /** The outermost scope that creates on demand owns what it builds. */
  private List<Entry> onDemand(Want want) {
    boolean shared = want.type() == Kind.SHARED_TOOL;
    return lineage.stream()
        .filter(
            scope ->
                scope.createsOnDemand && want.shape().isSingle() && want.mark().accepts(Mark.NONE))
        .reduce((inner, outer) -> outer)
        .map(
            owner ->
                new Entry(
                    owner,
                    shared ? Catalogue.SHARED_TOOL : Catalogue.TOOL,
                    false,
                    Mark.NONE,
                    0,
                    shared ? SINGLETON : PROTOTYPE,
                    List.of()))
        .stream()
        .toList();
  }

  private Object decorate(Value value, Entry entry, Want want) {
    Object outer = value;
    for (Decorator decorator :
        lineage.stream()
            .flatMap(scope -> scope.decorators.stream())
            .sorted(Comparator.comparingInt(Decorator::number))
            .toList()) {
      if (decorator.type.hasRawTypeOf(want.type())
          && decorator.type.accepts(entry.blueprint.offers())
          && decorator.mark.accepts(entry.mark)) {
        outer = new Wrapped(outer, decorator);
      }
    }
    return outer;
  }

  private boolean isOn(Entry entry) {
    return lineage.stream()
        .flatMap(scope -> Stream.ofNullable(scope.setting))
        .reduce((nearer, other) -> other.priority() < nearer.priority() ? other : nearer)
        .map(Step.SetProfiles::profiles)
        .orElse(List.of())
        .containsAll(entry.profiles);
  }

  /** Whether this scope's settings switch one of its parent's registrations the other way. */
  boolean switchesForItself() {
    return lineage.size() > 1
        && lineage.get(1).entries.stream().anyMatch(each -> isOn(each) != each.owner.isOn(each));
  }

  /** Every registration in sight that is switched on, the best first. */
  private List<Entry> ranked() {
    return lineage.stream()
        .flatMap(scope -> scope.entries.stream())
        .filter(this::isOn)
        .sorted(
            Comparator.comparingInt(Entry::priority)
                .thenComparing(entry -> lineage.indexOf(entry.owner))
                .thenComparing(entry -> entry.mark != Mark.NONE))
        .toList();
  }

  private static Entry winnerOf(List<Entry> ranked) {
    if (ranked.size() > 1 && ranked.get(0).tiesWith(ranked.get(1))) {
      throw new Fault(AMBIGUOUS);
    }
    return ranked.get(0);
  }

  private List<Entry> choose(Want want, Entry asker, List<Creation> underWay) {
    boolean map = want.shape() == Shape.MAP;
    Kind type = want.type();
    List<Entry> matches =
        type.isClass()
            ? onDemand(want)
            : ranked().stream()
                .filter(entry -> type.accepts(entry.blueprint.offers()))
                .filter(entry -> takes(want, entry.mark) && (!map || entry.mark.isName()))
                .filter(entry -> want.shape().isSingle() || !entry.equals(asker))
                .toList();
    if (matches.isEmpty()) {
      if (!want.shape().isOptional()) {
        throw new Fault(expects(want) && isCreatingSingleton(underWay) ? CAPTIVE : MISSING);
      }
      return matches;
    }
    if (map) {
      return matches.stream()
          .map(Entry::mark)
          .distinct()
          .map(name -> winnerOf(matches.stream().filter(entry -> entry.mark == name).toList()))
          .toList();
    }
    return want.shape().isSingle() ? List.of(winnerOf(matches)) : matches;
  }

  private boolean isCreatingSingleton(List<Creation> underWay) {
    return underWay.stream()
        .anyMatch(each -> each.home == this && each.entry.lifetime == SINGLETON);
  }

  /** A value, null, an optional, a list, a map or a provider. */
  Object get(Want want) {
    return get(want, null, List.of());
  }

  private Object get(Want want, Entry asker, List<Creation> underWay) {
    if (want.shape().isProvider()) {
      return new Later(want.provided(), this, asker);
    }
    List<Entry> chosen = choose(want, asker, underWay);
    List<Object> values =
        chosen.stream().map(entry -> decorate(obtain(entry, underWay), entry, want)).toList();
    Map<String, Object> byName = new LinkedHashMap<>();
    for (int i = 0; i < chosen.size(); i++) {
      byName.put(chosen.get(i).mark.name(), values.get(i));
    }
    return switch (want.shape()) {
      case ONE, ONE_IF_PRESENT -> values.isEmpty() ? null : values.get(0);
      case OPTIONAL -> values.stream().findFirst();
      case MAP -> byName;
      default -> values;
    };
  }

  private Creation begin(Entry entry, List<Creation> underWay) {
    if (entry.lifetime == PER_SCOPE && entry.owner == this) {
      throw new Fault(CAPTIVE);
    }
    Creation creation = new Creation(entry, entry.lifetime == SINGLETON ? entry.owner : this);
    if (underWay.contains(creation)) {
      throw new Fault(CYCLE);
    }
    return creation;
  }

  private static List<Creation> plus(List<Creation> underWay, Creation next) {
    return Stream.concat(underWay.stream(), Stream.of(next)).toList();
  }

  private Value obtain(Entry entry, List<Creation> underWay) {
    Creation creation = begin(entry, underWay);
    Value value = creation.home.created.get(entry);
    if (value == null) {
      Want needs = entry.blueprint.needs();
      value =
          new Value(
              entry.blueprint,
              needs == null ? null : creation.home.get(needs, entry, plus(underWay, creation)));
      if (entry.lifetime != PROTOTYPE) {
        creation.home.created.put(entry, value);
      }
    }
    return value;
  }

  /** The kinds of fault that an empty child would meet, asking for everything and for this too. */
  Set<ErrorCode> validate(Want extra) {
    Audit audit = new Audit();
    for (Entry entry : ranked()) {
      boolean overridden =
          ranked().stream()
              .filter(entry::covers)
              .findFirst()
              .filter(best -> !best.tiesWith(entry))
              .isPresent();
      if (!overridden) {
        audit.enqueue(() -> audit.visit(entry, child(), List.of()));
      }
    }
    audit.enqueue(() -> audit.follow(extra, null, child(), List.of()));
    return audit.finish();
  }

  private Model child() {
    if (imaginedChild == null) {
      imaginedChild = new Model(this);
      imaginedChild.imaginedChild = imaginedChild;
    }
    return imaginedChild;
  }

  /** Goes where {@link #get} would, but creates nothing and goes on after a fault. */
  private static final class Audit {
    private final Set<ErrorCode> faults = EnumSet.noneOf(ErrorCode.class);
    private final Set<Creation> seen = new HashSet<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();

    void enqueue(Runnable check) {
      pending.add(check);
    }

    Set<ErrorCode> finish() {
      while (!pending.isEmpty()) {
        pending.remove().run();
      }
      return faults;
    }

    void follow(Want want, Entry asker, Model scope, List<Creation> underWay) {
      if (want.shape().isProvider()) {
        enqueue(() -> follow(want.provided(), asker, scope.child(), List.of()));
        return;
      }
      try {
        scope.choose(want, asker, underWay).forEach(entry -> visit(entry, scope, underWay));
      } catch (Fault fault) {
        boolean leftToChild =
            fault.code == MISSING && scope.child() == scope && scope.lineage.get(1).expects(want);
        if (!leftToChild) {
          faults.add(fault.code);
        }
      }
    }

    void visit(Entry entry, Model scope, List<Creation> underWay) {
      try {
        Creation creation = scope.begin(entry, underWay);
        Want needs = entry.blueprint.needs();
        boolean exists = entry.lifetime == SINGLETON && entry.owner.created.containsKey(entry);
        if (seen.add(creation) && needs != null && (!exists || needs.shape().isProvider())) {
          follow(needs, entry, creation.home, plus(underWay, creation));
        }
      } catch (Fault fault) {
        faults.add(fault.code);
        if (fault.code == CAPTIVE) {
          enqueue(() -> visit(entry, scope.child(), List.of()));
        }
      }
    }
  }
}

package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.Factory;
import dev.weft.Interceptor;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.Dependency;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.report.Text;
import dev.weft.internal.scan.ScannedClass;
import dev.weft.internal.settings.Environment;
import dev.weft.internal.settings.Setting;
import dev.weft.internal.settings.SettingsRecord;
import dev.weft.internal.types.Types;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** How a binding gets its value. */
public sealed interface Recipe {
  /** Whether the value is whatever some user code returns. */
  default boolean isFactory() {
    return this instanceof Call || this instanceof Provide;
  }

  /** Whether it gives settings, which can change what any other key resolves to. */
  default boolean isSettings() {
    return false;
  }

  /** The entry of a settings source that it stands for, if any. */
  default @Nullable Setting setting() {
    return null;
  }

  /** Whether it offers a value of its own type, and so answers a request for {@code Object}. */
  default boolean isValue() {
    return true;
  }

  /** Whether it reads a settings record. Unlike {@code instanceof}, asking loads no class. */
  default boolean readsRecord() {
    return false;
  }

  /** The binding that this one is a view of, if any. */
  default @Nullable Binding source() {
    return null;
  }

  /** The ready instance, factory object or module that the owner wires before its first use. */
  default @Nullable Object wiredByOwner() {
    return null;
  }

  /** The method or the field of the program whose value it gives, if there is one. */
  default @Nullable AnnotatedElement declaration() {
    return null;
  }

  /** What it is known to ask for before it has run. */
  default List<Dependency> declaredDependencies() {
    return List.of();
  }

  /** The model of a value that it has given. */
  default ClassModel modelOf(Object value) {
    return this instanceof Construct construct
        ? construct.model()
        : ClassModel.of(value.getClass());
  }

  /** An object that the caller made. */
  record Ready(Object instance) implements Recipe {
    @Override
    public Object wiredByOwner() {
      return instance;
    }
  }

  /** A class to build. */
  final class Construct implements Recipe {
    private final @Nullable ClassModel model;
    private final @Nullable ScannedClass scanned;

    public Construct(ClassModel model) {
      this.model = model;
      this.scanned = null;
    }

    /** For a class that is read only when it is needed. */
    public Construct(ScannedClass scanned) {
      this.model = null;
      this.scanned = scanned;
    }

    public ClassModel model() {
      return model != null ? model : requireNonNull(scanned).model();
    }

    @Override
    public List<Dependency> declaredDependencies() {
      List<Dependency> all = new ArrayList<>(model().constructor().parameters().dependencies());
      all.addAll(model().memberDependencies());
      return all;
    }
  }

  /** A factory, whose dependencies show only when it runs. */
  record Call(Factory<?> factory, @Nullable AnnotatedElement declaration) implements Recipe {
    @Override
    public Object wiredByOwner() {
      return factory;
    }

    @Override
    public @Nullable Setting setting() {
      return factory instanceof AlsoASetting bound ? bound.setting() : null;
    }
  }

  /** A factory whose value records and conditions read too, as that of a test's field. */
  interface AlsoASetting {
    @Nullable Setting setting();
  }

  /** A {@code @Provides} method. */
  record Provide(Object module, Invoker method) implements Recipe {
    @Override
    public @Nullable Object wiredByOwner() {
      return method.needsReceiver() ? module : null;
    }

    @Override
    public AnnotatedElement declaration() {
      return method.executable();
    }

    @Override
    public List<Dependency> declaredDependencies() {
      return method.parameters().dependencies();
    }
  }

  /**
   * One entry of a settings source.
   *
   * @param written the entry that this one stands for, with placeholders or elements filled in
   * @param latestSource for one that is worked out at each resolution, the latest registration that
   *     it was made from. Its decorators' wrappers are kept there, and so go with a child or a
   *     reload.
   */
  record Configure(Setting setting, @Nullable Binding written, @Nullable Binding latestSource)
      implements Recipe {
    public Configure(Setting setting) {
      this(setting, null, null);
    }

    boolean givesTheSameAs(Recipe other) {
      return other instanceof Configure that
          && written == that.written
          && setting.hasTheValueOf(that.setting);
    }

    @Override
    public @Nullable Binding source() {
      return written;
    }

    @Override
    public boolean isSettings() {
      return true;
    }
  }

  /** A key of a settings source that is written as {@code {}}. Only records read it. */
  final class EmptySection implements Recipe {
    private final Setting setting;

    public EmptySection(Setting setting) {
      this.setting = setting;
    }

    @Override
    public Setting setting() {
      return setting;
    }

    @Override
    public boolean isValue() {
      return false;
    }

    @Override
    public boolean isSettings() {
      return true;
    }

    @Override
    public String toString() {
      return "the empty section " + Text.quote(setting.name());
    }
  }

  /** A record that is read from settings. */
  record FromSettings(SettingsRecord record) implements Recipe {
    @Override
    public boolean readsRecord() {
      return true;
    }
  }

  /** The environment. It is no value itself; a record would match requests for a {@code Record}. */
  final class Variables implements Recipe {
    private final Environment environment;

    public Variables(Environment environment) {
      this.environment = environment;
    }

    public Environment environment() {
      return environment;
    }

    @Override
    public String toString() {
      return environment.toString();
    }

    @Override
    public boolean isValue() {
      return false;
    }

    @Override
    public boolean isSettings() {
      return true;
    }
  }

  /** An interceptor. Being a registration gives it a priority, a condition and removal. */
  final class Intercept<A extends Annotation> implements Recipe {
    private static final AtomicLong COUNT = new AtomicLong();

    public final Class<A> annotation;
    public final Interceptor<Annotation> interceptor;

    /** Its place among the calls of {@code intercept}, in whatever scope. */
    public final long order = COUNT.incrementAndGet();

    @SuppressWarnings("unchecked") // It is given annotations of its own type only.
    public Intercept(Class<A> annotation, Interceptor<A> interceptor) {
      this.annotation = annotation;
      this.interceptor = (Interceptor<Annotation>) interceptor;
    }

    public static String labelFor(Class<? extends Annotation> annotation) {
      return "interceptor of @" + Types.nameOf(annotation);
    }

    @Override
    public boolean isValue() {
      return false;
    }

    @Override
    public String toString() {
      return labelFor(annotation);
    }
  }

  /** What a registered {@code Provider} returns from its method {@code get}. */
  record Produce(Binding provider, MethodHandle get) implements Recipe {
    @Override
    public boolean isFactory() {
      return true;
    }

    @Override
    public Binding source() {
      return provider;
    }
  }

  /** Another binding's value, passed through a decorator. */
  record Decorate(Binding inner, Decorator decorator) implements Recipe {
    @Override
    public Binding source() {
      return inner;
    }
  }
}

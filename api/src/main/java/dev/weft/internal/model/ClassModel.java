package dev.weft.internal.model;

import dev.weft.InjectionException;
import dev.weft.internal.index.IndexedClass;
import dev.weft.internal.report.Report;
import dev.weft.internal.types.Loaders;
import dev.weft.internal.types.PerClass;
import dev.weft.internal.types.Types;
import dev.weft.internal.weaving.Manifest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** A class and its superclasses as injection sees them. Reading one initializes no class. */
public final class ClassModel {
  private static final PerClass<ClassModel> MODELS = new PerClass<>();

  private final Class<?> type;
  private final Type genericType;
  private final boolean builtByScope;
  private final List<DeclaredMembers> levels = new ArrayList<>();
  private final List<Invoker> postConstruct = new ArrayList<>();
  private final List<Invoker> preDestroy = new ArrayList<>();
  private final int wovenLevels;
  private final boolean hasMethods;
  private final boolean executor;
  private final boolean closeable;
  private final @Nullable Object unwovenMember;

  /** If there is one, the weaver has made the checks on annotations and constructors. */
  private final @Nullable IndexedClass deferrable;

  private volatile @Nullable ClassModel whenBuilt;
  private volatile @Nullable Invoker constructor;
  private volatile @Nullable DeclaredOptions traits;
  private volatile @Nullable List<InjectionStep> afterConstructor;
  private volatile @Nullable List<InjectionStep> rewirable;

  private ClassModel(Type genericType, boolean builtByScope) {
    this.type = Types.erase(genericType);
    this.genericType = genericType;
    this.builtByScope = builtByScope;
    Type declared = Manifest.isGeneratedCopy(type) ? type.getGenericSuperclass() : genericType;
    for (Class<?> owner = Types.erase(declared);
        owner != null && !Loaders.isJdk(owner);
        owner = owner.getSuperclass()) {
      levels.add(0, new DeclaredMembers(owner, declared, builtByScope));
    }
    int woven = 0;
    boolean anyMethod = false;
    Object unwoven = null;
    for (int i = 0; i < levels.size(); i++) {
      DeclaredMembers level = levels.get(i);
      anyMethod |= !level.methods.isEmpty();
      postConstruct.addAll(level.postConstruct);
      preDestroy.addAll(level.preDestroy);
      if (level.isComponent()) {
        woven = i + 1;
        unwoven = null;
      } else if (unwoven == null) {
        unwoven = level.firstMember();
      }
    }
    for (int i = 0; i < levels.size() && unwoven == null; i++) {
      unwoven = levels.get(i).firstGuiceMember();
    }
    this.deferrable = levels.size() == 1 ? levels.get(0).ifDeferrable() : null;
    this.wovenLevels = woven;
    this.hasMethods = anyMethod;
    this.executor = ExecutorService.class.isAssignableFrom(type);
    this.closeable =
        executor || !preDestroy.isEmpty() || AutoCloseable.class.isAssignableFrom(type);
    this.unwovenMember = unwoven;
  }

  /**
   * The model of a class.
   *
   * @throws InjectionException if a component in it was not woven, or a member is unsupported
   */
  public static ClassModel of(Class<?> type) {
    ClassModel model = MODELS.get(type);
    return model != null ? model : MODELS.keep(type, new ClassModel(type, false));
  }

  /**
   * The model by which a scope builds a class. No other container will see the object, so the
   * annotations of Guice and Spring count. The model of a parameterized type is not cached.
   */
  public static ClassModel toBuild(Type type) {
    Class<?> raw = Types.erase(type);
    ClassModel model = of(raw);
    ClassModel built = model.whenBuilt;
    if (built == null) {
      boolean differs = model.deferrable == null && ForeignAnnotations.mayApplyTo(model);
      built = differs ? new ClassModel(raw, true) : model;
      model.whenBuilt = built;
    }
    return type == raw ? built : new ClassModel(type, true);
  }

  /** Whether a scope that has been told to build the class injects more than its constructor. */
  public boolean isCompletedByScope() {
    ClassModel built = whenBuilt;
    return built != null && built.unwovenMember != null;
  }

  /** The class, with its type arguments if it was asked for with them. */
  public Type genericType() {
    return genericType;
  }

  /** Its line of an index, if that says that a scope can build it as it stands. */
  public @Nullable IndexedClass deferrable() {
    return deferrable;
  }

  public Class<?> type() {
    return type;
  }

  /** The classes of the hierarchy that are not the JDK's, superclasses first. */
  public List<DeclaredMembers> levels() {
    return levels;
  }

  /** Whether the class is a component or extends one. */
  public boolean isWoven() {
    return wovenLevels > 0;
  }

  /** Whether the class, or a superclass, was woven with annotations to intercept. */
  public boolean intercepts() {
    for (int i = 0; i < wovenLevels; i++) {
      Manifest manifest = Manifest.of(levels.get(i).owner());
      if (manifest != null && manifest.intercepts) {
        return true;
      }
    }
    return false;
  }

  /** Whether the given level's constructor is the last one that is woven. */
  public boolean isMostDerivedComponent(DeclaredMembers level) {
    return isWoven() && levels.get(wovenLevels - 1) == level;
  }

  /** An injected member or {@code @PostConstruct} that no woven constructor covers, or null. */
  public @Nullable Object unwovenMember() {
    return unwovenMember;
  }

  /** Whether an object that was made elsewhere still has to be wired. */
  public boolean needsWiring() {
    return !isWoven() && unwovenMember != null;
  }

  /** Whether the scope that owns such an object has to close it, or to shut it down. */
  public boolean isCloseable() {
    return closeable;
  }

  /** Quicker than {@code instanceof}, which on Java 17 searches each time that the answer is no. */
  public boolean isExecutor() {
    return executor;
  }

  public List<Invoker> postConstruct() {
    return postConstruct;
  }

  public List<Invoker> preDestroy() {
    return preDestroy;
  }

  /** Whether anything is called on a new object. */
  public boolean hasCallbacks() {
    return hasMethods || !postConstruct.isEmpty();
  }

  /** The injected methods of every level, superclasses first. */
  public List<Invoker> methods() {
    List<Invoker> methods = new ArrayList<>();
    for (DeclaredMembers level : levels) {
      methods.addAll(level.methods);
    }
    return methods;
  }

  /** The constructor through which a scope builds the class. */
  public Invoker constructor() {
    Invoker chosen = constructor;
    if (chosen == null) {
      try {
        Constructor<?>[] all = deferrable == null ? null : type.getDeclaredConstructors();
        Constructor<?> found = all != null && all.length == 1 ? all[0] : Constructors.choose(type);
        checkWritable();
        chosen = Invoker.ofInjected(found, genericType);
      } catch (NoClassDefFoundError | TypeNotPresentException e) {
        throw AbsentClasses.namedBy(type, e);
      }
      constructor = chosen;
    }
    return chosen;
  }

  /**
   * Fails if a member's type has a variable that this class leaves open. Such a class can still be
   * the declared type of a factory.
   */
  public void checkTypesKnown() {
    for (int i = 0; i < levels.size(); i++) {
      levels.get(i).checkTypesKnown();
    }
  }

  /** Fails if a new object would be left with a field that nothing can inject. */
  public void checkWritable() {
    checkTypesKnown();
    if (deferrable != null) {
      return;
    }
    for (DeclaredMembers level : levels) {
      if (!level.isComponent()) {
        for (InjectedField field : level.fields()) {
          field.checkWritable();
        }
      }
      for (InjectedField field : level.guiceFields) {
        field.checkWritable();
      }
    }
  }

  /** Fails unless plain {@code new} injects every member. */
  public void checkConstructedWithNew() {
    checkWritable();
    if (unwovenMember != null) {
      String name = Types.nameOf(type);
      throw Report.unsupported(
          "new "
              + name
              + " would skip "
              + unwovenMember
              + ", because "
              + name
              + " is not a component",
          type.isAnonymousClass()
              ? "give the class a name, and annotate it with @Component"
              : "annotate " + name + " with " + missingAnnotation());
    }
  }

  private String missingAnnotation() {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getSimpleName().equals("Component")) {
        return "@dev.weft.Component (its @Component is another library's)";
      }
    }
    return "@Component";
  }

  /** What the class's annotations say about its registration. */
  public DeclaredOptions traits() {
    DeclaredOptions read = traits;
    if (read == null) {
      read =
          deferrable == null
              ? DeclaredOptions.of(type, builtByScope)
              : DeclaredOptions.of(deferrable, type.getClassLoader());
      traits = read;
    }
    return read;
  }

  /** What a scope injects once the constructor has returned, if there is an unwoven member. */
  public List<InjectionStep> afterConstructor() {
    List<InjectionStep> steps = afterConstructor;
    if (steps == null) {
      steps = stepsFrom(wovenLevels);
      afterConstructor = steps;
    }
    return steps;
  }

  /** What {@code wire} injects: everything but the final fields. */
  public List<InjectionStep> rewirable() {
    List<InjectionStep> steps = rewirable;
    if (steps == null) {
      steps = stepsFrom(0);
      rewirable = steps;
    }
    return steps;
  }

  private List<InjectionStep> stepsFrom(int firstLevelWithFields) {
    List<InjectionStep> steps = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      List<InjectedField> fields = new ArrayList<>();
      for (InjectedField field : levels.get(i).fields()) {
        if (i >= firstLevelWithFields && !field.isFinal()) {
          fields.add(field);
        }
      }
      fields.addAll(levels.get(i).guiceFields);
      // A component's methods run after all its fields; other classes alternate, level by level.
      steps.add(
          InjectionStep.of(fields, isWoven() ? List.of() : levels.get(i).methods, genericType));
    }
    if (isWoven()) {
      steps.add(InjectionStep.of(List.of(), methods(), genericType));
    }
    return steps;
  }

  /** The injected fields that only a constructor can write. */
  public List<InjectedField> finalFields() {
    List<InjectedField> fields = new ArrayList<>();
    for (DeclaredMembers level : levels) {
      for (InjectedField field : level.fields()) {
        if (field.isFinal()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** What the fields and methods of a new object ask for. */
  public List<Dependency> memberDependencies() {
    List<Dependency> dependencies = new ArrayList<>();
    for (DeclaredMembers level : levels) {
      dependencies.addAll(InjectedField.dependenciesOf(level.fields()));
      dependencies.addAll(InjectedField.dependenciesOf(level.guiceFields));
      for (Invoker method : level.methods) {
        dependencies.addAll(method.parameters().dependencies());
      }
    }
    return dependencies;
  }
}

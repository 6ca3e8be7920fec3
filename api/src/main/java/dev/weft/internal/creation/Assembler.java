package dev.weft.internal.creation;

import dev.weft.Lifetime;
import dev.weft.internal.interception.InterceptionCheck;
import dev.weft.internal.model.ClassModel;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.registry.Snapshot;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.types.Access;
import dev.weft.internal.types.Types;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Composes an {@link Assembly} from the answers that the general path has been using. */
final class Assembler {
  /** The JIT gives up on larger trees; what lies beyond is left to the general path. */
  private static final int MOST_PARTS = 48;

  private static final int MOST_PARAMETERS = 32;

  private final Snapshot snapshot;
  private final List<Assembly.Part> parts = new ArrayList<>();

  /** Whether user code will have run since the snapshot was last found to be up to date. */
  private boolean mayHaveChanged;

  private Assembler(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Whether the plan is for a prototype that one constructor call builds from one answer. */
  static boolean canBuild(Plan plan) {
    if (!plan.isSingleValue()
        || plan.binding().lifetime() != Lifetime.PROTOTYPE
        || plan.binding().options().shortLived()
        || !plan.binding().isUsed()
        || !(plan.binding().recipe() instanceof Recipe.Construct construct)) {
      return false;
    }
    ClassModel model = construct.model();
    DependencyGroup parameters = model.constructor().parameters();
    int count = parameters.dependencies().size();
    return model.unwovenMember() == null
        && parameters.retention() == DependencyGroup.Retention.STRONG
        && count <= MOST_PARAMETERS
        && (count == 0 || model.memberDependencies().isEmpty());
  }

  /** Null if that has been done too often. */
  static @Nullable Assembly compose(Plan plan, Snapshot snapshot) {
    Assembler assembler = new Assembler(snapshot);
    if (!assembler.fits(plan, null) || !plan.binding().slot().history().takeAssembly()) {
      return null;
    }
    MethodHandle handle = assembler.build(plan, null);
    return new Assembly(snapshot.layout(), handle, List.copyOf(assembler.parts));
  }

  private boolean fits(Plan plan, Assembly.@Nullable Part holder) {
    if (parts.size() >= MOST_PARTS || !canBuild(plan)) {
      return false;
    }
    for (Assembly.Part part = holder; part != null; part = part.holder()) {
      if (part.binding() == plan.binding()) {
        return false;
      }
    }
    InterceptionCheck.requireWoven(Types.erase(plan.binding().type()), snapshot);
    return Answers.prepare(constructorOf(plan).parameters(), snapshot).settled();
  }

  private static Invoker constructorOf(Plan plan) {
    return ((Recipe.Construct) plan.binding().recipe()).model().constructor();
  }

  /** A handle from a run to a new object: its arguments left to right, then its constructor. */
  private MethodHandle build(Plan plan, Assembly.@Nullable Part holder) {
    Assembly.Part part = new Assembly.Part(plan.binding(), plan.dependency(), holder);
    int index = parts.size();
    parts.add(part);
    MethodHandle resume = stepTo("resume", index);
    Invoker constructor = constructorOf(plan);
    List<Object> points = Answers.prepare(constructor.parameters(), snapshot).points();
    MethodHandle[] arguments = new MethodHandle[points.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = argumentOf(points.get(i), part, resume);
    }
    MethodHandle reach = mayHaveChanged ? resume : stepTo("reach", index);
    mayHaveChanged = true;
    MethodHandle direct = constructor.directHandle();
    MethodHandle construct =
        MethodHandles.foldArguments(ignoringRun(direct.asType(direct.type().generic())), reach);
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(construct, 1, arguments),
        MethodType.methodType(Object.class, Assembly.Run.class),
        new int[arguments.length + 1]);
  }

  private MethodHandle argumentOf(Object point, Assembly.Part holder, MethodHandle resumeHolder) {
    if (!(point instanceof Source source)) {
      return ignoringRun(MethodHandles.constant(Object.class, point));
    }
    if (!(source instanceof Planned planned && fits(planned.plan, holder))) {
      mayHaveChanged = true;
      MethodHandle get = ofRun("get", Object.class, Source.class);
      return MethodHandles.foldArguments(
          MethodHandles.insertArguments(get, 1, source), resumeHolder);
    }
    if (!mayHaveChanged) {
      return build(planned.plan, holder);
    }
    mayHaveChanged = false;
    int index = parts.size();
    MethodHandle composed = build(planned.plan, holder);
    MethodHandle general =
        MethodHandles.insertArguments(
            ofRun("obtain", Object.class, Assembly.Part.class), 1, parts.get(index));
    return MethodHandles.guardWithTest(
        ofRun("isUpToDate", boolean.class),
        composed,
        MethodHandles.foldArguments(general, resumeHolder));
  }

  private static MethodHandle stepTo(String method, int part) {
    return MethodHandles.insertArguments(ofRun(method, void.class, int.class), 1, part);
  }

  private static MethodHandle ofRun(String name, Class<?> result, Class<?>... parameters) {
    return Access.toOwn(MethodHandles.lookup(), Assembly.Run.class, name, result, parameters);
  }

  private static MethodHandle ignoringRun(MethodHandle target) {
    return MethodHandles.dropArguments(target, 0, Assembly.Run.class);
  }
}

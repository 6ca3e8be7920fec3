package dev.weft.internal.create;

import static java.lang.invoke.MethodType.methodType;

import dev.weft.Lifetime;
import dev.weft.internal.create.Assembly.Part;
import dev.weft.internal.create.Assembly.Run;
import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.model.Invoker;
import dev.weft.internal.registry.Recipe;
import dev.weft.internal.resolve.Plan;
import dev.weft.internal.types.Access;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Composes an {@link Assembly} from the supplies that the general path has been using. */
final class Assembler {
  /** The JIT gives up on larger trees; what lies beyond is left to the general path. */
  private static final int MOST_PARTS = 48;

  private static final int MOST_PARAMETERS = 32;

  private static final MethodHandle REACH =
      Access.toOwn(MethodHandles.lookup(), Run.class, "reach", void.class, int.class);
  private static final MethodHandle GET =
      Access.toOwn(MethodHandles.lookup(), Supply.class, "get", Object.class, int.class);

  private final Context context;
  private final List<Part> parts = new ArrayList<>();

  private Assembler(Context context) {
    this.context = context;
  }

  /** The assembly for one slot of a supply, or null if that holds no prototype worth composing. */
  static @Nullable Assembly compose(Supply supply, int index) {
    Assembler assembler = new Assembler(supply.context());
    Plan plan = supply.plans().get(index);
    if (supply.request().retention() != DependencyGroup.Retention.STRONG
        || !assembler.canBuild(plan, null)
        || !plan.binding().takeAssembly()) {
      return null;
    }
    MethodHandle handle = assembler.build(plan, null);
    return new Assembly(supply.context(), handle, List.copyOf(assembler.parts));
  }

  private boolean canBuild(Plan plan, @Nullable Part holder) {
    if (plan.kind() != Plan.Kind.ONE || plan.dependency().isPlural()) {
      return false;
    }
    for (Part part = holder; part != null; part = part.holder()) {
      if (part.binding() == plan.binding()) {
        return false;
      }
    }
    return parts.size() < MOST_PARTS
        && plan.binding().lifetime() == Lifetime.PROTOTYPE
        && plan.binding().isResolved()
        && plan.binding().recipe() instanceof Recipe.Construct construct
        && construct.model().unwovenMember() == null
        && construct.model().constructor().executable().getParameterCount() <= MOST_PARAMETERS;
  }

  /** A handle from a run to a new object: its arguments left to right, then its constructor. */
  private MethodHandle build(Plan plan, @Nullable Part holder) {
    Part part = new Part(plan.binding(), plan.dependency(), holder);
    MethodHandle reach = MethodHandles.insertArguments(REACH, 1, parts.size());
    parts.add(part);

    Invoker constructor = ((Recipe.Construct) plan.binding().recipe()).model().constructor();
    Supply supply = Supply.of(constructor.parameters(), context);
    MethodHandle[] arguments = new MethodHandle[supply.plans().size()];
    for (int i = 0; i < arguments.length; i++) {
      Plan wanted = supply.plans().get(i);
      arguments[i] =
          canBuild(wanted, part)
              ? build(wanted, part)
              : after(reach, MethodHandles.insertArguments(GET, 0, supply, i));
    }
    MethodHandle direct = constructor.directHandle();
    MethodHandle construct = after(reach, direct.asType(direct.type().generic()));
    return MethodHandles.permuteArguments(
        MethodHandles.filterArguments(construct, 1, arguments),
        methodType(Object.class, Run.class),
        new int[arguments.length + 1]);
  }

  /** The target with a run as its first parameter, which it reaches first. */
  private static MethodHandle after(MethodHandle reach, MethodHandle target) {
    return MethodHandles.foldArguments(MethodHandles.dropArguments(target, 0, Run.class), reach);
  }
}

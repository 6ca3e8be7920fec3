package dev.weft.benchmarks.micro;

import dev.weft.Scope;
import dev.weft.benchmarks.micro.Tree.Branch;
import dev.weft.benchmarks.micro.Tree.Leaf;
import jakarta.inject.Provider;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.context.ApplicationContext;

@Title("A prototype graph of ten objects")
public abstract class PrototypeGraph extends Work<Tree> {
  @Override
  boolean isRight(Tree first, Tree second) {
    Set<Object> objects = new HashSet<>();
    for (Tree tree : List.of(first, second)) {
      objects.add(tree);
      for (Branch branch : List.of(tree.left, tree.middle, tree.right)) {
        objects.addAll(List.of(branch, branch.left, branch.right));
      }
    }
    return objects.size() == 20;
  }

  @Title("By hand")
  public static class ByHand extends PrototypeGraph {
    @Override
    Tree perform() {
      return new Tree(branch(), branch(), branch());
    }

    private static Branch branch() {
      return new Branch(new Leaf(), new Leaf());
    }
  }

  @Title("Weft")
  public static class Weft extends PrototypeGraph {
    private final Scope app = Containers.weft();

    @Override
    Tree perform() {
      return app.get(Tree.class);
    }
  }

  @Title("Dagger")
  public static class Dagger extends PrototypeGraph {
    private final Containers.DaggerShop shop = Containers.dagger();

    @Override
    Tree perform() {
      return shop.tree();
    }
  }

  @Title("Avaje Inject")
  public static class Avaje extends PrototypeGraph {
    private final Provider<Tree> tree =
        Containers.avaje().get(Containers.AvajeProviders.class).tree;

    @Override
    Tree perform() {
      return tree.get();
    }
  }

  @Title("Guice")
  public static class Guice extends PrototypeGraph {
    private final Provider<Tree> tree = Containers.guice().getProvider(Tree.class);

    @Override
    Tree perform() {
      return tree.get();
    }
  }

  @Title("Spring")
  public static class Spring extends PrototypeGraph {
    private final ApplicationContext context = Containers.spring();

    @Override
    Tree perform() {
      return context.getBean(Tree.class);
    }
  }
}

package dev.weft.benchmarks.micro;

import io.avaje.inject.Prototype;
import jakarta.inject.Inject;
import java.util.List;

/** Ten prototypes, the same classes for every library: a root, three branches and six leaves. */
@Prototype
public class Tree {
  static final List<Class<?>> CLASSES = List.of(Tree.class, Branch.class, Leaf.class);

  final Branch left;
  final Branch middle;
  final Branch right;

  @Inject
  public Tree(Branch left, Branch middle, Branch right) {
    this.left = left;
    this.middle = middle;
    this.right = right;
  }

  @Prototype
  public static class Branch {
    final Leaf left;
    final Leaf right;

    @Inject
    public Branch(Leaf left, Leaf right) {
      this.left = left;
      this.right = right;
    }
  }

  @Prototype
  public static class Leaf {
    @Inject
    public Leaf() {}
  }
}

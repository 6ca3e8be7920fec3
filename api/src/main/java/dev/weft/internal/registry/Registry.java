package dev.weft.internal.registry;

import static java.util.Objects.requireNonNull;

import dev.weft.internal.model.Dependency;
import dev.weft.internal.report.Text;
import dev.weft.internal.types.Selector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one scope was told: its bindings, decorators and expectations. The monitor is held only to
 * read or change those, and never together with another registry's.
 */
public final class Registry {
  private final @Nullable Registry parent;
  private final @Nullable String name;
  private final int depth;
  private final Index index = new Index();
  private long nextOrder;

  /** Null in most children, which only register a value or two. */
  private volatile @Nullable Policies policies;

  public Registry(@Nullable Registry parent, @Nullable String name) {
    this.parent = parent;
    this.name = name;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  public @Nullable Registry parent() {
    return parent;
  }

  int depth() {
    return depth;
  }

  public String name() {
    return name != null ? name : requireNonNull(parent).name() + "/child";
  }

  /** This registry and its ancestors, the root first. */
  public List<Registry> lineage() {
    List<Registry> lineage = parent == null ? new ArrayList<>() : parent.lineage();
    lineage.add(this);
    return lineage;
  }

  /** Adds the bindings in one step, so that no resolution sees only some of them. */
  public synchronized void add(List<Binding> bindings) {
    for (Binding binding : bindings) {
      binding.order = nextOrder++;
      list(binding);
    }
  }

  /** Puts a binding, new or removed, at the position it was given when first added. */
  synchronized void list(Binding binding) {
    if (!binding.listed) {
      binding.listed = true;
      index.add(binding);
    }
  }

  synchronized void unlist(Binding binding) {
    if (binding.listed) {
      binding.listed = false;
      index.remove(binding);
    }
  }

  public synchronized void clear() {
    for (Binding binding : index.all()) {
      binding.listed = false;
    }
    index.clear();
    policies = null;
  }

  /** This scope's own bindings, in registration order. */
  public synchronized List<Binding> bindings() {
    List<Binding> bindings = new ArrayList<>(index.all());
    bindings.sort(Comparator.comparingLong(binding -> binding.order));
    return bindings;
  }

  /** The bindings of this scope and its ancestors, the root's first. */
  public List<Binding> visibleBindings() {
    List<Binding> visible = new ArrayList<>();
    for (Registry registry : lineage()) {
      visible.addAll(registry.bindings());
    }
    return visible;
  }

  /**
   * Adds this scope's own bindings that match.
   *
   * @param converting whether settings count that only convert to the wanted type
   */
  public synchronized void collect(Selector selector, boolean converting, List<Binding> into) {
    List<Binding> near = index.near(selector);
    for (int i = 0; i < near.size(); i++) {
      Binding binding = near.get(i);
      if (binding.matches(selector) || (converting && binding.converts(selector))) {
        into.add(binding);
      }
    }
  }

  /** Whether one of this scope's own bindings matches, or is a setting that converts. */
  public synchronized boolean holds(Selector selector) {
    List<Binding> near = index.near(selector);
    for (int i = 0; i < near.size(); i++) {
      if (near.get(i).matches(selector) || near.get(i).converts(selector)) {
        return true;
      }
    }
    return false;
  }

  /** The decorators, expectations and on-demand bindings, or null if there are none. */
  public @Nullable Policies policies() {
    return policies;
  }

  public synchronized Policies ensurePolicies() {
    Policies existing = policies;
    if (existing == null) {
      existing = new Policies(this);
      policies = existing;
    }
    return existing;
  }

  /** Whether this very scope was told that its children supply something that matches. */
  public boolean expects(Dependency dependency) {
    Policies own = policies;
    return own != null && (own.expects(dependency.element()) || own.expects(dependency.selector()));
  }

  /** Fills an empty registry with what this one was told. */
  public void copyTo(Registry copy) {
    List<Binding> copies = new ArrayList<>();
    for (Binding binding : bindings()) {
      copies.add(binding.copyTo(copy));
    }
    copy.add(copies);
    Policies own = policies;
    if (own != null) {
      own.copyTo(copy.ensurePolicies());
    }
  }

  @Override
  public String toString() {
    return "scope " + Text.quote(name());
  }
}

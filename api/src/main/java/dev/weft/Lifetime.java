package dev.weft;

/** How often a registration creates its value, and which scope supplies its dependencies. */
public enum Lifetime {
  /** Created once, in and from the scope that owns the registration, and closed with it. */
  SINGLETON,

  /** Created once in each descendant of the owner that asks for it, and closed with that one. */
  PER_SCOPE,

  /** Created at each request, from the asking scope. It belongs to the caller, who closes it. */
  PROTOTYPE
}

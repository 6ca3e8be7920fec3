package dev.weft.internal.registry;

import java.util.Comparator;

/** Sorts one scope's bindings, the earliest first. */
public final class RegistrationOrder implements Comparator<Binding> {
  @Override
  public int compare(Binding one, Binding other) {
    return Long.compare(one.slot.order, other.slot.order);
  }
}

package dev.weft.internal.registry;

import dev.weft.internal.model.DeclaredOptions;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The part of a registration that can be changed until it is first resolved. */
public record Terms(
    DeclaredOptions traits, List<Type> offeredAs, List<Consumer<Object>> closeActions) {
  public Terms with(DeclaredOptions other) {
    return new Terms(other, offeredAs, closeActions);
  }

  public Terms alsoOfferedAs(Type type) {
    return new Terms(traits, append(offeredAs, type), closeActions);
  }

  public Terms alsoOnClose(Consumer<Object> action) {
    return new Terms(traits, offeredAs, append(closeActions, action));
  }

  private static <T> List<T> append(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}

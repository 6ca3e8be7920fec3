package dev.weft.internal.settings;

import java.util.AbstractList;
import java.util.List;

/** The settings of one source that have a value, in its order. */
public final class Entries extends AbstractList<Setting> {
  private final List<Setting> all;
  private final List<Setting> values;

  Entries(List<Setting> all) {
    this.all = List.copyOf(all);
    this.values = all.stream().filter(setting -> !setting.isEmptySection()).toList();
  }

  public List<Setting> withEmptySections() {
    return all;
  }

  @Override
  public Setting get(int index) {
    return values.get(index);
  }

  @Override
  public int size() {
    return values.size();
  }
}

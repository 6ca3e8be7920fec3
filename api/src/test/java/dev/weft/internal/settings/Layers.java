package dev.weft.internal.settings;

import dev.weft.internal.model.RecordDeclarations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Sources with an environment that the test makes up. Placeholders are expanded. */
final class Layers implements Sources {
  private final List<Layer<Setting>> listed = new ArrayList<>();
  private final List<Layer<Environment>> environments = new ArrayList<>();

  Layers add(int priority, Map<String, ?> entries) {
    return add(priority, Settings.of(entries).withEmptySections());
  }

  Layers add(int priority, Path path) {
    return add(priority, Settings.read(path).withEmptySections());
  }

  Layers add(int priority, List<Setting> settings) {
    settings.forEach(setting -> listed.add(new Layer<>(setting, priority, 0, List.of())));
    return this;
  }

  Layers addEnvironment(int priority, String prefix, Map<String, String> variables) {
    environments.add(new Layer<>(new Environment(prefix, variables), priority, 0, List.of()));
    return this;
  }

  String text(String key) {
    return Section.of(key, new VisibleSettings(this)).value().text();
  }

  static SettingsRecord recordOf(Class<?> type) {
    return new SettingsRecord(type, "db", new RecordDeclarations());
  }

  <T> T bind(Class<T> record) {
    return record.cast(recordOf(record).create(this));
  }

  @Override
  public List<Layer<Setting>> startingWith(String text) {
    return listed.stream().filter(layer -> layer.content().name().startsWith(text)).toList();
  }

  @Override
  public List<Layer<Setting>> listed(String key) {
    return listed.stream()
        .filter(layer -> layer.content().name().equals(key) && !layer.content().isEmptySection())
        .toList();
  }

  @Override
  public List<Layer<Environment>> environments() {
    return environments;
  }

  @Override
  public boolean expandsPlaceholders() {
    return true;
  }
}

package dev.weft.internal.settings;

import java.util.List;

/** What a scope and its ancestors have registered, whether it is switched on or not. */
public interface Sources {
  /** The settings of files, folders and maps, in the order of their registration. */
  List<Layer<Setting>> listed();

  /** Those of them that have this key. */
  List<Layer<Setting>> listed(String key);

  List<Layer<Environment>> environments();

  boolean expandsPlaceholders();
}

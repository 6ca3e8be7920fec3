package dev.weft.internal.settings;

import java.util.List;

/** What a scope and its ancestors have registered, whether it is switched on or not. */
public interface Sources {
  /** The settings and empty sections whose keys start so, in the order of registering. */
  List<Layer<Setting>> startingWith(String text);

  /** The settings of files, folders and maps that have this key. */
  List<Layer<Setting>> listed(String key);

  List<Layer<Environment>> environments();

  boolean expandsPlaceholders();
}

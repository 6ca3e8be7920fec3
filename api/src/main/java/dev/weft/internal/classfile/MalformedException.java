package dev.weft.internal.classfile;

import java.io.IOException;

/** Says that a class file, or Kotlin's metadata in it, does not follow its format. */
public final class MalformedException extends IOException {
  private static final long serialVersionUID = 1L;

  MalformedException(String reason) {
    super(reason);
  }
}

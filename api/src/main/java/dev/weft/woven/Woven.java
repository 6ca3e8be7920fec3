package dev.weft.woven;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Added to a component by the weaver, so that its state is known before a constructor runs. */
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Woven {
  /** The class's manifest, which starts with the format number. */
  String value();
}

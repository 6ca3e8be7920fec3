package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record that {@link Scope#register(Class)} and {@link Scope#scan} build from settings.
 *
 * <pre>{@code
 * @Settings("db")
 * record Db(String url, @Settings.Default("10") int poolSize, Optional<Duration> timeout) {}
 * }</pre>
 *
 * <p>The component {@code poolSize} reads {@code db.pool-size} or {@code db.poolSize}. A component
 * is a type that a setting converts to, another record, or an {@code Optional}, a {@code List}, a
 * {@code Set}, an array or a {@code Map<String, T>} of those.
 *
 * <p>What the constructor throws is {@link ErrorCode#BAD_SETTING}. {@link Scope#validate} reports
 * every bad and missing key, and each key of a file under the prefix that nothing reads.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Settings {
  /** What the record's keys start with, less the dot. It may be empty. */
  String value();

  /** The value of a component whose key is not set. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.RECORD_COMPONENT, ElementType.PARAMETER})
  @interface Default {
    /** The value as a file would have it, such as {@code "30s"} or {@code "east,west"}. */
    String value();
  }
}

package dev.weft;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Switches the registration of a class or a {@link Provides} method on or off by a setting. On a
 * module, it applies to each of its methods. Of several conditions, all must hold.
 *
 * <pre>{@code
 * @Component
 * @When(setting = "mail.mode", is = "smtp")
 * class SmtpMailer implements Mailer {}
 * }</pre>
 *
 * <p>It is judged when a value is resolved, by the settings of the scope that is asked, so the
 * order of registering does not matter. What is switched off is no candidate, is not started or
 * validated, and is not created on demand. Plain {@code new} is not affected, and a subclass does
 * not inherit the condition.
 */
@Documented
@Repeatable(When.All.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface When {
  /** The setting's key. */
  String setting();

  /**
   * The text that the setting must equal or, if it is a list, contain. Booleans compare as
   * booleans, so {@code "true"} matches {@code yes} and {@code ON}. With {@code "true"} or {@code
   * "false"}, a value that is no boolean is {@link ErrorCode#BAD_SETTING}.
   */
  String is() default "true";

  /** Whether it holds unless the setting matches, which includes when it is not set. */
  boolean not() default false;

  /** Whether it also holds if the setting is not set. */
  boolean orAbsent() default false;

  /** What the compiler makes of a repeated {@link When}. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE, ElementType.METHOD})
  @interface All {
    /** The conditions. */
    When[] value();
  }
}

package dev.weft.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Registers the value of a {@link WeftTest}'s field under the field's declared type and qualifier.
 * It beats whatever the modules registered, and is never wired or closed.
 *
 * <pre>{@code
 * @Bind @Mock Gateway gateway;
 * @Bind @Named("db.port") int port = 5432;
 * }</pre>
 *
 * <p>An initializer, another extension or a {@code @BeforeEach} method may assign the field. One
 * that is still null when the test starts fails the test. A field of a subclass or a nested class
 * takes the place of an inherited or outer one with the same type and qualifier.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Bind {}

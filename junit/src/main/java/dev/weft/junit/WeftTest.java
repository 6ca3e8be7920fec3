package dev.weft.junit;

import dev.weft.Scope;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs each test of a class in a scope of its own, with the agent attached.
 *
 * <pre>{@code
 * @WeftTest(modules = ShopModule.class)
 * class CheckoutTest {
 *   @Bind Gateway gateway = new FakeGateway();
 *   @Inject Inventory inventory;
 *
 *   @Test
 *   void reservesTheCart() {
 *     new Checkout("cart-7");
 *     assertTrue(inventory.isReserved("cart-7"));
 *   }
 * }
 * }</pre>
 *
 * <p>The scope is {@linkplain Scope#create() isolated}. It gets the settings, the scanned packages
 * and the modules, then the {@link Bind} fields, and fills the test's {@code @Inject} members and
 * {@code Scope} parameters. It is current in the test and its {@code @BeforeEach} and
 * {@code @AfterEach} methods, on whichever thread runs them, and is closed after those.
 * Constructors, field initializers and {@code @BeforeAll} methods run before there is one.
 *
 * <p>Each repetition and each set of arguments is a test. Dynamic tests share the scope of their
 * factory, as they share its instance. Subclasses and {@code @Nested} classes inherit this
 * annotation, and it may be put on an annotation of your own.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(WeftExtension.class)
public @interface WeftTest {
  /**
   * Classes to {@linkplain Scope#install install}, each made anew for every test through its
   * constructor without arguments. They add to those of enclosing classes and supertypes, and a
   * class that is named twice is installed once.
   */
  Class<?>[] modules() default {};

  /**
   * Packages to {@linkplain Scope#scan scan}, with the test's class loader. They add up as modules
   * do.
   */
  String[] scan() default {};

  /**
   * Settings, each written as {@code key=value}. They are one source. The first has the priority
   * -1000, and that of a subclass or a nested class overrides what it inherits.
   */
  String[] settings() default {};

  /**
   * Settings files, named as for {@link Class#getResource} of the annotated class: {@code
   * "/test.yaml"}. The first has the priority -200, and each later one overrides those before it.
   */
  String[] settingsFiles() default {};
}

package dev.weft;

/**
 * Creates the value of a registration. The {@code @Inject} members of a factory object are injected
 * before its first use, and so are those of its products.
 */
@FunctionalInterface
public interface Factory<T> {
  /**
   * Returns a value, never null.
   *
   * @param scope where dependencies come from; it is {@linkplain Scope#current() current} meanwhile
   * @throws Exception reported as {@link ErrorCode#CREATION_FAILED}; the next request tries again
   */
  T create(Scope scope) throws Exception;
}

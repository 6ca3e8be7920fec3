package dev.weft;

/** The kinds of {@link Problem}. */
public enum ErrorCode {
  /** Nothing registered matches an injection point that is not optional. */
  MISSING,
  /** Registrations of one scope tie for the best priority. */
  AMBIGUOUS,
  /** A value needs itself in order to be created. */
  CYCLE,
  /** A singleton would keep a request's value, or a child's value was wanted in the parent. */
  CAPTIVE,
  /** A factory, constructor or injected method threw, or a factory returned null. */
  CREATION_FAILED,
  /** A component was loaded without the agent and was not woven at build time. */
  NOT_WOVEN,
  /** A class, member or call that Weft cannot honour. */
  UNSUPPORTED,
  /** A component's field looks as if it should be injected, and is not. */
  FORGOTTEN_INJECT,
  /** A settings source cannot be read, or a value does not convert. */
  BAD_SETTING,
  /** A chain of dependencies is longer than the limit, or than the thread's stack allows. */
  TOO_DEEP,
  /** A scope was used after {@link Scope#close()}. */
  CLOSED,
  /** Closing an object threw. */
  CLOSE_FAILED
}

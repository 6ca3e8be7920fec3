package dev.weft.agent;

/** Stands in for the class that Mockito's constructor prologue asks. */
public final class MockMethodDispatcher {
  private MockMethodDispatcher() {}

  public static boolean isConstructorMock(boolean mocked) {
    return mocked;
  }
}

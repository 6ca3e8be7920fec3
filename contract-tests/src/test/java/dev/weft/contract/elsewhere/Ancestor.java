package dev.weft.contract.elsewhere;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;

/** A plain superclass in another package than its subclasses, with a method of each access. */
public class Ancestor {
  public final List<String> calls = new ArrayList<>();

  @Inject
  @Named("ancestor")
  private String value;

  public String ancestorsValue() {
    return value;
  }

  @Inject
  private void aPrivate() {
    calls.add("Ancestor.private");
  }

  @Inject
  void bPackage() {
    calls.add("Ancestor.package");
  }

  @Inject
  protected void cProtected() {
    calls.add("Ancestor.protected");
  }

  @Inject
  public void dPublic() {
    calls.add("Ancestor.public");
  }
}

package dev.weft.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Consumer;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.OnEachJdk;
import java.io.BufferedReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The steps of docs/guide.md, on the project that it shows. */
class GuideIT {
  private static final Consumer SHOP = new Consumer("guide");
  private static final String GUIDE = Folders.read(Folders.PROJECT.resolve("docs/guide.md"));

  @OnEachJdk
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theServiceChargesEachCustomerThePriceThatTheEnvironmentSets(Jdk jdk) throws Exception {
    Process server =
        jdk.java()
            .withVariable("SHOP_PORT", "0")
            .withVariable("SHOP_PRICES_TEA", "300")
            .start("-cp", SHOP.classPath(), "com.example.App");
    try {
      BufferedReader out = server.inputReader(UTF_8);
      String port = out.readLine().replace("Listening on port ", "");

      assertThat(order(port, "tea", "the baker")).isEqualTo(204);
      assertThat(order(port, "coffee", "the baker")).isEqualTo(404);
      assertThat(order(port, "cake", "the miller")).isEqualTo(204);

      assertThat(out.readLine()).isEqualTo("Charging the baker 300 cents").isSubstringOf(GUIDE);
      assertThat(out.readLine()).isEqualTo("Charging the miller 420 cents");
    } finally {
      server.destroyForcibly();
    }
  }

  private static int order(String port, String item, String customer) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/order/" + item))
            .header("Customer", customer)
            .POST(HttpRequest.BodyPublishers.noBody())
            .build();
    return HttpClient.newBuilder()
        .proxy(HttpClient.Builder.NO_PROXY)
        .build()
        .send(request, HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Test
  void itsSettingsAreTheOnesShownAndItsTestsPass() {
    assertThat(GUIDE).contains(Folders.read(SHOP.built("src/main/resources/shop.properties")));
    assertThat(Folders.read(SHOP.built("build.log")))
        .contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
  }

  @Test
  void theForgottenAnnotationFailsTheBuildAsShown() {
    Path project = SHOP.freshCopy();
    Path order = project.resolve("src/main/java/com/example/Order.java");
    Folders.write(order, Folders.read(order).replace("@Component\n", ""));
    String shown =
        GUIDE.lines().filter(line -> line.contains(": error: ")).findFirst().orElseThrow();

    assertThat(Consumer.test(Jdk.any(), project).out()).contains(shown, "BUILD FAILURE");
  }
}

package dev.weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.weft.InjectionException;
import dev.weft.Registration;
import dev.weft.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Apache Maven's components, written for Sisu, as they are published. */
class MavenResolverTest {
  private static final String DEPRECATED_DUPLICATE =
      "org.eclipse.aether.internal.impl.synccontext.legacy.DefaultSyncContextFactory";

  @AutoClose private final Scope scope = Scope.create("maven");
  @TempDir Path folder;

  @BeforeEach
  void registerWhatSisuLists() throws Exception {
    for (String name : listedComponents()) {
      Registration<?> registration = scope.register(Class.forName(name));
      if (name.equals(DEPRECATED_DUPLICATE)) {
        registration.priority(1);
      }
    }
  }

  private List<String> listedComponents() throws IOException {
    List<String> names = new ArrayList<>();
    for (URL list :
        Collections.list(
            getClass().getClassLoader().getResources("META-INF/sisu/javax.inject.Named"))) {
      try (InputStream in = list.openStream()) {
        names.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
      }
    }
    return names;
  }

  @Test
  void theyNeedTheLooseRules() {
    assertThatExceptionOfType(InjectionException.class)
        .isThrownBy(scope::validate)
        .satisfies(refusal -> assertThat(refusal.problems()).hasSizeGreaterThan(40));
  }

  @Test
  void aTieBetweenNamesakesGivesTheirFullNames() throws Exception {
    scope.matchLoosely();
    scope.register(Class.forName(DEPRECATED_DUPLICATE));

    assertThatExceptionOfType(InjectionException.class)
        .isThrownBy(scope::validate)
        .withMessageContainingAll(DEPRECATED_DUPLICATE, "synccontext.DefaultSyncContextFactory");
  }

  @Test
  void theyValidateAndResolveAnArtifactWithItsDependencyFromAFolder() throws Exception {
    publish("library", "");
    publish(
        "application",
        """
        <dependency>
          <groupId>${project.groupId}</groupId>
          <artifactId>library</artifactId>
          <version>1</version>
        </dependency>
        """);
    scope.matchLoosely();
    scope.validate();

    List<ArtifactResult> results = resolve(scope.get(RepositorySystem.class), "application");

    assertThat(results)
        .extracting(result -> result.getArtifact().getFile().toPath())
        .allSatisfy(jar -> assertThat(jar).startsWith(folder.resolve("local")))
        .extracting(Files::readString)
        .containsExactly("application", "library");
  }

  private List<ArtifactResult> resolve(RepositorySystem maven, String name) throws Exception {
    DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
    session.setChecksumPolicy(RepositoryPolicy.CHECKSUM_POLICY_IGNORE);
    session.setLocalRepositoryManager(
        maven.newLocalRepositoryManager(
            session, new LocalRepository(folder.resolve("local").toFile())));
    String remote = folder.resolve("remote").toUri().toString();
    CollectRequest wanted =
        new CollectRequest(
            new Dependency(new DefaultArtifact("shop:" + name + ":1"), "compile"),
            List.of(new RemoteRepository.Builder("central", "default", remote).build()));
    return maven
        .resolveDependencies(session, new DependencyRequest(wanted, null))
        .getArtifactResults();
  }

  private void publish(String name, String dependencies) throws IOException {
    Path version = Files.createDirectories(folder.resolve("remote/shop/" + name + "/1"));
    Files.writeString(version.resolve(name + "-1.jar"), name);
    Files.writeString(
        version.resolve(name + "-1.pom"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>shop</groupId>
          <artifactId>%s</artifactId>
          <version>1</version>
          <dependencies>%s</dependencies>
        </project>
        """
            .formatted(name, dependencies));
  }
}

package dev.weft;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.weft.woven.Weaving;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the packages as docs/architecture.md draws them. */
class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "report",
              "index",
              "types",
              "classfile",
              "settings",
              "weaving",
              "model",
              "scan",
              "registry",
              "layers",
              "resolve",
              "state",
              "thread",
              "interception",
              "diagnostics",
              "validation",
              "graph",
              "creation",
              "lifecycle",
              "site",
              "scope",
              "check",
              "container")
          .map(name -> "dev.weft.internal." + name)
          .toList();

  private static final JavaClasses API =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.weft");

  @Test
  void everyInternalPackageIsALayer() {
    assertThat(
            API.stream().map(JavaClass::getPackageName).filter(name -> name.contains(".internal")))
        .hasSameElementsAs(LAYERS);
  }

  @Test
  void noLayerUsesALaterOne() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      String[] later = LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(API);
    }
  }

  @Test
  void onlyTheEntryPointsReachIntoTheInternals() {
    classes()
        .that(resideInAPackage("dev.weft").or(resideInAPackage("dev.weft.woven")))
        .and()
        .doNotBelongToAnyOf(Scope.class, Key.class, Weaving.class)
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("dev.weft.internal..")
        .check(API);
  }

  @Test
  void nothingCallsBackIntoTheEntryPointOfWovenCode() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Weaving.class)
        .should()
        .dependOnClassesThat(belongToAnyOf(Weaving.class))
        .check(API);
  }

  @Test
  void nothingBreaksEncapsulation() {
    noClasses()
        .should()
        .callMethodWhere(target(nameEndingWith("etAccessible")))
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("sun.misc")
        .check(API);
  }
}

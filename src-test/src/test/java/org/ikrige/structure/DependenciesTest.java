package org.ikrige.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: from the command line, through the formats, to the engine. */
class DependenciesTest {
  private static final String[] ENGINE = {
    "org.ikrige", "org.ikrige.internal..", "org.ikrige.modelling.."
  };
  private static final String INTERNAL = "org.ikrige.internal.";

  /** The classes of {@code org.ikrige} that may use the internals. All others are value types. */
  private static final Set<String> ENTRY_POINTS =
      Set.of(
          "BatchSolver",
          "Classification",
          "CompatibilityRules",
          "CurveStatistics",
          "Device",
          "Distribution",
          "DomainChoices",
          "Ensemble",
          "FoundDevice",
          "GradeTonnage",
          "IndicatorKriging",
          "KrigingChoices",
          "LocalDistributions",
          "Localisation",
          "Simulation",
          "StatisticColumns");

  private static final String VALUE_TYPES = "value types";

  /** The folder of the test classes, wherever the build has put it. */
  private static final String TESTS =
      DependenciesTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("org.ikrige");

  @Test
  void modulesUseOnlyThoseBelowAndOnlyTheEnginesPublicApi() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("org.ikrige.cli..")
        .layer("jobs")
        .definedBy("org.ikrige.job..")
        .layer("formats")
        .definedBy("org.ikrige.formats..")
        .layer("modelling")
        .definedBy("org.ikrige.modelling..")
        .layer("api")
        .definedBy("org.ikrige")
        .layer("internal")
        .definedBy("org.ikrige.internal..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("jobs")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("formats")
        .mayOnlyBeAccessedByLayers("cli", "jobs")
        .whereLayer("modelling")
        .mayOnlyBeAccessedByLayers("cli", "jobs", "formats")
        .whereLayer("internal")
        .mayOnlyBeAccessedByLayers("api")
        .check(CLASSES);
  }

  @Test
  void theEnginesPartsFormNoCycle() {
    SliceAssignment parts =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return partOf(type).map(SliceIdentifier::of).orElse(SliceIdentifier.ignore());
          }

          @Override
          public String getDescription() {
            return "the engine's parts";
          }
        };
    slices().assignedFrom(parts).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void valueTypesUseNoInternalsButPlainArithmetic() {
    assertThat(partsUsedBy(VALUE_TYPES)).containsExactlyInAnyOrder(VALUE_TYPES, "math");
    assertThat(partsUsedBy("math")).containsExactly("math");
  }

  private static Set<String> partsUsedBy(String part) {
    return CLASSES.stream()
        .filter(type -> partOf(type).equals(Optional.of(part)))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .flatMap(dependency -> partOf(dependency.getTargetClass().getBaseComponentType()).stream())
        .collect(Collectors.toSet());
  }

  /** Returns a class's internal package, or whether it is a value type or an entry point. */
  private static Optional<String> partOf(JavaClass type) {
    String name = type.getPackageName();
    if (name.startsWith(INTERNAL)) {
      return Optional.of(name.substring(INTERNAL.length()));
    }
    if (!name.equals("org.ikrige")) {
      return Optional.empty();
    }
    String outermost = type.getName().substring(name.length() + 1).replaceFirst("\\$.*", "");
    return Optional.of(ENTRY_POINTS.contains(outermost) ? "entry points" : VALUE_TYPES);
  }

  @Test
  void incubatorTypesStayInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.ikrige.internal.vector")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }

  @Test
  void theEngineNeitherPrintsNorTouchesFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINE)
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.util.logging..")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }
}

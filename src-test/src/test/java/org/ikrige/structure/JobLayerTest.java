package org.ikrige.structure;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The job layer is one path: spec, inputs, plan, products, runner. */
class JobLayerTest {
  /** Each package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of("spec", "input", "init", "plan", "fit", "product", "report", "run", "setup");

  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPackages("org.ikrige.job", "org.ikrige.formats");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("org.ikrige.job."))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            PACKAGES.stream().map(name -> "org.ikrige.job." + name).toList());
    for (int i = 0; i < PACKAGES.size(); i++) {
      String[] later =
          Stream.concat(
                  PACKAGES.stream().skip(i + 1).map(name -> "org.ikrige.job." + name),
                  Stream.of("org.ikrige.job"))
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.ikrige.job." + PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void itsClassesFormNoCycle() {
    SliceAssignment byTopLevelClass =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("org.ikrige.job")
                ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the classes of the job layer";
          }
        };
    slices().assignedFrom(byTopLevelClass).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void itNeverPrints() {
    noClasses()
        .that()
        .resideInAPackage("org.ikrige.job..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}

package org.ikrige.structure;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.ikrige.modelling.Breach;
import org.ikrige.modelling.Direction;
import org.junit.jupiter.api.Test;

/** The public classes of the modelling module call its internal packages, and not the reverse. */
class ModellingPackagesTest {
  private static final String INTERNAL = "org.ikrige.modelling.internal..";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.ikrige");

  @Test
  void internalPackagesFormNoCycle() {
    slices()
        .matching("org.ikrige.modelling.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void internalPackagesUseOnlyValueTypesOfThePublicPackage() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL)
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.ikrige.modelling")
                .and(not(belongToAnyOf(Breach.class, Direction.class))))
        .check(CLASSES);
  }

  @Test
  void otherModulesUseNoInternalPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.ikrige.modelling..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL)
        .check(CLASSES);
  }
}

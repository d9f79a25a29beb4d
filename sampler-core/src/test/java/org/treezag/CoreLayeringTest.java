package org.treezag;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoreLayeringTest {
  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "internal.numeric",
          "stats",
          "internal.diagnostics",
          "internal.record",
          "internal.tuning",
          "zigzag",
          "internal.sparse",
          "data",
          "internal.alignment",
          "internal.text",
          "internal.prior",
          "model",
          "internal.parameter",
          "internal.tree",
          "internal.demography",
          "internal.mutation",
          "internal.posterior",
          "internal.infinite",
          "internal.finite",
          "internal.simulate",
          "internal.flow",
          "internal.moves",
          "internal.persistent",
          "internal.sampler",
          "custom",
          "internal.custom",
          "chain");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.treezag");

  private static int layer(JavaClass type) {
    return ORDER.indexOf(type.getBaseComponentType().getPackageName().replace("org.treezag.", ""));
  }

  @Test
  void dependenciesRunOneWay() {
    for (JavaClass type : CORE) {
      assertTrue(layer(type) >= 0, type + " is in no layer");
      type.getDirectDependenciesFromSelf()
          .forEach(use -> assertTrue(layer(use.getTargetClass()) <= layer(type), use.toString()));
    }
  }

  @Test
  void theCoreNeedsNoSparkAndNeverPrints() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "", "java..", "jdk..", "org.treezag..", "org.apache.commons..", "org.jspecify..")
        .check(CORE);
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  @Test
  void nothingThatSteersAChainDependsOnTheProcessorOrTheClock() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..diagnostics")
        .should()
        .callMethod(Math.class, "exp", double.class)
        .orShould()
        .callMethod(Math.class, "log", double.class)
        .orShould()
        .callMethod(Math.class, "pow", double.class, double.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(CORE);
  }
}

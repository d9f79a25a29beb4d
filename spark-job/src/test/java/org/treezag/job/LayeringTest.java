package org.treezag.job;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final String JOB = "org.treezag.job.";

  /** From the bottom up. A package may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "input", "code", "sweep", "trees", "check", "spark", "store", "reduce", "run", "query",
          "report", "export", "infer", "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.treezag.job");

  @Test
  void everyPackageHasALayerAndUsesOnlyThoseBelow() {
    for (var type : CLASSES) {
      for (var dependency : type.getDirectDependenciesFromSelf()) {
        String target = dependency.getTargetClass().getPackageName();
        if (target.startsWith(JOB)) {
          assertTrue(layer(target) <= layer(type.getPackageName()), dependency.getDescription());
        }
      }
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.treezag.job.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void readingInputAndPlanningNeedNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(JOB + "input..", JOB + "sweep..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
  }

  private static int layer(String packageName) {
    int layer = LAYERS.indexOf(packageName.substring(JOB.length()).split("\\.")[0]);
    assertTrue(layer >= 0, packageName + " has no layer");
    return layer;
  }
}

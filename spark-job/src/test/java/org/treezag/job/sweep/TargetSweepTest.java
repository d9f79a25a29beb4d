package org.treezag.job.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.custom.CustomTarget;
import org.treezag.job.input.Location;
import org.treezag.job.testing.Requirements;
import org.treezag.job.testing.Targets;

/** The cells and ids of sweeps over targets. */
class TargetSweepTest {
  @TempDir Path folder;

  private static List<String> ids(Plan plan) {
    return plan.cells().stream().map(Cell::id).toList();
  }

  private static List<String> ids(Path sweep, String... overrides) {
    return ids(SweepFile.load(sweep.toString(), List.of(overrides)));
  }

  @Test
  void theShippedSweepsPassTheirTrials() {
    Path shipped = Requirements.checkout().resolve("conf/targets");
    assertEquals(9, ids(shipped.resolve("sweep.conf")).size());
    assertEquals(600, ids(shipped.resolve("calibration.conf")).size());
  }

  @Test
  void idsFollowTheCodeAndTheSettingsAlone() throws IOException {
    Path sweep = Targets.sweep(folder);
    Plan plan = SweepFile.load(sweep.toString(), List.of());
    List<String> ids = ids(plan);
    assertEquals(6, ids.size());
    assertEquals(ids, ids(SweepFile.parse(plan.resolvedSweep(), Location.of("elsewhere.conf"))));

    Path moved = Targets.sweep(Files.createDirectory(folder.resolve("moved")), "\n", "\r\n");
    Files.writeString(
        moved, Targets.SWEEP.replace("end = 10, shape = 2", "shape = 2.0, end = 1e1"));
    assertEquals(ids, ids(moved));
    assertEquals(ids.subList(3, 6), ids(sweep, "experiments.0.targets.0.settings.rate=4"));

    assertTrue(Collections.disjoint(ids, ids(sweep, "experiments.0.targets.0.settings.end=11")));
    assertTrue(Collections.disjoint(ids, ids(Targets.sweep(folder, "0.001", "0.002"))));
  }

  /** Elsewhere in a sweep these names hold lists and paths. */
  @Test
  void aSettingMayHaveAnyName() throws IOException {
    Path sweep =
        Targets.sweep(folder, "number(\"rate\")", "number(\"rates\")", "(\"end\")", "(\"file\")");
    Files.writeString(sweep, Targets.SWEEP.replace("rate =", "rates =").replace("end =", "file ="));
    Plan plan =
        SweepFile.load(sweep.toString(), List.of("experiments.0.targets.0.settings.file=12.0"));
    assertEquals(6, ids(plan).size());
    assertEquals(ids(plan), ids(SweepFile.parse(plan.resolvedSweep(), Location.of("other.conf"))));
  }

  @Test
  void aSettingMayMatterAtOnlySomePoints() throws IOException {
    Path sweep =
        Targets.sweep(
            folder,
            "if (end <= 0",
            "if ((rate == 4 && settings.integer(\"extra\") < 0) || end <= 0");
    assertEquals(6, ids(sweep, "experiments.0.targets.0.settings.extra=1").size());
  }

  @Test
  void targetsStandBesideDataSets() throws IOException {
    assertEquals(11, ids(Targets.mixedSweep(folder)).size());
  }

  @Test
  void theManualsFirstTargetPassesItsTrial() throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```(?:java|hocon)\n(.*?)```")
            .matcher(Files.readString(Requirements.checkout().resolve("docs/targets.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    Files.writeString(folder.resolve("Rays.java"), blocks.get(0));
    assertEquals(6, ids(Files.writeString(folder.resolve("rays.conf"), blocks.get(1))).size());
  }

  /** Packs ChangePoint, changed to lie in a package and to take its last name from a resource. */
  private void writeJar(String resource) throws IOException {
    Path source =
        Targets.copy(
            "ChangePoint.java",
            folder,
            "import static java.lang.StrictMath.exp;",
            "package my; import static java.lang.StrictMath.exp;",
            "\"rate_after\"",
            "new java.util.Scanner(getClass().getResourceAsStream(\"name.txt\")).next()");
    String path = System.getProperty("java.class.path");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                path,
                "-d",
                folder.toString(),
                source.toString()));
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("my.jar")))) {
      jar.putNextEntry(new JarEntry("my/ChangePoint.class"));
      Files.copy(folder.resolve("my/ChangePoint.class"), jar);
      jar.putNextEntry(new JarEntry("my/name.txt"));
      jar.write(resource.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aJarBringsItsResourcesAndTheyEnterTheId() throws IOException {
    String text =
        Targets.SWEEP.replace(
            "source = \"ChangePoint.java\"", "jar = my.jar, class = my.ChangePoint");
    Path sweep = Files.writeString(folder.resolve("jar.conf"), text);
    writeJar("later");
    Plan plan = SweepFile.load(sweep.toString(), List.of());
    CustomTarget<?> target = ((TargetDataset) plan.datasets().get(0)).instance().target();
    assertEquals(List.of("change", "rate_before", "later"), target.statistics());
    writeJar("later\n");
    assertTrue(Collections.disjoint(ids(plan), ids(sweep)));
  }
}

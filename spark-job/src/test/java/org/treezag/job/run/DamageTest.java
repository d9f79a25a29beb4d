package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treezag.job.store.Block;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.Table;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.FaultyDisk;
import org.treezag.job.testing.Sweeps;
import org.treezag.job.testing.Tables;

/** Whatever befalls a folder's files, we give the right numbers, or name the file and the cure. */
class DamageTest {
  private static final String SWEEP =
      Sweeps.MIXED + "vars { length = 20, samplers = [gibbs-zigzag] }\n";
  private static final String MORE = "chains=3";
  private static final String TIMINGS = "SELECT chain_id || ' ' || cpu_seconds FROM chains";

  enum Harm {
    MISSING,
    CUT_SHORT,
    BIT_FLIPPED,
    WRITTEN_TWICE,
    COPIED;

    void doTo(Path file, Random random) throws IOException {
      byte[] bytes = Files.readAllBytes(file);
      int at = random.nextInt(bytes.length);
      switch (this) {
        case MISSING -> Files.delete(file);
        case CUT_SHORT -> Files.write(file, Arrays.copyOf(bytes, at));
        case BIT_FLIPPED -> {
          bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
          Files.write(file, bytes);
        }
        case WRITTEN_TWICE -> Files.write(file, bytes, StandardOpenOption.APPEND);
        case COPIED -> {
          // Under a name that treezag might have given it.
          String name = file.getFileName().toString();
          String twin = name.replaceFirst("[0-9a-f]{8}(\\.parquet)?$", "99999999$1");
          Files.copy(file, file.resolveSibling(twin.equals(name) ? name + "~" : twin));
        }
      }
    }
  }

  @TempDir static Path inputs;
  private static Path sweep;
  private static Path whole;
  private static List<String> digest;
  private static List<String> extended;

  @TempDir Path scratch;
  private Path out;
  private final Random random = new Random(1);

  @BeforeAll
  static void run() throws IOException {
    sweep = Sweeps.write(inputs, SWEEP);
    whole = inputs.resolve("whole");
    Sweeps.run(sweep, whole);
    digest = Tables.digest(whole);
    Sweeps.run(sweep, inputs.resolve("extended"), MORE);
    extended = Tables.digest(inputs.resolve("extended"));
  }

  @BeforeEach
  void copy() throws IOException {
    out = scratch.resolve("out");
    FileUtils.deleteDirectory(out.toFile());
    Sweeps.copy(whole, out);
  }

  @AfterEach
  void mendTheDisk() {
    FaultyDisk.disarm();
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void harmToAnyPartOfATable(Harm harm) throws IOException {
    for (Table table : Table.values()) {
      copy();
      checkHarmToTable(table, harm);
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void harmToAnyOtherFile(Harm harm) throws IOException {
    String right = sql(whole, Table.TRACE).out();
    for (Path original : files(whole)) {
      Path name = whole.relativize(original);
      if (!name.toString().endsWith(".parquet") && Files.size(original) > 0) {
        copy();
        harm.doTo(out.resolve(name), random);
        assertEquals(right, sql(out, Table.TRACE).expect(0).out(), name.toString());
        Sweeps.run(sweep, out, MORE);
        assertEquals(extended, Tables.digest(out), name.toString());
      }
    }
  }

  @Test
  void aFlippedBitInTheTrace() throws IOException {
    checkHarmToTable(Table.TRACE, Harm.BIT_FLIPPED);
  }

  @Test
  void aStrayPartOfTheSummary() throws IOException {
    checkHarmToTable(Table.SUMMARY, Harm.COPIED);
  }

  @Test
  void aLostSegmentCostsOnlyTheChainsInIt() throws IOException {
    var chains = ResultFolder.open(out.toString()).ledger().started();
    String segment = chains.get(0).samples().get(0).segment();
    long spared =
        chains.stream()
            .filter(c -> c.blocks().map(Block::segment).noneMatch(segment::equals))
            .count();
    Files.delete(out.resolve("checkpoints").resolve(segment));

    // While the next run is unfinished, a query leaves those chains out, and says why.
    FaultyDisk.arm(FaultyDisk.Fault.FULL, "segment-", 2);
    Cli.Result stopped = Cli.run(Sweeps.arguments(sweep, out, MORE)).expect(1);
    FaultyDisk.disarm();
    assertTrue(stopped.err().contains(segment + " is missing"), stopped.err());
    assertEquals(digest, Tables.digest(out));
    String warning = sql(out, Table.TRACE).expect(0).err();
    assertTrue(warning.contains(segment) && warning.contains("Repeat the run"), warning);

    Sweeps.run(sweep, out, MORE);
    assertEquals(extended, Tables.digest(out));
    assertTrue(spared > 0);
    assertEquals(
        spared,
        Tables.query(out, TIMINGS).stream().filter(Tables.query(whole, TIMINGS)::contains).count());
  }

  @Test
  void aDamagedManifestCostsNothingOnceItsRunHasEnded() throws IOException {
    List<Path> manifests =
        files(out).stream().filter(file -> file.toString().contains("manifest-")).toList();
    Harm.BIT_FLIPPED.doTo(manifests.get(manifests.size() - 1), random);
    Sweeps.run(sweep, out, MORE);
    assertTrue(Tables.query(out, TIMINGS).containsAll(Tables.query(whole, TIMINGS)));
  }

  @Test
  void theOldTablesStayWhenTheNewCannotBeWritten() throws IOException {
    FaultyDisk.arm(FaultyDisk.Fault.FULL, "trees/part-", 1);
    Cli.run(Sweeps.arguments(sweep, out, MORE)).expect(1);
    assertEquals(digest, Tables.digest(out));
  }

  @Test
  void aCopyWithoutHiddenFilesOrCheckpointsIsReadTableByTable() throws IOException {
    Files.delete(out.resolve(".finished"));
    FileUtils.deleteDirectory(out.resolve("checkpoints").toFile());
    FileUtils.deleteDirectory(out.resolve("trees").toFile());
    Cli.Result read = sql(out, Table.TRACE).expect(0);
    assertEquals(sql(whole, Table.TRACE), read);
    assertTrue(sql(out, Table.TREES).expect(1).err().contains(out + "/trees/part-"));

    assertTrue(Cli.run(Sweeps.arguments(sweep, out, MORE)).expect(2).err().contains("replace"));
    Sweeps.run(sweep, out);
    assertEquals(digest, Tables.digest(out));
  }

  @Test
  void everySweepThatWasRunIsKeptOnceAndFindsItsChainsAgain() throws IOException {
    Sweeps.run(sweep, out, "seed=8");
    Sweeps.run(out.resolve("earlier-sweeps/sweep-1.conf"), out);
    assertEquals(Tables.query(whole, TIMINGS), Tables.query(out, TIMINGS));
    Sweeps.run(sweep, out, "seed=8");
    assertEquals(2, files(out.resolve("earlier-sweeps")).size());
  }

  private void checkHarmToTable(Table table, Harm harm) throws IOException {
    String right = sql(whole, table).expect(0).out();
    harm.doTo(files(out.resolve(table.key())).get(0), random);
    boolean readable = table != Table.CHECKS || harm == Harm.COPIED;
    Cli.Result read = sql(out, table).expect(readable ? 0 : 1);
    assertEquals(readable ? right : "", read.out());
    assertNamesFileAndCure(table, read);

    Path checkpoints = Files.move(out.resolve("checkpoints"), scratch.resolve("away"));
    Cli.Result alone = sql(out, table).expect(harm == Harm.COPIED ? 0 : 1);
    assertEquals(harm == Harm.COPIED ? right : "", alone.out());
    assertNamesFileAndCure(table, alone);
    Files.move(checkpoints, out.resolve("checkpoints"));

    assertEquals(2, Sweeps.run(sweep, out).cells());
    assertEquals(digest, Tables.digest(out));
    assertEquals(Tables.query(whole, TIMINGS), Tables.query(out, TIMINGS));
  }

  private void assertNamesFileAndCure(Table table, Cli.Result result) {
    String err = result.err();
    assertTrue(err.contains(out.resolve(table.key()) + "/part-"), err);
    assertTrue(err.contains("Repeat the run") || err.contains("Delete it"), err);
    assertFalse(err.contains("Exception"), err);
  }

  private static Cli.Result sql(Path folder, Table table) {
    return Cli.run("sql", folder.toString(), "TABLE " + table.key(), "--format", "json");
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}

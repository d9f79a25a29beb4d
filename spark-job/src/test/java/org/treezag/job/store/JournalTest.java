package org.treezag.job.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;

class JournalTest {
  private static final CellInfo CELL =
      new CellInfo(
          "c",
          new DatasetInfo("d", "näme", "file", 5, 0, 0, Double.NaN, ""),
          "model",
          "flat",
          "settings",
          100,
          100,
          Double.NaN,
          0.1,
          List.of(new CellInfo.Member("c-1", -3)),
          Facts.NONE.with("time_unit", "years").with("origin", 2014.5));

  @TempDir Path folder;

  @Test
  void aManifestTornAtAnyByteLeavesThePreviousCommitInForce() throws IOException {
    ResultFolder results = ResultFolder.openOrCreate(folder.toString());
    Path second = folder.resolve("checkpoints/" + Manifest.name(2));
    Path third = folder.resolve("checkpoints/" + Manifest.name(3));
    try (ClaimedFolder claimed = new ClaimedFolder(results, List.of(CELL))) {
      Journal journal = claimed.begin("");
      commit(journal, 10);
      commit(journal, 20);
    }
    assertEquals(List.of(CELL), results.ledger().cells());
    assertEquals(paused(100, 20), results.ledger().chain("c-1"));
    byte[] whole = Files.readAllBytes(third);
    for (int length = 0; length < whole.length; length++) {
      Files.write(third, Arrays.copyOf(whole, length));
      assertEquals(paused(100, 10), results.ledger().chain("c-1"));
    }
    Files.delete(second);
    assertThrows(DamagedFolderException.class, results::ledger);
  }

  @Test
  void aChainTakesItsLongestStoredRunThatIsNotTooLong() {
    Ledger ledger =
        new Ledger(List.of(CELL), List.of(paused(50, 1), paused(400, 2), paused(80, 3)));
    assertEquals(paused(80, 3), ledger.chain("c-1"));
    assertEquals(2, ledger.setAsideCount());
    assertEquals(3, ledger.all().size());
  }

  @Test
  void aChangedByteInASegmentIsReported() throws IOException {
    Storage storage = Storage.at(folder.toString());
    Block block;
    try (SegmentWriter segment = new SegmentWriter(storage)) {
      block = segment.write(new byte[] {1, 2, 3});
    }
    Files.write(folder.resolve("checkpoints/" + block.segment()), new byte[] {1, 2, 4});
    try (SegmentReader reader = new SegmentReader(storage)) {
      assertThrows(DamagedFolderException.class, () -> reader.read(block));
    }
  }

  @Property(tries = 10, seed = "6")
  void samplesReplayInOrderFromFewBlocksHoweverTheyWereCut(@ForAll long seed) throws IOException {
    Path scratch = Files.createTempDirectory("samples");
    Storage storage = Storage.at(scratch.toString());
    Random random = new Random(seed);
    Heard written = new Heard(new ArrayList<>());
    Heard replayed = new Heard(new ArrayList<>());
    List<Block> blocks = List.of();
    try (SegmentReader reader = new SegmentReader(storage)) {
      for (int slice = 0; slice < 40; slice++) {
        try (SegmentWriter segment = new SegmentWriter(storage)) {
          // A later revision of a sampler may record other statistics.
          List<String> names = slice < 30 ? List.of("theta", "κ") : List.of("κ", "x", "theta");
          SampleLog log = new SampleLog(names, blocks, reader, segment);
          for (int left = random.nextInt(50); left > 0; left--) {
            double time = random.nextDouble();
            double[] values = random.doubles(names.size()).toArray();
            String tree = "(é:1,'b c':" + random.nextInt() + ");";
            log.values(time, values, -time);
            log.tree(time, tree);
            written.point(time, names, values, -time);
            written.tree(time, tree);
          }
          blocks = log.finish();
        }
      }
      SampleLog.replay(blocks, reader, true, replayed);
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
    assertEquals(written.list(), replayed.list());
    assertTrue(
        blocks.size() <= 11, "each block is at least twice the next, of 2,000 samples at most");
  }

  @Test
  void factsAndRecordsOfALaterVersionArePassedOver() throws IOException {
    Facts known =
        Facts.NONE
            .with("a", 1.5)
            .with("b", "é")
            .with("c", Map.of("κ", 2.0))
            .with("d", List.of(3.0, 4.0));
    StateWriter facts = new StateWriter();
    known.write(facts);
    assertEquals(known, Facts.read(new StateReader(facts.toBytes())));

    StateWriter later = new StateWriter();
    later.putInts(2);
    later.putSection("new", value -> value.putInts(99, 7, 7, 7));
    later.putSection(
        "a",
        value -> {
          value.putInts(1);
          value.putDoubles(1.5);
        });
    assertEquals(Facts.NONE.with("a", 1.5), Facts.read(new StateReader(later.toBytes())));

    Storage storage = Storage.at(folder.toString());
    ByteBuffer log = ByteBuffer.allocate(13 + 3 + 13 + 1);
    log.put((byte) 99).putDouble(1).putInt(3).put(new byte[3]);
    log.put((byte) 2).putDouble(2).putInt(1).put((byte) ';');
    Block block;
    try (SegmentWriter segment = new SegmentWriter(storage)) {
      block = segment.write(log.array());
    }
    Heard heard = new Heard(new ArrayList<>());
    try (SegmentReader reader = new SegmentReader(storage)) {
      SampleLog.replay(List.of(block), reader, true, heard);
    }
    assertEquals(List.of("2.0;"), heard.list());
  }

  private record Heard(List<String> list) implements SampleLog.Listener {
    @Override
    public void point(double time, List<String> names, double[] values, double logPosterior) {
      list.add(time + " " + names + Arrays.toString(values) + logPosterior);
    }

    @Override
    public void tree(double time, String newick) {
      list.add(time + newick);
    }
  }

  private static void commit(Journal journal, double length) throws IOException {
    journal.ledger().update(paused(100, length));
    journal.commit();
  }

  private static ChainRecord paused(double goal, double length) {
    return new ChainRecord(
        "c-1", goal, Stage.PAUSED, "", new Effort(1, length, 2, 3), null, List.of());
  }
}

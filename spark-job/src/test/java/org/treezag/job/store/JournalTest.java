package org.treezag.job.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.chain.Recorder;
import org.treezag.chain.TracePoint;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;
import org.treezag.job.testing.KeptSamples;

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
          List.of(new CellInfo.Member("c-1", -3)));

  @TempDir Path folder;

  @Test
  void aManifestTornAtAnyByteLeavesThePreviousCommitInForce() throws IOException {
    ResultFolder results = ResultFolder.openOrCreate(folder.toString());
    Path second = folder.resolve("checkpoints/" + Manifest.name(2));
    Path third = folder.resolve("checkpoints/" + Manifest.name(3));
    try (ClaimedFolder claimed = new ClaimedFolder(results, List.of(CELL))) {
      Journal journal = claimed.begin("");
      commit(journal, 10);
      byte[] before = Files.readAllBytes(second);
      commit(journal, 20);
      Files.write(second, before);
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
    KeptSamples written = new KeptSamples();
    KeptSamples replayed = new KeptSamples();
    List<Block> blocks = List.of();
    try (SegmentReader reader = new SegmentReader(storage)) {
      for (int slice = 0; slice < 40; slice++) {
        try (SegmentWriter segment = new SegmentWriter(storage)) {
          SampleLog log = new SampleLog(blocks, reader, segment);
          for (int left = random.nextInt(50); left > 0; left--) {
            TracePoint point =
                new TracePoint(random.nextDouble(), 1, 2, 3, -4, random.nextGaussian());
            String tree = "(é:1,'b c':" + random.nextInt() + ");";
            for (Recorder recorder : List.of(log, written)) {
              recorder.point(point);
              recorder.tree(point.time(), tree);
            }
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

  private static void commit(Journal journal, double length) throws IOException {
    journal.ledger().update(paused(100, length));
    journal.commit();
  }

  private static ChainRecord paused(double goal, double length) {
    return new ChainRecord(
        "c-1", goal, Stage.PAUSED, "", new Effort(1, length, 2, 3), null, List.of());
  }
}

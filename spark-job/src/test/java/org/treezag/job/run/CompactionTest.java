package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.Block;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.Facts;
import org.treezag.job.store.Journal;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.SegmentWriter;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.SweepFile;
import org.treezag.job.testing.Sweeps;

class CompactionTest {
  private static final int CHAINS = 210;

  @TempDir Path folder;

  @Test
  void manySegmentsAreGatheredIntoFewThatHoldTheSame() throws IOException {
    Path out = folder.resolve("out");
    Plan plan =
        SweepFile.load(Sweeps.write(folder, Sweeps.MIXED).toString(), List.of("chains=" + CHAINS));
    Cell cell = plan.cells().get(0);
    ResultFolder results = ResultFolder.openOrCreate(out.toString());
    try (ClaimedFolder claimed = Runner.claim(results, plan)) {
      Journal journal = claimed.begin("");
      for (int chain = 0; chain < CHAINS; chain++) {
        try (SegmentWriter segment = new SegmentWriter(claimed.storage())) {
          Block block =
              segment.write(
                  new ChainSnapshot(Facts.NONE.with("chain", chain), Map.of(), new byte[0]));
          journal
              .ledger()
              .update(
                  new ChainRecord(
                      cell.chainId(chain),
                      1,
                      Stage.PAUSED,
                      "",
                      new Effort(0, 0, 0, 0),
                      block,
                      List.of(block)));
        }
      }
      journal.commit();
      Compaction.run(SparkRuntime.context(null), claimed.storage(), journal);
    }

    try (Stream<Path> files = Files.list(out.resolve("checkpoints"));
        SegmentReader reader = new SegmentReader(results.storage())) {
      assertTrue(files.count() < CHAINS / 2);
      Ledger ledger = results.ledger();
      for (int chain = 0; chain < CHAINS; chain++) {
        List<Block> blocks = ledger.chain(cell.chainId(chain)).blocks().toList();
        assertEquals(2, blocks.size());
        for (Block block : blocks) {
          assertEquals(Facts.NONE.with("chain", chain), reader.snapshot(block).figures());
        }
      }
    }
  }
}

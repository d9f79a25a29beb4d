package org.treezag.job.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treezag.job.spark.SparkRuntime;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.ClaimedFolder;
import org.treezag.job.store.DatasetInfo;
import org.treezag.job.store.Facts;
import org.treezag.job.store.Journal;
import org.treezag.job.store.ResultFolder;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.SegmentWriter;
import org.treezag.job.store.Storage;
import org.treezag.job.testing.Cli;
import org.treezag.job.testing.Tables;
import org.treezag.stats.Batch;

/** Chains with no tree and no data set, whose draws are independent normals. */
class NamedStatisticsTest {
  private static final List<String> NAMES = List.of("change", "time");
  private static final int DRAWS = 2000;
  private static final int BATCH = 10;

  @TempDir Path out;

  private final Random random = new Random(1);

  @Test
  void everyStatisticHasItsRowsAndCountsTowardsTheVerdict() throws IOException {
    String means =
        "SELECT cell_id, round(avg(parameters['change'])) AS change, count(theta) AS thetas"
            + " FROM trace GROUP BY 1 ORDER BY 1";
    String expected = "cell_id,change,thetas\nagree,5.0,0\ndiffer,5.0,0\n";
    List<CellInfo> cells = List.of(cell("agree"), cell("differ"));
    try (ClaimedFolder folder =
        new ClaimedFolder(ResultFolder.openOrCreate(out.toString()), cells)) {
      Journal journal = folder.begin("");
      for (String chain : List.of("agree-1", "agree-2", "differ-1", "differ-2")) {
        journal.ledger().update(chain(folder.storage(), chain, chain.equals("differ-2") ? 1 : 0));
      }
      journal.commit();
      assertEquals(expected, Cli.run("sql", out.toString(), means, "--format", "csv").out());
      Reducer.publish(SparkRuntime.context(null), folder, journal, List.of());
    }
    assertEquals(expected, Cli.run("sql", out.toString(), means, "--format", "csv").out());

    assertEquals(
        List.of(
            "agree change true converged",
            "agree time true converged",
            "differ change false cap",
            "differ time false cap"),
        Tables.query(
            out, "SELECT concat_ws(' ', cell_id, statistic, reliable, stop_reason) FROM summary"));
    assertTrue(Tables.query(out, "SELECT max(doubt) FROM summary").get(0).startsWith("time has"));
    assertEquals(
        4,
        Tables.number(
            out,
            """
            SELECT count(*) FROM summary JOIN (
              SELECT cell_id, key AS statistic, avg(value) AS average, median(value) AS median
              FROM (SELECT cell_id, unnest(map_entries(parameters), recursive := true) FROM trace)
              GROUP BY ALL) USING (cell_id, statistic)
            WHERE abs(mean - average) < 1e-9 AND abs(q500 - median) < 1e-9
            AND dataset = 'floods' AND coalesce(dataset_id, model, prior, n::text) IS NULL"""));
    assertEquals(4 * 2 * DRAWS / BATCH, Tables.number(out, "SELECT count(*) FROM batches"));
    assertEquals(0, Tables.number(out, "SELECT count(*) FROM datasets"));
  }

  private static CellInfo cell(String id) {
    return new CellInfo(
        id,
        new DatasetInfo("", "floods", "", 0, 0, 0, Double.NaN, ""),
        "",
        "",
        "metropolis burn-in-length=0 trace-every=1",
        DRAWS,
        DRAWS,
        500,
        0,
        List.of(new CellInfo.Member(id + "-1", 1), new CellInfo.Member(id + "-2", 2)),
        Facts.NONE);
  }

  private ChainRecord chain(Storage storage, String id, double shift) throws IOException {
    try (SegmentReader reader = new SegmentReader(storage);
        SegmentWriter segment = new SegmentWriter(storage)) {
      SampleLog log = new SampleLog(NAMES, List.of(), reader, segment);
      Map<String, List<Batch>> batches = new LinkedHashMap<>();
      for (int draw = 0; draw < DRAWS; draw++) {
        double[] values = {5 + random.nextGaussian(), shift + random.nextGaussian()};
        log.values(draw + 1, values, 0);
        for (int index = 0; index < values.length; index++) {
          List<Batch> series = batches.computeIfAbsent(NAMES.get(index), name -> new ArrayList<>());
          Batch one = new Batch(1, values[index], 0);
          series.add(draw % BATCH == 0 ? one : series.remove(series.size() - 1).merge(one));
        }
      }
      return new ChainRecord(
          id,
          DRAWS,
          ChainRecord.Stage.AT_GOAL,
          "",
          new ChainRecord.Effort(0, DRAWS, 0, 1),
          segment.write(new ChainSnapshot(Facts.NONE, batches, new byte[0])),
          log.finish());
    }
  }
}

package org.treezag.job.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Row;
import org.treezag.job.reduce.Verdict;
import org.treezag.job.store.Storage;
import org.treezag.job.store.Table;
import org.treezag.job.store.TableFiles;
import org.treezag.job.store.TableIndex;

/**
 * What a finished run has to say.
 *
 * @param summary the rows of the summary table's first cells, in the sweep's order
 * @param checks the first rows of the checks table
 * @param cappedCells the cells that reached {@code max-length} without converging
 * @param failures the first few failed chains, each with its reason
 */
public record Outcome(
    List<Row> summary,
    List<Row> checks,
    long cells,
    long reliableCells,
    long cappedCells,
    long failedChains,
    List<String> failures) {
  private static final int SUMMARY_CELLS = 100;
  private static final int FAILURES = 5;

  /** Reads the tables of a finished folder. */
  static Outcome read(Storage storage, TableIndex tables) throws IOException {
    Tally tally = new Tally();
    TableFiles.scan(storage, tables, Table.SUMMARY, tally::addSummary);
    TableFiles.scan(storage, tables, Table.CHECKS, tally::addCheck);
    if (tally.failed > 0) {
      TableFiles.scan(storage, tables, Table.CHAINS, tally::addChain);
    }
    return new Outcome(
        tally.summary,
        tally.checks,
        tally.cells,
        tally.reliable,
        tally.capped,
        tally.failed,
        tally.failures);
  }

  private static final class Tally {
    final List<Row> summary = new ArrayList<>();
    final List<Row> checks = new ArrayList<>();
    final List<String> failures = new ArrayList<>();
    String lastCell = "";
    long cells;
    long reliable;
    long capped;
    long failed;

    void addSummary(Row row) {
      String cell = row.getAs("cell_id");
      if (!cell.equals(lastCell)) {
        lastCell = cell;
        cells++;
        reliable += row.<Boolean>getAs("reliable") ? 1 : 0;
        capped += Verdict.CAP.stopReason().equals(row.<String>getAs("stop_reason")) ? 1 : 0;
        failed += row.<Integer>getAs("failed_chains");
      }
      if (cells <= SUMMARY_CELLS) {
        summary.add(row);
      }
    }

    void addCheck(Row row) {
      if (checks.size() < SUMMARY_CELLS) {
        checks.add(row);
      }
    }

    void addChain(Row row) {
      String error = row.getAs("error");
      if (error != null && failures.size() < FAILURES) {
        failures.add(
            String.format(
                Locale.ROOT,
                "%s (%s, %s): %s",
                row.<String>getAs("chain_id"),
                row.<String>getAs("dataset"),
                row.<String>getAs("sampler"),
                error));
      }
    }
  }
}

package org.treezag.job.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.treezag.chain.ChainSettings;
import org.treezag.internal.diagnostics.Summary;
import org.treezag.internal.record.SampleGrid;
import org.treezag.job.store.Block;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.Table;
import org.treezag.stats.Batch;

/** One cell's checkpoints, read back as if each chain had run straight to the cell's goal. */
final class CellSamples {
  /** Batch borders are sums of weights, and so are compared with room for rounding. */
  private static final double ROUNDING = 1e-9;

  private final CellRecord record;
  private final ChainSettings settings;
  private final SegmentReader reader;
  private final List<ChainSnapshot> snapshots = new ArrayList<>();
  private final List<String> statistics;
  private final double keptFrom;

  CellSamples(CellRecord record, SegmentReader reader) throws IOException {
    this.record = record;
    this.settings = ChainSettings.parse(record.cell().settings());
    this.reader = reader;
    for (ChainRecord chain : record.chains()) {
      Block block = chain.snapshot();
      snapshots.add(block == null ? ChainSnapshot.EMPTY : reader.snapshot(block));
    }
    statistics = findStatistics();
    keptFrom = findKeptFrom();
  }

  ChainSettings settings() {
    return settings;
  }

  ChainSnapshot snapshot(int chain) {
    return snapshots.get(chain);
  }

  /** The names of the cell's statistics, in the chains' order. */
  List<String> statistics() {
    return statistics;
  }

  /** Where the summary starts: 0 unless a stopping rule has lengthened the run. */
  double keptFrom() {
    return keptFrom;
  }

  /** The spacing of the trace, which chains widen where a point is dear. */
  double traceSpacing() {
    double spacing = settings.traceSpacing(record.goal());
    for (ChainSnapshot snapshot : snapshots) {
      if (snapshot.figures().values().get(Figures.TRACE_EVERY) instanceof Double used) {
        spacing = Math.max(spacing, used);
      }
    }
    return spacing;
  }

  /** The chains that have something to summarise. */
  List<Integer> usableChains() {
    return IntStream.range(0, snapshots.size())
        .filter(chain -> !statistics.isEmpty() && !batches(chain, statistics.get(0)).isEmpty())
        .boxed()
        .toList();
  }

  List<Batch> batches(int chain, String statistic) {
    return record.chains().get(chain).hasFailed()
        ? List.of()
        : snapshots.get(chain).batches().getOrDefault(statistic, List.of());
  }

  /** Replays a chain's samples, without those recorded on a finer grid while it was shorter. */
  void replay(int index, boolean trees, SampleLog.Listener to) throws IOException {
    ChainRecord chain = record.chains().get(index);
    if (chain.samples().isEmpty()) {
      return;
    }
    double traceSpacing = traceSpacing();
    double treeSpacing = settings.treeSpacing(record.goal());
    SampleLog.replay(
        chain.samples(),
        reader,
        trees,
        new SampleLog.Listener() {
          @Override
          public void point(double time, List<String> names, double[] values, double logPosterior) {
            if (SampleGrid.holds(traceSpacing, time)) {
              to.point(time, names, values, logPosterior);
            }
          }

          @Override
          public void tree(double time, String newick) {
            if (SampleGrid.holds(treeSpacing, time)) {
              to.tree(time, newick);
            }
          }
        });
  }

  /** Each statistic's summary, in their usual order; none if no chain has a batch. */
  Map<String, Summary> summarise() throws IOException {
    List<Integer> chains = usableChains();
    Map<String, Summary> summaries = new LinkedHashMap<>();
    if (chains.isEmpty()) {
      return summaries;
    }
    List<Traces> traces = new ArrayList<>();
    for (int chain : chains) {
      Traces kept = new Traces(keptFrom);
      replay(chain, false, kept);
      traces.add(kept);
    }
    for (String statistic : statistics) {
      summaries.put(
          statistic,
          Summary.of(
              chains.stream().map(chain -> keptBatches(chain, statistic)).toList(),
              traces.stream().map(trace -> trace.take(statistic)).toList()));
    }
    return summaries;
  }

  /** Until a chain has started, only those that every genealogy has are known. */
  private List<String> findStatistics() {
    List<String> names =
        snapshots.stream().flatMap(saved -> saved.batches().keySet().stream()).distinct().toList();
    return names.isEmpty() && !record.cell().model().isEmpty() ? Table.TREE_STATISTICS : names;
  }

  /** The first batch border at which the burn-in is its full share of the length now run. */
  private double findKeptFrom() {
    CellInfo cell = record.cell();
    double wanted =
        Math.min(cell.burnInShare() * (record.goal() - cell.length()), record.goal() / 2);
    List<Integer> chains = usableChains();
    if (wanted <= 0 || chains.isEmpty() || !record.isAtRest()) {
      return 0;
    }
    double border = 0;
    for (Batch batch : batches(chains.get(0), statistics.get(0))) {
      if (border >= wanted * (1 - ROUNDING) || border + batch.weight() >= record.goal()) {
        break;
      }
      border += batch.weight();
    }
    return border;
  }

  private List<Batch> keptBatches(int chain, String statistic) {
    List<Batch> all = batches(chain, statistic);
    int first = 0;
    for (double border = 0; first < all.size() && border < keptFrom * (1 - ROUNDING); first++) {
      border += all.get(first).weight();
    }
    return all.subList(first, all.size());
  }

  /** One chain's trace from a time onwards, by statistic. */
  private static final class Traces implements SampleLog.Listener {
    private final double from;
    private final Map<String, DoubleStream.Builder> columns = new HashMap<>();

    Traces(double from) {
      this.from = from;
    }

    @Override
    public void point(double time, List<String> names, double[] values, double logPosterior) {
      for (int index = 0; time >= from && index < values.length; index++) {
        column(names.get(index)).add(values[index]);
      }
    }

    double[] take(String statistic) {
      return column(statistic).build().toArray();
    }

    private DoubleStream.Builder column(String statistic) {
      return columns.computeIfAbsent(statistic, name -> DoubleStream.builder());
    }
  }
}

package org.treezag.job.reduce;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Tuning;
import org.treezag.internal.diagnostics.Estimate;
import org.treezag.internal.diagnostics.Reliability;
import org.treezag.internal.diagnostics.Summary;
import org.treezag.job.input.DataWarning;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.DatasetInfo;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.StoredWarnings;
import org.treezag.job.store.Table;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.stats.Batch;

/** Makes one cell's rows of each table, in an order that depends on the sweep alone. */
final class CellRows {
  private final CellSamples samples;
  private final CellRecord record;
  private final CellInfo cell;
  private final boolean firstOfDataset;
  private final @Nullable SequenceSpec observed;
  private @Nullable Map<String, Summary> summaries;

  /** The model is checked only if the cell's real data are given. */
  CellRows(ReduceUnit unit, @Nullable SequenceSpec observed, SegmentReader reader)
      throws IOException {
    this.observed = observed;
    record = unit.record();
    cell = record.cell();
    firstOfDataset = unit.firstOfDataset();
    samples = new CellSamples(record, reader);
  }

  void write(Table table, Consumer<Object[]> out) throws IOException {
    switch (table) {
      case DATASETS -> writeDataset(out);
      case CHAINS -> writeChains(out);
      case TRACE -> writeTrace(out);
      case TREES -> writeTrees(out);
      case BATCHES -> writeBatches(out);
      case SUMMARY -> writeSummary(out);
      case POPULATION -> PopulationRows.write(cell, record.goal(), samples, out);
      case CHECKS -> writeChecks(out);
      case WARNINGS -> writeWarnings(out);
    }
  }

  private void writeChecks(Consumer<Object[]> out) throws IOException {
    if (observed != null) {
      CheckRows.write(cell, record.goal(), samples, observed.load().alignment(), out);
    }
  }

  private void writeWarnings(Consumer<Object[]> out) {
    DatasetInfo dataset = cell.dataset();
    if (firstOfDataset) {
      for (DataWarning warning : StoredWarnings.in(cell.facts())) {
        out.accept(new Object[] {dataset.id(), dataset.name(), warning.kind(), warning.message()});
      }
    }
  }

  private void writeDataset(Consumer<Object[]> out) {
    if (firstOfDataset && !cell.dataset().id().isEmpty()) {
      Map<String, Object> values = cellValues();
      values.put("source", cell.dataset().source());
      values.put("sim_theta_prior", cell.dataset().simulatedThetaPrior());
      for (int chain = 0; chain < cell.chains().size(); chain++) {
        values.putAll(samples.snapshot(chain).figures().values());
      }
      out.accept(Table.DATASETS.row(values));
    }
  }

  private void writeChains(Consumer<Object[]> out) throws IOException {
    // Without a stopping rule a chain is done at its length, whatever the others are doing.
    Verdict verdict = cell.hasStoppingRule() ? verdict() : Verdict.LENGTH;
    Map<String, Object> shared = cellValues();
    for (int index = 0; index < cell.chains().size(); index++) {
      ChainRecord chain = record.chains().get(index);
      Map<String, Object> values = new HashMap<>(shared);
      values.putAll(samples.snapshot(index).figures().values());
      values.put(Figures.TRACE_EVERY, samples.traceSpacing());
      values.put("chain_id", chain.id());
      values.put("chain", index + 1);
      values.put("seed", cell.chains().get(index).seed());
      values.put("length", chain.effort().length());
      values.put("cpu_seconds", chain.effort().cpuSeconds());
      values.put("warmup_seconds", chain.effort().warmupSeconds());
      if (chain.hasFailed()) {
        values.put("status", "failed");
        values.put("error", chain.error());
      } else if (chain.restsAt(record.goal()) && verdict != Verdict.RUNNING) {
        values.put("status", "done");
        values.put("stop_reason", verdict.stopReason());
      } else {
        values.put("status", "running");
      }
      out.accept(Table.CHAINS.row(values));
    }
  }

  private void writeTrace(Consumer<Object[]> out) throws IOException {
    for (int index = 0; index < cell.chains().size(); index++) {
      samples.replay(index, false, new TraceRows(cell.chains().get(index).id(), cell.id(), out));
    }
  }

  private void writeTrees(Consumer<Object[]> out) throws IOException {
    for (int index = 0; index < cell.chains().size(); index++) {
      String chainId = cell.chains().get(index).id();
      samples.replay(
          index,
          true,
          new SampleLog.Listener() {
            @Override
            public void tree(double time, String newick) {
              out.accept(new Object[] {chainId, cell.id(), time, newick});
            }
          });
    }
  }

  private void writeBatches(Consumer<Object[]> out) {
    for (int index = 0; index < cell.chains().size(); index++) {
      String chainId = cell.chains().get(index).id();
      for (String statistic : samples.statistics()) {
        int number = 0;
        for (Batch batch : samples.batches(index, statistic)) {
          out.accept(
              new Object[] {
                chainId,
                cell.id(),
                statistic,
                number++,
                batch.weight(),
                batch.mean(),
                batch.variance()
              });
        }
      }
    }
  }

  private void writeSummary(Consumer<Object[]> out) throws IOException {
    List<ChainRecord> usable = samples.usableChains().stream().map(record.chains()::get).toList();
    double cpuSeconds = usable.stream().mapToDouble(chain -> chain.effort().cpuSeconds()).sum();
    int failed = (int) record.chains().stream().filter(ChainRecord::hasFailed).count();
    Optional<String> doubt = doubt(failed);

    Map<String, Object> shared = cellValues();
    shared.put("chains", usable.size());
    shared.put("failed_chains", failed);
    shared.put("length", record.goal());
    shared.put(Figures.TRACE_EVERY, samples.traceSpacing());
    shared.put("cpu_seconds", cpuSeconds);
    shared.put("stop_reason", verdict().stopReason());
    shared.put("reliable", doubt.isEmpty());
    shared.put("doubt", doubt.orElse(""));
    shared.putAll(CladeColumns.of(samples, cell.dataset().n(), record.goal()));
    // A cell has a row even before its statistics are known.
    for (String statistic : samples.statistics().isEmpty() ? List.of("") : samples.statistics()) {
      Map<String, Object> values = new HashMap<>(shared);
      values.put("statistic", statistic);
      Summary summary = summaries().get(statistic);
      if (summary != null) {
        Estimate estimate = summary.estimate();
        values.put("mean", estimate.mean());
        values.put("sd", estimate.sd());
        values.put("mcse", estimate.mcse());
        values.put("ess", estimate.ess());
        values.put("ess_per_second", cpuSeconds > 0 ? estimate.ess() / cpuSeconds : Double.NaN);
        values.put("ess_paper", summary.paperEss());
        values.put("q025", summary.q025());
        values.put("q500", summary.q500());
        values.put("q975", summary.q975());
        values.put("rhat", summary.rhat());
      }
      out.accept(Table.SUMMARY.row(values));
    }
  }

  private Optional<String> doubt(int failed) throws IOException {
    if (verdict() == Verdict.RUNNING) {
      return Optional.of("the chains have not finished");
    }
    boolean flatPrior =
        !cell.prior().isEmpty()
            && !ThetaPrior.parse(cell.prior()).isProper()
            && !Model.parse(cell.model()).isOnClock();
    return Reliability.doubt(
        cell.chains().size(), failed, flatPrior, cell.dataset().n(), summaries());
  }

  /** The settings that the rows of several tables repeat. */
  private Map<String, Object> cellValues() {
    DatasetInfo dataset = cell.dataset();
    ChainSettings settings = samples.settings();
    Map<String, Object> values = new HashMap<>();
    values.put("cell_id", cell.id());
    values.put("dataset_id", dataset.id());
    values.put("dataset", dataset.name());
    values.put("n", dataset.n() > 0 ? dataset.n() : Double.NaN);
    values.put("sites", sites());
    values.put("replicate", dataset.replicate() > 0 ? dataset.replicate() : Double.NaN);
    values.put("sim_theta", dataset.simulatedTheta());
    values.put("model", cell.model().isEmpty() ? "" : Model.parse(cell.model()).mutations().name());
    values.put("model_spec", cell.model());
    values.put("time_unit", cell.model().isEmpty() ? "" : TimeUnit.of(Model.parse(cell.model())));
    values.put("prior", cell.prior());
    values.put("sampler", settings.sampler().key());
    values.put("burn_in_length", settings.burnInLength());
    values.put("kept_from", samples.keptFrom());

    values.put("trees_every", settings.treeSpacing(record.goal()));
    values.put("target_ess", cell.targetEss());
    values.put("max_length", cell.hasStoppingRule() ? cell.maxLength() : Double.NaN);
    for (Tuning tuning : Tuning.values()) {
      values.put(Figures.column(tuning), settings.given(tuning).orElse(Double.NaN));
    }
    values.putAll(cell.facts().values());
    return values;
  }

  /** Under infinite sites the number is known only once the data have been simulated. */
  private double sites() {
    for (int chain = 0; chain < cell.chains().size(); chain++) {
      if (samples.snapshot(chain).figures().values().get("sites") instanceof Double sites) {
        return sites;
      }
    }
    return cell.dataset().sites() > 0 ? cell.dataset().sites() : Double.NaN;
  }

  private Verdict verdict() throws IOException {
    return Verdict.of(record, summaries().values());
  }

  private Map<String, Summary> summaries() throws IOException {
    if (summaries == null) {
      summaries = samples.summarise();
    }
    return summaries;
  }
}

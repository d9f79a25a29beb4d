package org.treezag.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainFailedException;
import org.treezag.chain.Posterior;
import org.treezag.chain.Statistic;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.job.reduce.Figures;
import org.treezag.job.store.Block;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.SegmentWriter;
import org.treezag.job.store.Storage;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Dataset;
import org.treezag.stats.Batch;

/** Runs one slice on an executor, writing the samples and states of its chains to one segment. */
final class SliceWorker {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final SegmentReader reader;
  private final SegmentWriter segment;
  private final TaskContext task = TaskContext.get();
  private final double seconds;
  private double deadline = Double.NaN;

  // Neighbours in a pack mostly share their data and posterior.
  private @Nullable Loaded loaded;
  private @Nullable Prepared prepared;

  private record Loaded(String datasetId, Alignment alignment, Map<String, Double> figures) {}

  private record Prepared(String cellId, Posterior posterior) {}

  private SliceWorker(SegmentReader reader, SegmentWriter segment, double seconds) {
    this.reader = reader;
    this.segment = segment;
    this.seconds = seconds;
  }

  /** The new records of the first chains of the slice; at least one. */
  static List<ChainRecord> run(Storage storage, List<Cell> cells, Slice slice) throws IOException {
    List<ChainRecord> records = new ArrayList<>();
    try (SegmentReader reader = new SegmentReader(storage);
        SegmentWriter segment = new SegmentWriter(storage)) {
      SliceWorker worker = new SliceWorker(reader, segment, slice.seconds());
      for (Assignment assignment : slice.chains()) {
        if (records.isEmpty() || !worker.timeIsUp()) {
          records.add(worker.advance(cells.get(assignment.cell()), assignment));
        }
      }
    }
    return records;
  }

  /** The clock starts when first asked, so that loading large data cannot use up every slice. */
  private boolean timeIsUp() {
    double now = System.nanoTime() / 1e9;
    if (Double.isNaN(deadline)) {
      deadline = now + seconds;
    }
    return now >= deadline || task.isInterrupted();
  }

  private ChainRecord advance(Cell cell, Assignment assignment) throws IOException {
    ChainRecord before = assignment.record();
    Block saved = before.snapshot();
    byte[] state = saved == null ? null : reader.snapshot(saved).state();
    SampleLog log = new SampleLog(before.samples(), reader, segment);
    Map<String, Double> figures = new LinkedHashMap<>();
    Chain chain = null;
    Stage stage;
    String error = "";
    double start = cpuSeconds();
    double keptStart = Double.NaN;
    try {
      Loaded data = load(cell);
      figures.putAll(data.figures());
      Posterior posterior = prepare(cell, data.alignment());
      chain =
          state == null
              ? Chain.start(posterior, cell.chainSettings(), cell.chainSeed(assignment.chain()))
              : restore(posterior, cell, state);
      boolean warm = chain.burnIn(this::timeIsUp);
      keptStart = cpuSeconds();
      stage =
          warm && chain.advance(assignment.goal(), log, this::timeIsUp)
              ? Stage.AT_GOAL
              : Stage.PAUSED;
    } catch (UncheckedIOException e) {
      throw e.getCause(); // The disk is at fault, not the chain.
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      stage = Stage.FAILED;
      boolean explained = e instanceof ChainFailedException || e instanceof BadInputException;
      error = explained ? String.valueOf(e.getMessage()) : e.toString();
    }
    List<Block> samples = log.finish();
    double end = cpuSeconds();
    double warmupEnd = Double.isNaN(keptStart) ? end : keptStart;
    Effort effort =
        new Effort(
            chain == null ? before.effort().burnIn() : chain.burnInDone(),
            chain == null ? before.effort().length() : chain.length(),
            before.effort().warmupSeconds() + warmupEnd - start,
            before.effort().cpuSeconds() + end - warmupEnd);
    Block snapshot = segment.write(snapshot(chain, stage, figures));
    return new ChainRecord(before.id(), assignment.goal(), stage, error, effort, snapshot, samples);
  }

  /** A state that cannot be read stops the run: marking the chain failed would discard it. */
  private static Chain restore(Posterior posterior, Cell cell, byte[] state) throws IOException {
    try {
      return Chain.restore(posterior, cell.chainSettings(), state);
    } catch (RuntimeException e) {
      throw new UnreadableCheckpointException(cell.id(), e);
    }
  }

  private static ChainSnapshot snapshot(
      @Nullable Chain chain, Stage stage, Map<String, Double> figures) {
    if (chain != null) {
      figures.putAll(Figures.of(chain));
    }
    if (chain == null || stage == Stage.FAILED) {
      return new ChainSnapshot(figures, Map.of(), new byte[0]);
    }
    Map<String, List<Batch>> batches = new LinkedHashMap<>();
    for (Statistic statistic : Statistic.values()) {
      batches.put(statistic.key(), chain.batches(statistic));
    }
    return new ChainSnapshot(figures, batches, chain.save());
  }

  private Loaded load(Cell cell) {
    if (loaded == null || !loaded.datasetId().equals(cell.dataset().id())) {
      Dataset dataset = cell.dataset().load();
      loaded = new Loaded(cell.dataset().id(), dataset.alignment(), Figures.of(dataset));
    }
    return loaded;
  }

  private Posterior prepare(Cell cell, Alignment alignment) {
    if (prepared == null || !prepared.cellId().equals(cell.id())) {
      prepared = new Prepared(cell.id(), cell.posterior(alignment));
    }
    return prepared.posterior();
  }

  private static double cpuSeconds() {
    return THREADS.getCurrentThreadCpuTime() / 1e9;
  }
}

package org.treezag.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.treezag.chain.Chain;
import org.treezag.chain.ChainFailedException;
import org.treezag.chain.ChainSettings;
import org.treezag.chain.Posterior;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.custom.TargetFault;
import org.treezag.job.reduce.Figures;
import org.treezag.job.store.Block;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;
import org.treezag.job.store.ChainSnapshot;
import org.treezag.job.store.Facts;
import org.treezag.job.store.SampleLog;
import org.treezag.job.store.SegmentReader;
import org.treezag.job.store.SegmentWriter;
import org.treezag.job.store.Storage;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.Dataset;
import org.treezag.job.sweep.SequenceSpec;
import org.treezag.job.sweep.TargetDataset;
import org.treezag.stats.Batch;

/** Runs one slice on an executor, writing the samples and states of its chains to one segment. */
final class SliceWorker {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final SegmentReader reader;
  private final SegmentWriter segment;
  private final TaskContext task = TaskContext.get();
  private final HeapShare share = new HeapShare();
  private final double seconds;
  private double deadline = Double.NaN;

  // Neighbours in a pack mostly share their data and posterior.
  private @Nullable Loaded loaded;
  private @Nullable Prepared prepared;

  private record Loaded(String datasetId, Alignment alignment, Facts figures) {}

  private record Prepared(String cellId, Posterior posterior, MemoryNeed need) {}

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
          records.add(worker.advanceIfItFits(cells.get(assignment.cell()), assignment));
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

  private ChainRecord advanceIfItFits(Cell cell, Assignment assignment) throws IOException {
    try {
      return advance(cell, assignment);
    } catch (OutOfMemoryError e) {
      // What the chain did in this slice is dropped, so it can go on from its last checkpoint.
      ChainRecord before = assignment.record();
      boolean sized = prepared != null && prepared.cellId().equals(cell.id());
      MemoryNeed need = prepared != null && sized ? prepared.need() : MemoryNeed.atMost(cell);
      Block snapshot = before.snapshot();
      if (snapshot == null && loaded != null && sized) {
        snapshot = segment.write(snapshot(null, assignment, Stage.FAILED, loaded.figures()));
      }
      return new ChainRecord(
          before.id(),
          before.goal(),
          Stage.OUT_OF_MEMORY,
          need.failure(),
          before.effort(),
          snapshot,
          before.samples());
    } finally {
      share.release();
    }
  }

  private ChainRecord advance(Cell cell, Assignment assignment) throws IOException {
    ChainRecord before = assignment.record();
    Block saved = before.snapshot();
    byte[] state = saved == null ? new byte[0] : reader.snapshot(saved).state();
    SampleLog log = null;
    Facts figures = Facts.NONE;
    Chain chain = null;
    Stage stage;
    String error = "";
    double start = cpuSeconds();
    double keptStart = Double.NaN;
    try {
      ChainSettings settings = cell.chainSettings();
      long seed = cell.chainSeed(assignment.chain());
      if (cell.dataset() instanceof TargetDataset custom) {
        TargetDataset.Instance own = custom.instance();
        figures = Facts.NONE.with("truth", own.truth());
        chain =
            state.length == 0
                ? Chain.start(own.target(), settings, seed)
                : restore(cell, () -> Chain.restore(own.target(), settings, state));
      } else {
        Loaded data = load((SequenceSpec) cell.dataset());
        figures = data.figures();
        Prepared target = prepare(cell, data.alignment());
        share.reserve(target.need());
        chain =
            state.length == 0
                ? Chain.start(target.posterior(), settings, seed)
                : restore(cell, () -> Chain.restore(target.posterior(), settings, state));
      }
      log = new SampleLog(chain.statistics(), before.samples(), reader, segment);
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
    List<Block> samples = log == null ? before.samples() : log.finish();
    double end = cpuSeconds();
    double warmupEnd = Double.isNaN(keptStart) ? end : keptStart;
    Effort effort =
        new Effort(
            chain == null ? before.effort().burnIn() : chain.burnInDone(),
            chain == null ? before.effort().length() : chain.length(),
            before.effort().warmupSeconds() + warmupEnd - start,
            before.effort().cpuSeconds() + end - warmupEnd);
    ChainSnapshot reached;
    try {
      reached = snapshot(chain, assignment, stage, figures);
    } catch (TargetFault unsaved) {
      stage = Stage.FAILED;
      error = String.valueOf(unsaved.getMessage());
      reached = snapshot(chain, assignment, stage, figures);
    }
    Block snapshot = segment.write(reached);
    return new ChainRecord(before.id(), assignment.goal(), stage, error, effort, snapshot, samples);
  }

  /** A state that cannot be read stops the run: marking the chain failed would discard it. */
  private static Chain restore(Cell cell, Supplier<Chain> reading) throws IOException {
    try {
      return reading.get();
    } catch (TargetFault e) {
      throw e; // Only an edit of the target can mend this, and that starts new chains.
    } catch (RuntimeException e) {
      throw new UnreadableCheckpointException(cell.id(), e);
    }
  }

  private static ChainSnapshot snapshot(
      @Nullable Chain chain, Assignment assignment, Stage stage, Facts ofData) {
    if (chain == null) {
      return new ChainSnapshot(ofData, Map.of(), new byte[0]);
    }
    boolean failed = stage == Stage.FAILED;
    Map<String, List<Batch>> batches = new LinkedHashMap<>();
    for (String statistic : chain.statistics()) {
      batches.put(statistic, failed ? List.of() : chain.batches(statistic));
    }
    return new ChainSnapshot(
        ofData.and(Figures.of(chain, assignment.goal())),
        batches,
        failed ? new byte[0] : chain.save());
  }

  private Loaded load(SequenceSpec spec) {
    if (loaded == null || !loaded.datasetId().equals(spec.id())) {
      Dataset dataset = spec.load();
      loaded = new Loaded(spec.id(), dataset.alignment(), Figures.of(dataset));
    }
    return loaded;
  }

  private Prepared prepare(Cell cell, Alignment alignment) {
    if (prepared == null || !prepared.cellId().equals(cell.id())) {
      prepared = new Prepared(cell.id(), cell.posterior(alignment), MemoryNeed.of(cell, alignment));
    }
    return prepared;
  }

  private static double cpuSeconds() {
    return THREADS.getCurrentThreadCpuTime() / 1e9;
  }
}

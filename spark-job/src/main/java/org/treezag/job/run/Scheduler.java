package org.treezag.job.run;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.treezag.chain.ChainSettings;
import org.treezag.job.reduce.Verdict;
import org.treezag.job.store.CellInfo;
import org.treezag.job.store.CellRecord;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.Journal;
import org.treezag.job.store.Ledger;
import org.treezag.job.store.SegmentReader;

/**
 * Keeps every core busy until all chains have stopped. When a slice ends decides only where a chain
 * is cut, never its path; the stopping rule sees a cell only with all its chains at one length.
 */
final class Scheduler {
  private static final long POLL_MILLIS = 100;
  private static final int MOST_CELLS_PER_TEST = 200;

  private final List<CellInfo> cells;
  private final Journal journal;
  private final Ledger ledger;
  private final Tasks tasks;
  private final double interval;
  private final WorkQueue queue;
  private final Forecast forecast;
  private final Deque<Integer> toTest = new ArrayDeque<>();
  private final double[] burnInLengths;

  /** By cell, the number of chains that are short of its goal. */
  private final int[] pending;

  private final long start = System.nanoTime();

  /** The latest test of the stopping rule, in a run of one cell. */
  private String worst = "";

  Scheduler(Journal journal, Tasks tasks, Duration checkpointInterval) {
    this.journal = journal;
    this.tasks = tasks;
    ledger = journal.ledger();
    cells = ledger.cells();
    interval = checkpointInterval.toMillis() / 1e3;
    queue = new WorkQueue(interval);
    forecast =
        new Forecast(
            cells.stream().mapToLong(cell -> cell.chains().size()).sum(),
            ledger.started().stream().mapToDouble(chain -> chain.effort().seconds()).sum());
    burnInLengths =
        cells.stream()
            .mapToDouble(cell -> ChainSettings.parse(cell.settings()).burnInLength())
            .toArray();
    pending = new int[cells.size()];
  }

  void run(Progress progress) throws IOException {
    // Likely long chains go first, so that none is found only when the others have finished.
    IntStream.range(0, cells.size())
        .boxed()
        .sorted(Comparator.comparingDouble(this::size).reversed())
        .forEachOrdered(cell -> aimAt(cell, ledger.cell(cells.get(cell)).goal()));
    boolean mayGrow = cells.stream().anyMatch(cell -> cell.length() < cell.maxLength());
    try (Committer committer = new Committer(journal, interval)) {
      for (fill(); !tasks.isIdle(); fill()) {
        progress.show(forecast.status(tasks.cores(), mayGrow), worst, now());
        committer.poll(tasks.awaitOne(POLL_MILLIS));
      }
      committer.finish();
    }
  }

  private double size(int cell) {
    return Math.max(1, cells.get(cell).dataset().n())
        * (burnInLengths[cell] + cells.get(cell).length());
  }

  private void fill() {
    int cores = tasks.coresToFill(forecast.usefulCores());
    while (tasks.hasRoom(cores) && !(queue.isEmpty() && toTest.isEmpty())) {
      // While there is sampling to do, tests gather until they are worth a task.
      if (queue.isEmpty() || toTest.size() >= MOST_CELLS_PER_TEST) {
        startTest();
      } else {
        Slice slice = queue.take(cores, forecast.typicalSeconds());
        tasks.start(sampling(slice), records -> sliceEnded(slice, records));
      }
    }
  }

  private void aimAt(int cell, double goal) {
    List<ChainRecord> chains = ledger.cell(cells.get(cell)).chains();
    for (int chain = 0; chain < chains.size(); chain++) {
      enqueue(new Assignment(cell, chain, burnInLengths[cell], goal, chains.get(chain), 0));
    }
    testIfAtRest(cell, goal);
  }

  private void enqueue(Assignment assignment) {
    if (!assignment.isDone()) {
      queue.add(assignment);
      forecast.add(assignment);
      pending[assignment.cell()]++;
    }
  }

  private void sliceEnded(Slice slice, List<ChainRecord> records) {
    queue.putBack(slice.chains().subList(records.size(), slice.chains().size()));
    for (int index = 0; index < records.size(); index++) {
      Assignment done = slice.chains().get(index);
      Assignment next = slice.after(index, records);
      ledger.update(next.record());
      forecast.remove(done, next);
      pending[done.cell()]--;
      enqueue(next);
      testIfAtRest(done.cell(), done.goal());
    }
  }

  private void testIfAtRest(int cell, double goal) {
    if (pending[cell] == 0 && goal < cells.get(cell).maxLength()) {
      toTest.add(cell);
    }
  }

  private void startTest() {
    int size = Math.min(MOST_CELLS_PER_TEST, 1 + toTest.size() / (tasks.cores() + 1));
    List<Integer> tested = Stream.generate(toTest::removeFirst).limit(size).toList();
    List<CellRecord> records = tested.stream().map(cells::get).map(ledger::cell).toList();
    tasks.start(
        testing(records),
        tests -> {
          worst = cells.size() == 1 ? Progress.worst(tests.get(0)) : "";
          for (int index = 0; index < size; index++) {
            CellRecord record = records.get(index);
            if (tests.get(index).verdict() == Verdict.RUNNING) {
              aimAt(tested.get(index), record.cell().rungFrom(Math.nextUp(record.goal())));
            }
          }
        });
  }

  private static Tasks.Work<List<ChainRecord>> sampling(Slice slice) {
    return (storage, cells) -> SliceWorker.run(storage, cells, slice);
  }

  private static Tasks.Work<List<Verdict.Test>> testing(List<CellRecord> records) {
    return (storage, cells) -> {
      List<Verdict.Test> tests = new ArrayList<>();
      try (SegmentReader reader = new SegmentReader(storage)) {
        for (CellRecord record : records) {
          tests.add(Verdict.test(record, reader));
        }
      }
      return tests;
    };
  }

  private double now() {
    return (System.nanoTime() - start) / 1e9;
  }
}

package org.treezag.job.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.treezag.job.store.ChainRecord;
import org.treezag.job.store.ChainRecord.Effort;
import org.treezag.job.store.ChainRecord.Stage;

/** Plays schedules out on a simulated clock, in which a chain's length is its cost in seconds. */
class WorkQueueTest {
  private record Running(double end, Slice slice, List<ChainRecord> records) {}

  private record Schedule(double makespan, int tasks) {}

  @ParameterizedTest
  @ValueSource(ints = {2, 16})
  void costsThatDifferAThousandfoldKeepAllCoresBusy(int cores) {
    Random random = new Random(cores);
    double[] costs = random.doubles(100L * cores).map(u -> 0.1 * Math.pow(1000, u)).toArray();
    assertTrue(play(costs, cores).makespan() < 1.02 * Arrays.stream(costs).sum() / cores);
  }

  @Test
  void threeLongChainsShareTwoCores() {
    assertTrue(play(new double[] {600, 600, 600}, 2).makespan() < 1.05 * 900);
  }

  @Test
  void shortChainsArePacked() {
    double[] costs = new double[10_000];
    Arrays.fill(costs, 0.005);
    Schedule schedule = play(costs, 2);
    assertTrue(schedule.tasks() < 100, schedule.toString());
    assertTrue(schedule.makespan() < 1.02 * 25, schedule.toString());
  }

  private static Schedule play(double[] costs, int cores) {
    WorkQueue queue = new WorkQueue(30);
    Forecast forecast = new Forecast(costs.length, 0);
    Consumer<Assignment> add = ((Consumer<Assignment>) queue::add).andThen(forecast::add);
    for (int chain = 0; chain < costs.length; chain++) {
      add.accept(Assignment.of(0, chain, costs[chain], ChainRecord.unstarted("c"), 0));
    }
    PriorityQueue<Running> running = new PriorityQueue<>(Comparator.comparingDouble(Running::end));
    double now = 0;
    int tasks = 0;
    while (!queue.isEmpty() || !running.isEmpty()) {
      for (; running.size() < cores && !queue.isEmpty(); tasks++) {
        running.add(start(queue.take(cores, forecast.typicalSeconds()), now));
      }
      Running ended = running.remove();
      now = ended.end();
      List<Assignment> chains = ended.slice().chains();
      queue.putBack(chains.subList(ended.records().size(), chains.size()));
      for (int index = 0; index < ended.records().size(); index++) {
        Assignment done = chains.get(index);
        ChainRecord record = ended.records().get(index);
        forecast.remove(done, record);
        if (!record.restsAt(done.goal())) {
          add.accept(Assignment.of(0, done.chain(), done.goal(), record, 0));
        }
      }
    }
    assertEquals(costs.length, forecast.status(cores, false).done());
    return new Schedule(now, tasks);
  }

  private static Running start(Slice slice, double now) {
    assertTrue(slice.seconds() <= 30, "a slice outlasts the checkpoint interval");
    List<ChainRecord> records = new ArrayList<>();
    double left = slice.seconds();
    for (Assignment chain : slice.chains()) {
      if (left > 0) {
        double before = chain.record().effort().length();
        double after = Math.min(chain.goal(), before + left);
        Stage stage = after == chain.goal() ? Stage.AT_GOAL : Stage.PAUSED;
        left = stage == Stage.PAUSED ? 0 : left - (after - before);
        records.add(
            new ChainRecord(
                "c", chain.goal(), stage, "", new Effort(0, after, 0, after), null, List.of()));
      }
    }
    return new Running(now + slice.seconds() - left, slice, records);
  }
}

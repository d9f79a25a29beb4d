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
import java.util.stream.IntStream;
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
  void theLastFewOfManyEqualChainsAreNotLeftToRunAlone() {
    double[] costs = new double[192];
    Arrays.fill(costs, 47);
    Schedule schedule = play(costs, 64);
    assertTrue(schedule.makespan() < 1.05 * 3 * 47, schedule.toString());
  }

  @Test
  void shortChainsArePacked() {
    double[] costs = new double[10_000];
    Arrays.fill(costs, 0.005);
    Schedule schedule = play(costs, 2);
    assertTrue(schedule.tasks() < 100, schedule.toString());
    assertTrue(schedule.makespan() < 1.02 * 25, schedule.toString());
  }

  @Test
  void chainsThatWaitGetAsFewSlicesAsChainsThatCompute() {
    double[] costs = {600, 600, 600};
    assertEquals(play(costs, 2).tasks(), play(costs, 2, 0.001).tasks(), 10);
  }

  @Test
  void theBacklogIsACoreForEachLongChainAndFewForShortOnes() {
    assertEquals(5000, usefulCores(5000, 3600));
    assertEquals(49, usefulCores(5000, 0.1));
  }

  /** Once the first of some equal chains has had one slice. */
  private static long usefulCores(int chains, double cost) {
    Forecast forecast = new Forecast(chains, 0);
    Assignment chain = unstarted(0, cost);
    IntStream.range(0, chains).forEach(index -> forecast.add(chain));
    Slice slice = new Slice(List.of(chain), 2);
    Assignment next = slice.after(0, start(slice, 0, 1).records());
    forecast.remove(chain, next);
    if (!next.isDone()) {
      forecast.add(next);
    }
    return forecast.usefulCores();
  }

  private static Assignment unstarted(int chain, double cost) {
    return new Assignment(0, chain, 0, cost, ChainRecord.unstarted("c"), 0);
  }

  private static Schedule play(double[] costs, int cores) {
    return play(costs, cores, 1);
  }

  private static Schedule play(double[] costs, int cores, double cpuShare) {
    WorkQueue queue = new WorkQueue(30);
    Forecast forecast = new Forecast(costs.length, 0);
    Consumer<Assignment> add = ((Consumer<Assignment>) queue::add).andThen(forecast::add);
    for (int chain = 0; chain < costs.length; chain++) {
      add.accept(unstarted(chain, costs[chain]));
    }
    PriorityQueue<Running> running = new PriorityQueue<>(Comparator.comparingDouble(Running::end));
    double now = 0;
    int tasks = 0;
    while (!queue.isEmpty() || !running.isEmpty()) {
      for (; running.size() < cores && !queue.isEmpty(); tasks++) {
        running.add(start(queue.take(cores, forecast.typicalSeconds()), now, cpuShare));
      }
      Running ended = running.remove();
      now = ended.end();
      List<Assignment> chains = ended.slice().chains();
      queue.putBack(chains.subList(ended.records().size(), chains.size()));
      for (int index = 0; index < ended.records().size(); index++) {
        Assignment next = ended.slice().after(index, ended.records());
        forecast.remove(chains.get(index), next);
        if (!next.isDone()) {
          add.accept(next);
        }
      }
    }
    assertEquals(costs.length, forecast.status(cores, false).done());
    return new Schedule(now, tasks);
  }

  private static Running start(Slice slice, double now, double cpuShare) {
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
                "c",
                chain.goal(),
                stage,
                "",
                new Effort(0, after, 0, cpuShare * after),
                null,
                List.of()));
      }
    }
    return new Running(now + slice.seconds() - left, slice, records);
  }
}

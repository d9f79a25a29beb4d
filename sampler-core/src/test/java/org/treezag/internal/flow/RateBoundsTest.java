package org.treezag.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.treezag.data.Alignment;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.Position;
import org.treezag.internal.posterior.PullBox;
import org.treezag.internal.record.StepPaths;
import org.treezag.internal.sampler.SummedTarget;
import org.treezag.internal.simulate.Simulator;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.Model;
import org.treezag.model.MutationModel;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Samples;

class RateBoundsTest {
  private static SummedTarget target(int model, int prior, int n, int sites, long seed) {
    MutationModel chosen =
        model < 3
            ? MutationModel.infiniteSites()
            : MutationModel.parse(Samples.FINITE_MODELS.get(model - 3));
    Alignment data = Simulator.simulate(chosen, n, 1 + (seed & 15), sites, seed).data();
    return SummedTarget.start(
        data, Model.of(chosen), ThetaPrior.parse(Samples.PRIORS.get(prior)), seed);
  }

  /** Stops many times inside each window. Every exact rate is checked against its bounds. */
  @Property(tries = 150, seed = "1")
  void boundsHoldAcrossEachWindowAndRatesAreTheGradient(
      @ForAll @IntRange(max = 8) int model,
      @ForAll @IntRange(max = 3) int prior,
      @ForAll @IntRange(min = 3, max = 30) int n,
      @ForAll @IntRange(min = 1, max = 40) int sites,
      @ForAll long seed) {
    SummedTarget target = target(model, prior, n, sites, seed);
    Position position = target.position();
    TreeZigZag process = new TreeZigZag(position, target.newPulls(), new StepPaths(), 0);
    double thetaSpeed = 5;
    process.start(2, thetaSpeed);
    for (int stop = 1; stop < 200; stop++) {
      process.runTo(stop / 100.0);
      for (int i = 0; i < n; i++) {
        double uphill = process.verifiedUphill(i);
        if (stop % 50 == 0) {
          double speed = i == n - 1 ? thetaSpeed : 2.0 / ((n - i) * (n - i - 1));
          double difference = -speed * finiteDifference(position, i);
          assertEquals(difference, uphill, 1e-4 * (1 + Math.abs(uphill)), "coordinate " + i);
        }
      }
    }
  }

  private static double finiteDifference(Position position, int i) {
    double step = 1e-8;
    shift(position, i, step);
    double above = position.logPosterior();
    shift(position, i, -2 * step);
    double below = position.logPosterior();
    shift(position, i, step);
    return (above - below) / (2 * step);
  }

  private static void shift(Position position, int i, double by) {
    RankedTree tree = position.tree;
    position.setTheta(position.theta() + (i == tree.leaves() - 1 ? by : 0));
    for (int r = i; r < tree.leaves() - 1; r++) {
      tree.setHeight(tree.merger(r), tree.height(tree.merger(r)) + by);
    }
  }

  @Test
  void boundsThatAreTooNarrowAreAnError() {
    SummedTarget target = target(0, 1, 20, 1, 9);
    EdgePulls honest = target.newPulls();
    EdgePulls narrow =
        (EdgePulls)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {EdgePulls.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(honest, arguments);
                  if (arguments != null && arguments[0] instanceof PullBox box) {
                    Arrays.setAll(box.pullRadius, edge -> box.pullRadius[edge] / 10);
                  }
                  return result;
                });
    TreeZigZag process = new TreeZigZag(target.position(), narrow, new StepPaths(), 0);
    process.start(1000, 1);
    Exception error = assertThrows(IllegalStateException.class, () -> process.runTo(1000));
    assertTrue(error.getMessage().contains("thinning bound violated"));
  }

  @Test
  void theLoopAllocatesNothing() {
    SummedTarget target = target(0, 2, 50, 1, 9);
    TreeZigZag process = new TreeZigZag(target.position(), target.newPulls(), new StepPaths(), 0);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    process.start(3000, 5);
    process.runTo(1000);
    long before = threads.getCurrentThreadAllocatedBytes();
    process.runTo(3000);
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(process.events() > 100_000);
    // Compiling a method can resolve a few constants on this thread.
    assertTrue(bytes < 1000, bytes + " bytes");
  }
}

package org.treezag.internal.moves;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.treezag.internal.demography.Skygrid;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.internal.parameter.Parameter;
import org.treezag.internal.posterior.Position;
import org.treezag.model.Model;
import org.treezag.model.ThetaPrior;
import org.treezag.testing.Models;
import org.treezag.testing.Samples;
import org.treezag.testing.Walker;

class StretchTest {
  private static final List<String> MODELS =
      List.of(
          "jc69" + Models.CLOCK + Models.GROWTH,
          "jc69" + Models.CLOCK + Models.SKYGRID,
          "jc69 | clock-rate=0.04 | pop-size=2" + Models.SKYGRID,
          "jc69 | clock-rate=0.04 | pop-size=2 | population=skygrid | grid-cells=2 | grid-span=3");

  @Property(tries = 200, seed = "1")
  void theOppositeAmountUndoesAStretchAndItsJacobianIsRight(
      @ForAll @IntRange(max = 3) int index,
      @ForAll @IntRange(max = 5) int kind,
      @ForAll @IntRange(min = 2, max = 8) int n,
      @ForAll long seed) {
    Model model = Samples.model(MODELS.get(index));
    Position position =
        new Walker(Models.data(model, n, 20, seed), model, ThetaPrior.flat(), false, seed)
            .burnIn(5)
            .position;
    Stretch stretch =
        kind > 2 && position.model.demography() instanceof Skygrid grid
            ? new GridWarp(position, grid, GridWarp.Reach.values()[kind % 3])
            : new GapScaling(position, GapScaling.Focus.values()[kind % 3]);
    double amount = 0.3 * position.random.twoHumped();
    StateWriter random = new StateWriter();
    position.random.save(random);
    double[] logJacobian = new double[1];
    BiFunction<double[], Double, double[]> map =
        (point, by) -> {
          position.random.restore(new StateReader(random.toBytes()));
          write(point, position);
          logJacobian[0] = stretch.apply(by);
          position.tree.rerank();
          return read(position);
        };
    double[] start = read(position);

    double[] end = map.apply(start, amount);
    double claimed = logJacobian[0];
    assertArrayEquals(start, map.apply(end, -amount), 1e-9);

    double[][] slopes = new double[start.length][start.length];
    for (int i = 0; i < start.length; i++) {
      double[] nudged = start.clone();
      nudged[i] += 1e-8;
      double[] moved = map.apply(nudged, amount);
      Arrays.setAll(slopes[i], j -> (moved[j] - end[j]) / 1e-8);
    }
    double determinant = new LUDecomposition(new Array2DRowRealMatrix(slopes)).getDeterminant();
    assertEquals(Math.log(determinant), claimed, 1e-4);
  }

  private static double[] read(Position position) {
    return DoubleStream.concat(
            IntStream.range(position.tree.leaves(), position.tree.nodes())
                .mapToDouble(position.tree::height),
            position.model.demography().sampled().stream().mapToDouble(Parameter::value))
        .toArray();
  }

  private static void write(double[] point, Position position) {
    int next = 0;
    for (int node = position.tree.leaves(); node < position.tree.nodes(); node++) {
      position.tree.setHeight(node, point[next++]);
    }
    position.tree.rerank();
    for (Parameter parameter : position.model.demography().sampled()) {
      parameter.set(point[next++]);
    }
  }
}

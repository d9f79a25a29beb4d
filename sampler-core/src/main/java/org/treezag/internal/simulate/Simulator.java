package org.treezag.internal.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.data.Alignment;
import org.treezag.data.BadInputException;
import org.treezag.internal.finite.JumpProcess;
import org.treezag.internal.numeric.RandomStream;
import org.treezag.internal.tree.CladeHierarchy;
import org.treezag.internal.tree.RankedTree;
import org.treezag.model.MutationModel;

/** Draws a tree from Kingman's coalescent, and mutations down its branches. */
public final class Simulator {
  private final MutationModel model;
  private final JumpProcess process;
  private final RandomStream random;
  private final RankedTree tree;
  private int nextNewSite;

  private Simulator(MutationModel model, int n, long seed) {
    this.model = model;
    process = new JumpProcess(model);
    random = new RandomStream(seed);
    tree = new RankedTree(n);
    new CladeHierarchy(1).drawTree(tree, leaf -> 0, random);
  }

  /** One data set of {@code n} samples. Infinite sites has one site per mutation. */
  public static Simulation simulate(
      MutationModel model, int n, double theta, int sites, long seed) {
    if (n < 2) {
      throw new BadInputException("n must be at least 2, not " + n);
    }
    if (!(theta >= 0) || Double.isInfinite(theta)) {
      throw new BadInputException("theta must be a number that is not negative, not " + theta);
    }
    if (sites < 1 && !model.isInfiniteSites()) {
      throw new BadInputException("model " + model.name() + " needs at least 1 site");
    }
    return new Simulator(model, n, seed).run(theta, sites);
  }

  private Simulation run(double theta, int sites) {
    long[] jumps = new long[tree.nodes()];
    Arrays.setAll(
        jumps,
        edge ->
            edge == tree.root()
                ? 0
                : poisson(process.intensity() * theta / 2 * tree.edgeLength(edge)));
    int length = model.isInfiniteSites() ? Math.toIntExact(Arrays.stream(jumps).sum()) : sites;
    StringBuilder ancestor = new StringBuilder(length);
    for (int site = 0; site < length; site++) {
      ancestor.append(draw(process.root()));
    }
    List<String> names = IntStream.range(0, tree.leaves()).mapToObj(i -> "s" + (i + 1)).toList();
    Alignment data = Alignment.of(model.alphabet(), names, descend(ancestor.toString(), jumps));
    return new Simulation(data, theta, tree.height(tree.root()));
  }

  /** Depth first, so that only the sequences along one path are held besides the leaves. */
  private List<String> descend(String ancestor, long[] jumps) {
    record Lineage(int node, String sequence) {}
    List<String> leaves = new ArrayList<>(Collections.nCopies(tree.leaves(), ancestor));
    Deque<Lineage> pending = new ArrayDeque<>(List.of(new Lineage(tree.root(), ancestor)));
    while (!pending.isEmpty()) {
      Lineage lineage = pending.pop();
      String sequence = mutate(lineage.sequence, jumps[lineage.node]);
      if (lineage.node < tree.leaves()) {
        leaves.set(lineage.node, sequence);
      } else {
        pending.push(new Lineage(tree.child(lineage.node, 0), sequence));
        pending.push(new Lineage(tree.child(lineage.node, 1), sequence));
      }
    }
    return leaves;
  }

  private String mutate(String sequence, long jumps) {
    if (jumps == 0) {
      return sequence;
    }
    char[] symbols = sequence.toCharArray();
    int states = process.states();
    for (long jump = 0; jump < jumps; jump++) {
      int site = model.isInfiniteSites() ? nextNewSite++ : random.below(symbols.length);
      int row = model.alphabet().symbols().indexOf(symbols[site]) * states;
      symbols[site] = draw(Arrays.copyOfRange(process.jumps(), row, row + states));
    }
    return new String(symbols);
  }

  private char draw(double[] probabilities) {
    return model.alphabet().symbols().charAt(random.choose(probabilities, probabilities.length));
  }

  private long poisson(double mean) {
    long count = 0;
    for (double left = mean - random.exponential(); left > 0; left -= random.exponential()) {
      count++;
    }
    return count;
  }
}

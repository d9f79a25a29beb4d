package org.treezag.job.check;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.treezag.internal.tree.RankedTree;
import org.treezag.job.trees.SampledTree;

/** A binary tree whose every subtree is a run of node numbers that ends at its root. */
final class FlatTree {
  private final int[] firsts;
  private final int[] tips;
  private final double[] lengths;

  /** The total length of the edges before each node's, and last of all edges. */
  private final double[] starts;

  /**
   * Each array is by node.
   *
   * @param samples a tip's sample, or -1
   */
  private FlatTree(int[] samples, double[] lengths) {
    this.lengths = lengths;
    firsts = new int[samples.length];
    tips = new int[(samples.length + 1) / 2];
    starts = new double[samples.length];
    for (int node = 0; node < samples.length; node++) {
      if (samples[node] >= 0) {
        tips[samples[node]] = node;
      }
      firsts[node] = samples[node] >= 0 ? node : firsts[left(node)];
      starts[node] = node == 0 ? 0 : starts[node - 1] + lengths[node - 1];
    }
  }

  static FlatTree of(String newick, Map<String, Integer> sampleOfName) {
    SampledTree tree = new SampledTree(newick);
    return new FlatTree(
        IntStream.range(0, tree.nodes())
            .map(
                node ->
                    tree.tips(node) > 1
                        ? -1
                        : Objects.requireNonNull(sampleOfName.get(tree.name(node))))
            .toArray(),
        IntStream.range(0, tree.nodes() - 1).mapToDouble(tree::length).toArray());
  }

  static FlatTree of(RankedTree tree) {
    int[] samples = new int[tree.nodes()];
    double[] lengths = new double[tree.nodes() - 1];
    int[] pending = new int[tree.leaves()];
    pending[0] = tree.root();
    int waiting = 1;
    for (int node = samples.length - 1; node >= 0; node--) {
      int own = pending[--waiting];
      samples[node] = own < tree.leaves() ? own : -1;
      if (own != tree.root()) {
        lengths[node] = tree.edgeLength(own);
      }
      if (own >= tree.leaves()) {
        pending[waiting++] = tree.child(own, 0);
        pending[waiting++] = tree.child(own, 1);
      }
    }
    return new FlatTree(samples, lengths);
  }

  int root() {
    return firsts.length - 1;
  }

  int tip(int sample) {
    return tips[sample];
  }

  /** The lowest number in a node's subtree, which for a tip is its own. */
  int first(int node) {
    return firsts[node];
  }

  /** One child of an inner node. The other is {@code node - 1}. */
  int left(int node) {
    return firsts[node - 1] - 1;
  }

  double length(int node) {
    return lengths[node];
  }

  double length() {
    return starts[root()];
  }

  /** The edge at a distance along all edges, laid end to end in order of number. */
  int edgeAt(double distance) {
    int found = Arrays.binarySearch(starts, 0, root(), distance);
    return found >= 0 ? found : ~found - 1;
  }
}

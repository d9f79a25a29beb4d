package org.treezag.job.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.treezag.job.trees.SummaryTree;
import org.treezag.job.trees.SummaryTree.Node;

/**
 * A node of a summary tree as the page draws it. A large tree has its small clades collapsed into
 * wedges: nodes with several tips and no children.
 *
 * @param name the sample's name at a tip, and the first of them in a wedge
 * @param support 0 for a wedge that gathers several of a node's children, and so is no clade
 * @param low the lower end of the height's 95% interval
 * @param latest the height of the lowest tip below
 * @param children the subtrees, smallest first
 */
record Genealogy(
    String name,
    int tips,
    float support,
    float height,
    float low,
    float high,
    float latest,
    List<Genealogy> children)
    implements Serializable {
  static final int MOST_ROWS = 200;

  static Genealogy of(SummaryTree tree) {
    return new Collapse(tree).drawn();
  }

  private static final class Collapse {
    private final List<Node> nodes;
    private final List<List<Integer>> children;
    private final double[] latest;
    private final int[] firstTip;

    /** Children with fewer tips than this are gathered into one wedge. */
    private int fewest = 1;

    Collapse(SummaryTree tree) {
      nodes = tree.nodes();
      children = tree.children();
      latest = new double[nodes.size()];
      firstTip = new int[nodes.size()];
      for (int node = 0; node < nodes.size(); node++) {
        latest[node] = nodes.get(node).height();
        firstTip[node] = node;
        for (int child : children.get(node)) {
          latest[node] = Math.min(latest[node], latest[child]);
          firstTip[node] = Math.min(firstTip[node], firstTip[child]);
        }
      }
    }

    Genealogy drawn() {
      int root = nodes.size() - 1;
      int tooFew = 0;
      int enough = nodes.get(root).tips();
      while (enough - tooFew > 1) {
        fewest = (tooFew + enough) >>> 1;
        if (rows() <= MOST_ROWS) {
          enough = fewest;
        } else {
          tooFew = fewest;
        }
      }
      fewest = enough;
      return subtree(root);
    }

    private long rows() {
      long rows = 0;
      for (int node = 0; node < nodes.size(); node++) {
        List<Integer> below = children.get(node);
        rows += isShown(node) && (below.isEmpty() || !isShown(below.get(0))) ? 1 : 0;
      }
      return rows;
    }

    private boolean isShown(int node) {
      return nodes.get(node).tips() >= fewest;
    }

    private Genealogy subtree(int node) {
      List<Integer> small = children.get(node).stream().filter(child -> !isShown(child)).toList();
      if (small.size() == children.get(node).size()) {
        return clade(node, List.of());
      }
      List<Genealogy> below = new ArrayList<>();
      if (!small.isEmpty()) {
        below.add(small.size() == 1 ? clade(small.get(0), List.of()) : gathered(node, small));
      }
      children.get(node).stream().filter(this::isShown).forEach(child -> below.add(subtree(child)));
      return clade(node, below);
    }

    private Genealogy clade(int place, List<Genealogy> below) {
      Node node = nodes.get(place);
      return new Genealogy(
          below.isEmpty() ? nodes.get(firstTip[place]).name() : "",
          node.tips(),
          (float) node.support(),
          (float) node.height(),
          (float) node.low(),
          (float) node.high(),
          (float) latest[place],
          below);
    }

    private Genealogy gathered(int parent, List<Integer> small) {
      float height = (float) nodes.get(parent).height();
      return new Genealogy(
          nodes.get(firstTip[small.get(0)]).name(),
          small.stream().mapToInt(child -> nodes.get(child).tips()).sum(),
          0,
          height,
          height,
          height,
          (float) small.stream().mapToDouble(child -> latest[child]).min().orElseThrow(),
          List.of());
    }
  }
}

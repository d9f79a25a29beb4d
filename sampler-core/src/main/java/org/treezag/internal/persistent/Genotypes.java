package org.treezag.internal.persistent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree of sequences around the consensus, with mutations on its edges. It grows by placing each
 * sample where it needs the fewest new mutations.
 */
final class Genotypes {
  /** The search goes on under a place that needs up to this many more than the best above it. */
  private static final int SLACK = 2;

  static final class Node {
    final List<Node> children = new ArrayList<>();
    final List<Integer> samples = new ArrayList<>();
    @Nullable Node parent;
    int[] mutations = Jump.NONE;

    /** For the sample being placed: the mutations needed here, and the fewest on the way here. */
    private int needed;

    private int fewest;

    private Node adopt(Node child, int[] between) {
      children.add(child);
      child.parent = this;
      child.mutations = between;
      return child;
    }
  }

  final Node root = new Node();
  private final SparseTips tips;

  /** By site: the states that the sample being placed allows, and the state at its place. */
  private final int[] wanted;

  private final byte[] sequence;

  Genotypes(SparseTips tips) {
    this.tips = tips;
    sequence = tips.consensus.clone();
    wanted = new int[sequence.length];
    Arrays.setAll(wanted, site -> 1 << sequence[site]);
  }

  void place(int leaf) {
    tips.forEachRun(leaf, (start, end, set) -> Arrays.fill(wanted, start, end, set));
    Node at = findPlace();
    int[] own = mutationsBelow(at, leaf);
    (own.length == 0 ? at : at.adopt(new Node(), own)).samples.add(leaf);
    tips.forEachRun(
        leaf,
        (start, end, set) -> {
          for (int site = start; site < end; site++) {
            wanted[site] = 1 << tips.consensus[site];
          }
        });
  }

  /** How many fewer mutations the sample needs below this one than above it. */
  private int gain(int mutation) {
    int set = wanted[Jump.site(mutation)];
    return (set >> Jump.to(mutation) & 1) - (set >> Jump.from(mutation) & 1);
  }

  private Node findPlace() {
    Node best = root;
    int least = 0;
    boolean partWay = false;
    for (Deque<Node> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Node node = pending.remove();
      for (Node child : node.children) {
        int onEdge = node.needed;
        child.needed = node.needed;
        for (int mutation : child.mutations) {
          onEdge -= Math.max(0, gain(mutation));
          child.needed -= gain(mutation);
        }
        child.fewest = Math.min(node.fewest, onEdge);
        if (onEdge < least) {
          best = child;
          least = onEdge;
          partWay = onEdge < child.needed;
        }
        if (child.needed <= child.fewest + SLACK && !child.children.isEmpty()) {
          pending.add(child);
        }
      }
    }
    return partWay ? splitAbove(best) : best;
  }

  private Node splitAbove(Node node) {
    Node parent = Objects.requireNonNull(node.parent);
    int[] all = node.mutations;
    parent.children.remove(node);
    Node middle =
        parent.adopt(new Node(), Arrays.stream(all).filter(one -> gain(one) > 0).toArray());
    middle.adopt(node, Arrays.stream(all).filter(one -> gain(one) <= 0).toArray());
    return middle;
  }

  private int[] mutationsBelow(Node at, int leaf) {
    List<Node> path = new ArrayList<>();
    for (Node node = at; node != null; node = node.parent) {
      path.add(node);
    }
    IntStream.Builder doubtful = IntStream.builder();
    for (int i = path.size() - 1; i >= 0; i--) {
      Jump.apply(path.get(i).mutations, sequence);
      Arrays.stream(path.get(i).mutations).map(Jump::site).forEach(doubtful);
    }
    tips.forEachRun(
        leaf,
        (start, end, set) ->
            IntStream.range(start, set == tips.all() ? start : end).forEach(doubtful));
    int[] own =
        doubtful
            .build()
            .filter(site -> (wanted[site] >> sequence[site] & 1) == 0)
            .sorted()
            .distinct()
            .map(site -> Jump.of(site, sequence[site], Integer.numberOfTrailingZeros(wanted[site])))
            .toArray();
    path.forEach(node -> Jump.undo(node.mutations, sequence));
    return own;
  }
}

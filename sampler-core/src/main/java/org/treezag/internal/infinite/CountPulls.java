package org.treezag.internal.infinite;

import org.treezag.internal.posterior.EdgeCounts;
import org.treezag.internal.posterior.EdgePulls;
import org.treezag.internal.posterior.PullBox;
import org.treezag.internal.tree.RankedTree;

/** The pulls when each edge's number of mutations m is known: m / l on an edge, M / theta. */
public final class CountPulls implements EdgePulls {
  private final RankedTree tree;
  private final EdgeCounts counts;

  public CountPulls(RankedTree tree, EdgeCounts counts) {
    this.tree = tree;
    this.counts = counts;
  }

  @Override
  public double intensity() {
    return counts.intensity();
  }

  @Override
  public int edges() {
    return counts.size();
  }

  @Override
  public int edge(int i) {
    return counts.edge(i);
  }

  @Override
  public boolean isFixedCounts() {
    return true;
  }

  @Override
  public boolean needsMutations() {
    return counts.total() > 0;
  }

  @Override
  public void bound(PullBox box) {
    for (int i = 0; i < counts.size(); i++) {
      int edge = counts.edge(i);
      double shortest = box.shortest[edge];
      double longest = box.longest[edge];
      double shared = counts.on(edge) / (shortest * longest);
      box.setPull(edge, shared * shortest, shared * longest);
    }
    box.thetaPullLow = thetaPull(box.thetaHigh);
    box.thetaPullHigh = thetaPull(box.thetaLow);
  }

  @Override
  public double epochPull(int epoch, double theta) {
    double sum = 0;
    for (int i = 0; i < counts.size(); i++) {
      int edge = counts.edge(i);
      sum += (counts.on(edge) & tree.spanMask(edge, epoch)) / tree.edgeLength(edge);
    }
    return sum;
  }

  @Override
  public double thetaPull(double theta) {
    return counts.total() == 0 ? 0 : counts.total() / theta;
  }
}

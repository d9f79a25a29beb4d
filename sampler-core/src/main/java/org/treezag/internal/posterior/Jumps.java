package org.treezag.internal.posterior;

import java.util.Arrays;

/**
 * A mutation history, site by site. A site's jumps on one edge lie together, oldest first. Their
 * times are left out: given the rest, they are uniform on the edge.
 */
public final class Jumps {
  private int[] edges = new int[64];
  private int[] froms = new int[64];
  private int[] tos = new int[64];
  private int size;

  /** By site with jumps: where its jumps end in the list, and its state at the root. */
  private int[] ends = new int[64];

  private int[] roots = new int[64];
  private int sites;
  private final int[] jumpless;

  public Jumps(int states) {
    jumpless = new int[states];
  }

  public void clear() {
    size = 0;
    sites = 0;
    Arrays.fill(jumpless, 0);
  }

  /** Adds a jump to the open site. It may leave the state as it is. */
  public void add(int edge, int from, int to) {
    if (size == edges.length) {
      edges = Arrays.copyOf(edges, 2 * size);
      froms = Arrays.copyOf(froms, 2 * size);
      tos = Arrays.copyOf(tos, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      roots = Arrays.copyOf(roots, 2 * size);
    }
    edges[size] = edge;
    froms[size] = from;
    tos[size++] = to;
  }

  /** Ends the open site, which may have had no jump. */
  public void closeSite(int rootState) {
    if (size == start(sites)) {
      jumpless[rootState]++;
    } else {
      ends[sites] = size;
      roots[sites++] = rootState;
    }
  }

  /** Adds sites that keep one state over the whole tree, with no jump. */
  public void addJumpless(int state, int count) {
    jumpless[state] += count;
  }

  public int states() {
    return jumpless.length;
  }

  public int jumpless(int state) {
    return jumpless[state];
  }

  /** The number of sites with jumps. */
  public int sites() {
    return sites;
  }

  public int rootState(int site) {
    return roots[site];
  }

  /** The index of a site's first jump, which is one past the last of the site before. */
  public int start(int site) {
    return site == 0 ? 0 : ends[site - 1];
  }

  /** The number of a site's jumps. */
  public int count(int site) {
    return ends[site] - start(site);
  }

  /** The number of sites, by their number of jumps. */
  public int[] histogram() {
    int[] histogram = {Arrays.stream(jumpless).sum()};
    for (int site = 0; site < sites; site++) {
      histogram =
          count(site) < histogram.length ? histogram : Arrays.copyOf(histogram, 2 * count(site));
      histogram[count(site)]++;
    }
    return histogram;
  }

  /** The number of jumps. */
  public int size() {
    return size;
  }

  public int edge(int jump) {
    return edges[jump];
  }

  public int from(int jump) {
    return froms[jump];
  }

  public int to(int jump) {
    return tos[jump];
  }

  /** Replaces some counts with this history's. */
  public void countInto(EdgeCounts counts) {
    counts.clear();
    for (int jump = 0; jump < size; jump++) {
      counts.add(edges[jump], 1);
    }
    counts.index();
  }
}

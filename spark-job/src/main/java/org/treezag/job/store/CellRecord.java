package org.treezag.job.store;

import java.io.Serializable;
import java.util.List;

/** A cell with the records of all its chains, in chain order. */
public record CellRecord(CellInfo cell, List<ChainRecord> chains) implements Serializable {
  /** The length that all the chains are being run to. */
  public double goal() {
    return cell.rungFrom(chains.stream().mapToDouble(ChainRecord::goal).max().orElse(0));
  }

  /** Whether every chain has reached the goal or failed. */
  public boolean isAtRest() {
    double goal = goal();
    return chains.stream().allMatch(chain -> chain.restsAt(goal));
  }

  public long bytes() {
    return chains.stream().flatMap(ChainRecord::blocks).mapToLong(Block::length).sum();
  }
}

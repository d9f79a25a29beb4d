package org.treezag.job.store;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;

/**
 * A manifest's entry for one chain: how far it has come, and where its bytes are.
 *
 * @param goal the length it was last run towards, which set the spacing of its samples
 * @param error why it failed; empty otherwise
 * @param snapshot null before its first checkpoint
 */
public record ChainRecord(
    String id,
    double goal,
    Stage stage,
    String error,
    Effort effort,
    @Nullable Block snapshot,
    List<Block> samples)
    implements Serializable {

  /** Stored by name. */
  public enum Stage {
    PAUSED,
    AT_GOAL,
    FAILED,
    /** Failed in this run, with its last checkpoint kept for the next. */
    OUT_OF_MEMORY
  }

  /** The burn-in and kept length run so far, and the CPU time that each took. */
  public record Effort(double burnIn, double length, double warmupSeconds, double cpuSeconds)
      implements Serializable {
    public double seconds() {
      return warmupSeconds + cpuSeconds;
    }
  }

  public static ChainRecord unstarted(String id) {
    return new ChainRecord(id, 0, Stage.PAUSED, "", new Effort(0, 0, 0, 0), null, List.of());
  }

  public boolean hasFailed() {
    return stage == Stage.FAILED || lackedMemory();
  }

  public boolean lackedMemory() {
    return stage == Stage.OUT_OF_MEMORY;
  }

  /** The same chain, to be tried again from its last checkpoint. */
  public ChainRecord paused() {
    return new ChainRecord(id, goal, Stage.PAUSED, "", effort, snapshot, samples);
  }

  /** Whether nothing is left to run on the way to a length. */
  public boolean restsAt(double length) {
    return hasFailed() || (stage == Stage.AT_GOAL && goal >= length);
  }

  public Stream<Block> blocks() {
    return Stream.concat(Stream.ofNullable(snapshot), samples.stream());
  }

  /** The same chain, with its blocks copied to another segment. */
  public ChainRecord copy(SegmentReader from, SegmentWriter to) throws IOException {
    List<Block> copies = new ArrayList<>();
    for (Block block : samples) {
      copies.add(to.write(from.read(block)));
    }
    Block copied = snapshot == null ? null : to.write(from.read(snapshot));
    return new ChainRecord(id, goal, stage, error, effort, copied, copies);
  }

  void write(StateWriter out) {
    out.putText(id);
    out.putDoubles(goal);
    out.putText(stage.name());
    out.putText(error);
    out.putDoubles(effort.burnIn());
    out.putDoubles(effort.length());
    out.putDoubles(effort.warmupSeconds());
    out.putDoubles(effort.cpuSeconds());
    out.putBoolean(snapshot != null);
    if (snapshot != null) {
      snapshot.write(out);
    }
    out.putList(samples, Block::write);
  }

  static ChainRecord read(StateReader in) {
    return new ChainRecord(
        in.getText(),
        in.getDouble(),
        Stage.valueOf(in.getText()),
        in.getText(),
        new Effort(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()),
        in.getBoolean() ? Block.read(in) : null,
        in.getList(Block::read));
  }
}

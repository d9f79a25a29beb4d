package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    FAILED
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
    return stage == Stage.FAILED;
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

  void write(DataOutput out) throws IOException {
    Encoding.writeText(id, out);
    out.writeDouble(goal);
    Encoding.writeText(stage.name(), out);
    Encoding.writeText(error, out);
    out.writeDouble(effort.burnIn());
    out.writeDouble(effort.length());
    out.writeDouble(effort.warmupSeconds());
    out.writeDouble(effort.cpuSeconds());
    out.writeBoolean(snapshot != null);
    if (snapshot != null) {
      snapshot.write(out);
    }
    Encoding.writeList(samples, Block::write, out);
  }

  static ChainRecord read(DataInput in) throws IOException {
    return new ChainRecord(
        Encoding.readText(in),
        in.readDouble(),
        Stage.valueOf(Encoding.readText(in)),
        Encoding.readText(in),
        new Effort(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
        in.readBoolean() ? Block.read(in) : null,
        Encoding.readList(Block::read, in));
  }
}

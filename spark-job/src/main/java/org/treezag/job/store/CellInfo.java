package org.treezag.job.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.StoppingRule;

/**
 * What the tables need to know of a cell. It is stored with the checkpoints, so that an unfinished
 * folder can be queried without its sweep or data files.
 *
 * @param length the length to run, or the first at which the stopping rule is tested
 * @param maxLength equal to {@code length} without a stopping rule
 * @param targetEss NaN without a stopping rule
 */
public record CellInfo(
    String id,
    DatasetInfo dataset,
    String model,
    String prior,
    String settings,
    double length,
    double maxLength,
    double targetEss,
    double burnInShare,
    List<Member> chains)
    implements Serializable {

  /** One of the cell's chains. */
  public record Member(String id, long seed) implements Serializable {
    private void write(DataOutput out) throws IOException {
      Encoding.writeText(id, out);
      out.writeLong(seed);
    }

    private static Member read(DataInput in) throws IOException {
      return new Member(Encoding.readText(in), in.readLong());
    }
  }

  public static CellInfo of(Cell cell) {
    StoppingRule rule = cell.stoppingRule();
    return new CellInfo(
        cell.id(),
        DatasetInfo.of(cell.dataset()),
        cell.model(),
        cell.prior(),
        cell.settings(),
        cell.length(),
        rule == null ? cell.length() : rule.maxLength(),
        rule == null ? Double.NaN : rule.targetEss(),
        cell.burnInShare(),
        IntStream.range(0, cell.chains())
            .mapToObj(index -> new Member(cell.chainId(index), cell.chainSeed(index)))
            .toList());
  }

  public boolean hasStoppingRule() {
    return !Double.isNaN(targetEss);
  }

  /** The first of L, 2L, 4L, ..., and last the cap, that is at least the given length. */
  public double rungFrom(double least) {
    double rung = length;
    while (rung < least) {
      rung *= 2;
    }
    return Math.min(rung, maxLength);
  }

  void write(DataOutput out) throws IOException {
    Encoding.writeText(id, out);
    dataset.write(out);
    Encoding.writeText(model, out);
    Encoding.writeText(prior, out);
    Encoding.writeText(settings, out);
    out.writeDouble(length);
    out.writeDouble(maxLength);
    out.writeDouble(targetEss);
    out.writeDouble(burnInShare);
    Encoding.writeList(chains, Member::write, out);
  }

  static CellInfo read(DataInput in) throws IOException {
    return new CellInfo(
        Encoding.readText(in),
        DatasetInfo.read(in),
        Encoding.readText(in),
        Encoding.readText(in),
        Encoding.readText(in),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        Encoding.readList(Member::read, in));
  }
}

package org.treezag.job.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.treezag.internal.numeric.StateReader;
import org.treezag.internal.numeric.StateWriter;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.DatasetSpec;
import org.treezag.job.sweep.StoppingRule;
import org.treezag.job.sweep.TargetDataset;

/**
 * What the tables need to know of a cell. It is stored with the checkpoints, so that an unfinished
 * folder can be queried without its sweep or data files.
 *
 * @param model empty, as is the prior, for a cell that is not a coalescent's
 * @param length the length to run, or the first at which the stopping rule is tested
 * @param maxLength equal to {@code length} without a stopping rule
 * @param targetEss NaN without a stopping rule
 * @param facts whatever else planning knows. One that has a column's name fills that column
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
    List<Member> chains,
    Facts facts)
    implements Serializable {

  /** One of the cell's chains. */
  public record Member(String id, long seed) implements Serializable {
    private void write(StateWriter out) {
      out.putText(id);
      out.putLong(seed);
    }

    private static Member read(StateReader in) {
      return new Member(in.getText(), in.getLong());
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
            .toList(),
        factsOf(cell.dataset()));
  }

  private static Facts factsOf(DatasetSpec dataset) {
    if (dataset instanceof TargetDataset target) {
      return Facts.NONE
          .with("model", target.code().simpleName())
          .with("model_spec", target.specification())
          .with("settings", target.numbers())
          .with("trees_every", Double.NaN);
    }
    return Facts.NONE
        .with("span", dataset.span().orElse(Double.NaN))
        .and(StoredWarnings.of(dataset));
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

  /** Tells one sweep from another, and is the same in every format. */
  static String fingerprint(List<CellInfo> cells) {
    return DigestUtils.sha256Hex(withoutFacts(cells).toBytes());
  }

  static byte[] encode(List<CellInfo> cells) {
    StateWriter out = withoutFacts(cells);
    cells.forEach(cell -> cell.facts.write(out));
    return out.toBytes();
  }

  static List<CellInfo> decode(byte[] bytes) {
    StateReader in = new StateReader(bytes);
    List<CellInfo> cells = new ArrayList<>(in.getList(CellInfo::read));
    if (in.hasMore()) { // Format 1 ends here.
      cells.replaceAll(cell -> cell.with(Facts.read(in)));
    }
    return cells;
  }

  private CellInfo with(Facts known) {
    return new CellInfo(
        id,
        dataset,
        model,
        prior,
        settings,
        length,
        maxLength,
        targetEss,
        burnInShare,
        chains,
        known);
  }

  private static StateWriter withoutFacts(List<CellInfo> cells) {
    StateWriter out = new StateWriter();
    out.putList(cells, CellInfo::write);
    return out;
  }

  private void write(StateWriter out) {
    out.putText(id);
    dataset.write(out);
    out.putText(model);
    out.putText(prior);
    out.putText(settings);
    out.putDoubles(length, maxLength, targetEss, burnInShare);
    out.putList(chains, Member::write);
  }

  private static CellInfo read(StateReader in) {
    return new CellInfo(
        in.getText(),
        DatasetInfo.read(in),
        in.getText(),
        in.getText(),
        in.getText(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getList(Member::read),
        Facts.NONE);
  }
}

package org.treezag.job.sweep;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.treezag.internal.text.Numbers;

/** A plan as a table with one row for each cell. */
public final class PlanListing {
  private static final List<String> HEADINGS =
      List.of("cell_id", "dataset", "data", "model", "prior", "sampler", "length", "chains");

  private PlanListing() {}

  /** Writes the table and its totals. Rows are made twice, so that none has to be kept. */
  public static void write(Plan plan, boolean withChains, PrintWriter out) {
    int[] widths = HEADINGS.stream().mapToInt(String::length).toArray();
    for (Cell cell : plan.cells()) {
      List<String> row = row(cell);
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    out.print(aligned(HEADINGS, widths));
    for (Cell cell : plan.cells()) {
      out.print(aligned(row(cell), widths));
      for (int chain = 0; withChains && chain < cell.chains(); chain++) {
        out.print("  " + cell.chainId(chain) + "  seed " + cell.chainSeed(chain) + "\n");
      }
    }
    out.print(
        "\n%s, %s, %s\n"
            .formatted(
                count(plan.datasets().size(), "data set"),
                count(plan.cells().size(), "cell"),
                count(plan.chainCount(), "chain")));
  }

  private static List<String> row(Cell cell) {
    DatasetSpec data = cell.dataset();
    StringBuilder about = new StringBuilder("n=" + data.n());
    if (data.sites() > 0) {
      about.append(" sites=").append(data.sites());
    }
    data.simulatedTheta().ifPresent(theta -> about.append(" theta=").append(Numbers.join(theta)));
    data.simulatedThetaPrior().ifPresent(prior -> about.append(" theta~").append(prior));
    data.replicate().ifPresent(replicate -> about.append(" #").append(replicate));
    String length = Numbers.join(cell.length());
    StoppingRule rule = cell.stoppingRule();
    if (rule != null) {
      length +=
          " to %s, until ESS %s"
              .formatted(Numbers.join(rule.maxLength()), Numbers.join(rule.targetEss()));
    }
    return List.of(
        cell.id(),
        data.name(),
        about.toString(),
        cell.model(),
        cell.prior(),
        cell.settings(),
        length,
        String.valueOf(cell.chains()));
  }

  private static String aligned(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      line.append(row.get(column))
          .append(" ".repeat(widths[column] - row.get(column).length() + 2));
    }
    return line.toString().stripTrailing() + "\n";
  }

  private static String count(long count, String thing) {
    return String.format(Locale.ROOT, "%d %s%s", count, thing, count == 1 ? "" : "s");
  }
}

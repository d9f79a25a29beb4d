package org.treezag.job.cli;

import java.io.PrintWriter;
import java.util.List;
import org.treezag.internal.text.Numbers;
import org.treezag.internal.text.Plural;
import org.treezag.job.query.TextTable;
import org.treezag.job.sweep.Cell;
import org.treezag.job.sweep.DatasetSpec;
import org.treezag.job.sweep.Plan;
import org.treezag.job.sweep.StoppingRule;
import org.treezag.job.sweep.TargetDataset;

/** A plan as tables for a terminal. */
final class PlanListing {
  private PlanListing() {}

  static void write(Plan plan, boolean withChains, PrintWriter out) {
    TextTable cells =
        new TextTable(
            List.of("cell_id", "dataset", "data", "model", "prior", "sampler", "length", "chains"));
    for (Cell cell : plan.cells()) {
      cells.add(
          List.of(
              cell.id(),
              cell.dataset().name(),
              describe(cell.dataset()),
              cell.dataset() instanceof TargetDataset target
                  ? target.specification()
                  : cell.model(),
              cell.prior(),
              cell.settings(),
              length(cell),
              cell.chains()));
    }
    cells.print(out);
    if (withChains) {
      TextTable chains = new TextTable(List.of("chain_id", "seed"));
      for (Cell cell : plan.cells()) {
        for (int chain = 0; chain < cell.chains(); chain++) {
          chains.add(List.of(cell.chainId(chain), cell.chainSeed(chain)));
        }
      }
      out.println();
      chains.print(out);
    }
    out.println();
    out.println(
        String.join(
            ", ",
            Plural.of(plan.datasets().size(), "data set"),
            Plural.of(plan.cells().size(), "cell"),
            Plural.of(plan.chainCount(), "chain")));
  }

  private static String describe(DatasetSpec data) {
    StringBuilder about =
        new StringBuilder(data instanceof TargetDataset ? "target" : "n=" + data.n());
    if (data.sites() > 0) {
      about.append(" sites=").append(data.sites());
    }
    data.simulatedTheta().ifPresent(theta -> about.append(" theta=").append(Numbers.join(theta)));
    data.simulatedThetaPrior().ifPresent(prior -> about.append(" theta~").append(prior));
    data.span().ifPresent(span -> about.append(" span=").append(Numbers.join(span)));
    data.replicate().ifPresent(replicate -> about.append(" #").append(replicate));
    return about.toString();
  }

  private static String length(Cell cell) {
    String length = Numbers.join(cell.length());
    StoppingRule rule = cell.stoppingRule();
    return rule == null
        ? length
        : "%s to %s, until ESS %s"
            .formatted(length, Numbers.join(rule.maxLength()), Numbers.join(rule.targetEss()));
  }
}

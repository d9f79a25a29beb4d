/** @import { Calibration, Cell, Run, Totals } from "./types" */
import { posteriorColumns, TRUST_COLUMN } from "./cells.js";
import { groups, html, note, table } from "./dom.js";
import { cards, estimateTable, isOnClock, leadingColumns } from "./estimates.js";
import { soundness, verdict } from "./soundness.js";
import { counted, figure, fullPosteriorName, posteriorName, whole } from "./words.js";

/**
 * The top of the page: whether to trust the run, and what it found.
 * @param {Run} run
 * @param {Cell[][]} posteriors
 */
export function answer(run, posteriors) {
  const { totals } = run;
  const size = `${counted(totals.cells, "cell")} · ${counted(totals.chains, "chain")} · ${figure(totals.cpu_seconds)} CPU seconds`;
  const best = posteriors.map((cells) => cells[0]);
  /** @type {Node[]} */
  const parts = [html("header", {}, html("h1", {}, "treezag report"), note(size))];
  if (run.calibration.length > 0) parts.push(calibrationVerdict(run.calibration, totals));
  if (run.calibration.length === 0 || totals.cells > totals.calibration_cells)
    parts.push(html("div", { class: "verdicts" }, runVerdict(run, posteriors), ...soundness(run)));
  if (best.length === 1) {
    const estimates = run.estimates[best[0].cell_id];
    parts.push(
      cards(best[0], estimates),
      estimateTable(estimates),
      note(fullPosteriorName(best[0])),
    );
  }
  // Posteriors that answer different questions do not share a table.
  const leading = (/** @type {Cell} */ cell) =>
    run.estimates[cell.cell_id].filter((one) => one.leads).map((one) => [one.statistic, one.unit]);
  for (const alike of best.length > 1 ? groups(best, leading) : []) {
    const columns = leadingColumns(alike[0], run.estimates);
    parts.push(table([...posteriorColumns(alike), ...columns, TRUST_COLUMN], alike).element);
  }
  if (best.length > 0) {
    const source =
      totals.cells > 1
        ? " Each answer is that of its reliable cell with the largest ESS, if it has one."
        : "";
    const onClock = best.some(isOnClock) ? "mean, or on a clock a median" : "mean";
    const centre = best.every(isOnClock) ? "median" : onClock;
    const cut =
      best.length < totals.posteriors
        ? ` These are ${best.length} of ${whole(totals.posteriors)} posteriors.`
        : "";
    parts.push(
      note(
        `Each estimate is a posterior ${centre}, with its central 95% interval below it. The Monte Carlo error only says how far a longer run could move the mean.${source}${cut}`,
      ),
    );
  }
  return html("section", { id: "answer" }, ...parts);
}

/**
 * @param {Run} run
 * @param {Cell[][]} posteriors
 */
function runVerdict({ totals, cells, estimates }, posteriors) {
  const trouble = [
    ...chainTrouble(totals),
    ...posteriors.flatMap((samplers) => disagreement(samplers, estimates)),
  ];
  if (totals.running_chains > 0 || totals.cells === 0)
    return verdict(false, "This run is unfinished", trouble);
  const unreliable = totals.cells - totals.reliable_cells;
  if (unreliable === 0 && trouble.length === 0) {
    const headline =
      totals.cells === 1 ? "The chains converged" : `All ${whole(totals.cells)} cells are reliable`;
    return verdict(true, headline, [
      "Independent chains agree (R-hat under 1.01), with an ESS of at least 400 for every statistic.",
    ]);
  }
  if (unreliable === 0) return verdict(false, "Treat these answers with care", trouble);
  if (totals.cells === 1)
    return verdict(false, "Do not rely on this answer yet", [
      `Why: ${cells[0].doubt}.`,
      ...trouble,
    ]);
  return verdict(
    false,
    `${whole(unreliable)} of ${whole(totals.cells)} cells ${unreliable === 1 ? "is" : "are"} not reliable`,
    [
      "The table of cells gives each reason. A low ESS or a high R-hat calls for longer chains.",
      ...trouble,
    ],
  );
}

/** @param {Totals} totals */
function chainTrouble({ running_chains, failed_chains, capped_cells, first_error }) {
  return [
    running_chains > 0 &&
      `${counted(running_chains, "chain")} still to finish: run the same command again.`,
    failed_chains > 0 &&
      `${counted(failed_chains, "chain")} failed, for example with: ${first_error}`,
    capped_cells > 0 &&
      `${counted(capped_cells, "cell")} stopped at max-length, short of the target: raise it and run again.`,
  ].filter((sentence) => sentence !== false);
}

/**
 * Samplers can each pass their own checks and still contradict one another.
 * @param {Cell[]} cells
 * @param {Run["estimates"]} estimates
 */
function disagreement([best, ...others], estimates) {
  /** @param {Cell} other */
  const differs = (other) =>
    estimates[best.cell_id].some((a) => {
      const b = estimates[other.cell_id].find((one) => one.statistic === a.statistic);
      const error = Math.hypot(Number(a.mcse), Number(b?.mcse));
      return a.leads && error > 0 && Math.abs(Number(a.mean) - Number(b?.mean)) > 4 * error;
    });
  return others
    .filter((other) => other.reliable && differs(other))
    .map(
      (other) =>
        `${best.sampler} and ${other.sampler} differ by over four standard errors on ${posteriorName(best)}.`,
    );
}

/**
 * @param {Calibration[]} rows
 * @param {Totals} totals
 */
function calibrationVerdict(rows, totals) {
  const failures = rows.filter((row) => row.verdict !== "pass").length;
  const trouble = chainTrouble(totals);
  const good = failures === 0 && trouble.length === 0;
  const headline = good
    ? `Calibration passes for all ${whole(rows.length)} rank histograms`
    : `Calibration fails for ${whole(failures)} of ${whole(rows.length)} rank histograms`;
  return verdict(good, headline, [
    "Each true value must rank uniformly among 99 posterior draws, and 95% intervals must cover 95%. Correct samplers fail this whole family of tests 1% of the time.",
    ...trouble,
  ]);
}

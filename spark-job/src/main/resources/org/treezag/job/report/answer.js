/** @import { Calibration, Cell, Quantity, Run, Totals } from "./types" */
import { ESTIMATE_COLUMNS, POSTERIOR_COLUMNS, TRUST_COLUMN } from "./cells.js";
import { html, note, table } from "./dom.js";
import {
  counted,
  figure,
  interval,
  meanAndError,
  posteriorName,
  QUANTITY_LABELS,
  whole,
} from "./words.js";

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
    parts.push(runVerdict(run, posteriors));
  if (best.length === 1) parts.push(...cards(best[0]));
  if (best.length > 1)
    parts.push(table([...POSTERIOR_COLUMNS, ...ESTIMATE_COLUMNS, TRUST_COLUMN], best).element);
  if (best.length > 0) {
    const source =
      totals.cells > 1
        ? " Each answer is that of its reliable cell with the largest ESS, if it has one."
        : "";
    const cut =
      best.length < totals.posteriors
        ? ` These are ${best.length} of ${whole(totals.posteriors)} posteriors.`
        : "";
    parts.push(
      note(`Posterior means ± Monte Carlo error, and central 95% intervals.${source}${cut}`),
    );
  }
  return html("section", { id: "answer" }, ...parts);
}

/**
 * @param {boolean} good
 * @param {string} headline
 * @param {string[]} sentences
 */
function verdict(good, headline, sentences) {
  const details = sentences.map((sentence) => html("p", {}, sentence));
  const title = html("strong", {}, `${good ? "✓" : "✗"} ${headline}`);
  return html("div", { class: `verdict ${good ? "good" : "bad"}` }, title, ...details);
}

/**
 * @param {Run} run
 * @param {Cell[][]} posteriors
 */
function runVerdict({ totals, cells }, posteriors) {
  const trouble = [...chainTrouble(totals), ...posteriors.flatMap(disagreement)];
  if (totals.running_chains > 0 || totals.cells === 0)
    return verdict(false, "This run is unfinished", trouble);
  const unreliable = totals.cells - totals.reliable_cells;
  if (unreliable === 0 && trouble.length === 0) {
    const headline =
      totals.cells === 1
        ? "This answer is reliable"
        : `All ${whole(totals.cells)} cells are reliable`;
    return verdict(true, headline, [
      "Independent chains agree (R-hat under 1.01), with an ESS of at least 400 for θ, tree height, tree length and log-likelihood.",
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
 */
function disagreement([best, ...others]) {
  /** @type {Quantity[]} */
  const quantities = ["theta", "height"];
  /** @type {(other: Cell, quantity: Quantity) => boolean} */
  const differs = (other, quantity) => {
    const [a, b] = [best[quantity], other[quantity]];
    return (
      Math.abs(Number(a.mean) - Number(b.mean)) > 4 * Math.hypot(Number(a.mcse), Number(b.mcse))
    );
  };
  return others
    .filter((other) => other.reliable && quantities.some((quantity) => differs(other, quantity)))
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
    "The true θ and height must rank uniformly among 99 posterior draws, and 95% intervals must cover 95%. Correct samplers fail this whole family of tests 1% of the time.",
    ...trouble,
  ]);
}

/** @param {Cell} cell */
function cards(cell) {
  /** @type {(quantity: Quantity, truth: number | undefined) => Node} */
  const card = (quantity, truth) => {
    const [mean, error] = meanAndError(cell[quantity]);
    const simulated = truth === undefined ? "" : ` · true value ${figure(truth)}`;
    return html(
      "div",
      { class: "card" },
      html("div", {}, QUANTITY_LABELS[quantity]),
      html("div", {}, html("b", {}, mean), error),
      html("div", {}, `95% interval ${interval(cell[quantity])}${simulated}`),
      note(quantity === "theta" ? perSite(cell) : "Time back to the sample's common ancestor"),
    );
  };
  return [
    html("p", {}, posteriorName(cell)),
    html(
      "div",
      { class: "cards" },
      card("theta", cell.true_theta),
      card("height", cell.true_height),
    ),
  ];
}

/** @param {Cell} cell */
function perSite({ model, sites, theta }) {
  if (model === "infinite-sites") return "The mutation rate, scaled by the population size";
  return `${figure(Number(theta.mean) / sites)} per site, over ${counted(sites, "site")}`;
}

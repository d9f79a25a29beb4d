/** @import { Cell, Check, Run } from "./types" */
import { chooser, html, note, section, table } from "./dom.js";
import { counted, figure, posteriorName } from "./words.js";

const MOST_SENTENCES = 6;

/** @type {Record<string, string>} */
const MEASURES = {
  "frequency-spectrum": "Tajima's D",
  "repeated-mutation": "Share of changes that strike a site again",
  recombination: "Correlation of two sites' conflict with their distance",
  "strict-clock": "Deviance of a branch's changes from its duration",
};

/**
 * @param {boolean} good
 * @param {string} headline
 * @param {string[]} sentences
 */
export function verdict(good, headline, sentences) {
  const details = sentences.map((sentence) => html("p", {}, sentence));
  const title = html("strong", {}, `${good ? "✓" : "✗"} ${headline}`);
  return html("div", { class: `verdict ${good ? "good" : "bad"}` }, title, ...details);
}

/**
 * The verdicts on the data and on the model, where there is real data to judge.
 * @param {Run} run
 */
export function soundness(run) {
  return run.totals.examined_cells > 0 ? [dataVerdict(run), fitVerdict(run)] : [];
}

/** @param {Run} run */
function dataVerdict({ warnings, totals }) {
  if (warnings.length === 0)
    return verdict(true, "The data looks sound", ["Reading it drew no warning."]);
  const sentences = warnings.map(
    ({ dataset, message }) => `${totals.posteriors > 1 ? dataset : "Warning"}: ${message}.`,
  );
  return verdict(false, "The data may give a wrong answer", firstFew(sentences, "warnings"));
}

/** @param {Run} run */
function fitVerdict(run) {
  const cells = checkedCells(run);
  if (cells.length === 0)
    return html(
      "div",
      { class: "verdict" },
      html("strong", {}, "The model's fit was not checked"),
      html("p", {}, "That takes a finished run on four or more samples that differ."),
    );
  const several = run.totals.posteriors > 1;
  const advice = cells.flatMap((cell) =>
    run.checks[cell.cell_id]
      .filter((check) => !check.passed)
      .map((check) => `${several ? `${posteriorName(cell)}: ` : ""}${check.advice}`),
  );
  if (advice.length > 0)
    return verdict(
      false,
      several ? "Not every model fits" : "The model does not fit",
      firstFew(advice, "checks"),
    );
  const names = new Set(cells.flatMap((cell) => run.checks[cell.cell_id].map(checkName)));
  const scope = several ? `, for ${counted(cells.length, "posterior")}` : "";
  return verdict(true, "The model passes its checks", [
    `Checked${scope}: ${[...names].join(", ")}.`,
  ]);
}

/**
 * @param {string[]} sentences
 * @param {string} source the table that has them all
 */
function firstFew(sentences, source) {
  if (sentences.length <= MOST_SENTENCES) return sentences;
  return [...sentences.slice(0, MOST_SENTENCES), `The ${source} table has more.`];
}

/** @param {Check} check */
function checkName(check) {
  return check.check.replaceAll("-", " ");
}

/** @param {Run} run */
export function checkedCells(run) {
  return run.cells.filter((cell) => cell.cell_id in run.checks);
}

/** @param {Run} run */
export function checkSection(run) {
  /** @param {Cell} cell */
  const draw = (cell) => [
    table(
      [
        { title: "Check", value: checkName },
        { title: "Measure", value: (check) => MEASURES[check.check] },
        { title: "Data", value: (check) => figure(check.observed), numeric: true },
        {
          title: "Model, 95%",
          value: (check) => `${figure(check.q025)} to ${figure(check.q975)}`,
          numeric: true,
        },
        { title: "p", value: (check) => check.p.toFixed(3), numeric: true },
        { title: "Result", value: (check) => (check.passed ? "✓ passes" : "✗ fails") },
      ],
      run.checks[cell.cell_id],
    ).element,
  ];
  return section(
    "Model checks",
    note(
      "Each compares the data with replicates drawn from the fitted model, and fails if under 1% of them go as far in a direction that matters.",
    ),
    chooser(checkedCells(run), posteriorName, draw),
  );
}

/** @import { Cell, Column } from "./types" */
import { html, note, section, table, tableRow } from "./dom.js";
import {
  dataName,
  figure,
  meanAndError,
  modelName,
  priorName,
  samplerName,
  shortName,
  whole,
} from "./words.js";

const PAGE_ROWS = 25;
const MOST_MEANS = 4;

/** @type {Column<Cell>[]} */
const POSTERIOR_COLUMNS = [
  {
    title: "Data",
    value: dataName,
    show: (cell) => html("span", { class: "name", title: dataName(cell) }, dataName(cell)),
  },
  { title: "n", value: (cell) => cell.n, numeric: true },
  {
    title: "Model",
    value: modelName,
    show: (cell) =>
      html(
        "span",
        { title: modelName(cell) },
        cell.model ?? "",
        html("small", { class: "note variant" }, cell.variant ?? ""),
      ),
  },
  { title: "Prior", value: priorName },
];

/**
 * The columns that say which posterior a row is, without those that are empty for these cells.
 * @param {Cell[]} cells
 */
export function posteriorColumns(cells) {
  return POSTERIOR_COLUMNS.filter((column) => cells.some((cell) => column.value(cell)));
}

/** @type {(statistic: string) => Column<Cell>} */
const meanColumn = (statistic) => {
  const of = (/** @type {Cell} */ cell) =>
    cell.first_two.find((one) => one.statistic === statistic) ?? { statistic };
  return {
    title: shortName(statistic),
    value: (cell) => of(cell).mean,
    show: (cell) => meanAndError(of(cell)),
    numeric: true,
  };
};

/** @type {Column<Cell>} */
export const TRUST_COLUMN = {
  title: "Reliable",
  value: (cell) => (cell.reliable ? "yes" : `no: ${cell.doubt}`),
  show: (cell) =>
    cell.reliable
      ? html("span", { class: "good" }, "✓ yes")
      : html("details", {}, html("summary", { class: "bad" }, "no"), cell.doubt ?? ""),
};

/** @type {Column<Cell>[]} */
const MIXING_COLUMNS = [
  { title: "ESS", value: (cell) => cell.ess, show: (cell) => figure(cell.ess, 2), numeric: true },
  {
    title: "ESS/s",
    value: (cell) => cell.ess_per_second,
    show: (cell) => figure(cell.ess_per_second),
    numeric: true,
  },
  {
    title: "R-hat",
    value: (cell) => cell.rhat,
    show: (cell) => figure(cell.rhat, 4),
    numeric: true,
  },
  TRUST_COLUMN,
];

/** @param {Cell} cell */
function samplerWithTuning(cell) {
  const tuning = samplerName(cell).slice(cell.sampler.length + 1);
  return html("span", {}, cell.sampler, html("small", { class: "note" }, tuning));
}

/**
 * The table of cells. Only one page of it is ever in the document, so it stays quick.
 * @param {Cell[]} cells
 * @param {number} total the number of cells in the run, which may be more
 */
export function cellSection(cells, total) {
  const statistics = new Set(cells.flatMap((cell) => cell.first_two.map((one) => one.statistic)));
  const columns = [
    ...posteriorColumns(cells),
    { title: "Sampler", value: samplerName, show: samplerWithTuning },
    ...[...statistics].slice(0, MOST_MEANS).map(meanColumn),
    ...MIXING_COLUMNS,
  ];
  const { element, headings, body } = table(columns, []);
  const filter = html("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter cells",
  });
  const previous = html("button", {}, "Previous");
  const next = html("button", {}, "Next");
  const position = html("span", { class: "note" });
  const sorted = [...cells];
  let first = 0;

  /** @param {number} from */
  function show(from) {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const rows = words.length ? sorted.filter((cell) => matches(cell, columns, words)) : sorted;
    const page = rows.slice(from, from + PAGE_ROWS);
    first = from;
    body.replaceChildren(...page.map((cell) => tableRow(columns, cell)));
    previous.disabled = from === 0;
    next.disabled = from + PAGE_ROWS >= rows.length;
    position.textContent = page.length
      ? `${whole(from + 1)} to ${whole(from + page.length)} of ${whole(rows.length)}`
      : "No cell matches";
  }

  headings.forEach((heading, i) => {
    const button = html("button", {}, columns[i].title);
    heading.replaceChildren(button);
    button.addEventListener("click", () => {
      const descending = heading.getAttribute("aria-sort") === "ascending";
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
      sorted.sort(order(columns[i], descending ? -1 : 1));
      show(0);
    });
  });
  filter.addEventListener("input", () => show(0));
  previous.addEventListener("click", () => show(first - PAGE_ROWS));
  next.addEventListener("click", () => show(first + PAGE_ROWS));
  show(0);

  const cut =
    total > cells.length
      ? ` These are the first ${whole(cells.length)} of ${whole(total)} cells; “treezag sql” reaches them all.`
      : "";
  const controls =
    cells.length > PAGE_ROWS
      ? [html("div", { class: "controls" }, filter, previous, next, position)]
      : [];
  return section(
    "Cells",
    note(
      `Means ± their Monte Carlo error, to compare cells by. ESS, ESS per CPU second and R-hat are the worst of all statistics. Click a heading to sort, or a “no” for its reason.${cut}`,
    ),
    ...controls,
    element,
  );
}

/**
 * @param {Cell} cell
 * @param {Column<Cell>[]} columns
 * @param {string[]} words
 */
function matches(cell, columns, words) {
  const text = columns
    .filter((column) => !column.numeric)
    .map((column) => column.value(cell))
    .join(" ")
    .toLowerCase();
  return words.every((word) => text.includes(word));
}

/**
 * Missing values come last in either direction.
 * @param {Column<Cell>} column
 * @param {number} direction
 * @returns {(a: Cell, b: Cell) => number}
 */
function order(column, direction) {
  const collator = new Intl.Collator("en", { numeric: true });
  return (a, b) => {
    const [x, y] = [column.value(a), column.value(b)];
    if (x === undefined || y === undefined)
      return Number(x === undefined) - Number(y === undefined);
    return (
      direction * (column.numeric ? Number(x) - Number(y) : collator.compare(String(x), String(y)))
    );
  };
}

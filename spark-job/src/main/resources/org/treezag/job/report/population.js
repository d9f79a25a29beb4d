/** @import { Cell, Run, Series, Size } from "./types" */
import { chart } from "./chart.js";
import { chooser, note, section } from "./dom.js";
import { timeLabel, timeUnit } from "./estimates.js";
import { posteriorName } from "./words.js";

const SIZE_COLOUR = "#0072b2";

/**
 * @param {Cell[]} cells
 * @param {Run} run
 */
export function populationSection(cells, { populations }) {
  return section(
    "Population size through time",
    note(
      "The median of N(t), the effective size times the generation time, with its central 95% band. Few lineages are left near the root, so there the curve follows the model more than the data. A skygrid's last cell has no end, so beyond the grid its curve is flat.",
    ),
    chooser(cells, posteriorName, (cell) => [sizeChart(cell, populations[cell.cell_id])]),
  );
}

/**
 * @param {Cell} cell
 * @param {Size[]} all
 */
function sizeChart(cell, all) {
  const dates = all[0].date !== undefined;
  const place = (/** @type {Size} */ size) => size.date ?? size.time;
  // Fast growth can take the far end of the band out of the range of numbers.
  const sizes = all
    .filter((size) => Number(size.q025) > 0 && Number(size.q975) > 0)
    .sort((a, b) => place(a) - place(b));
  const x = sizes.map(place);
  /** @type {(column: "q025" | "q500" | "q975", colour: string, style: Series["style"]) => Series} */
  const curve = (column, colour, style) => ({
    colour,
    x,
    y: sizes.map((size) => Number(size[column])),
    style,
  });
  const [upper, lower, median] = [
    curve("q975", `${SIZE_COLOUR}66`, "trace"),
    curve("q025", `${SIZE_COLOUR}66`, "trace"),
    curve("q500", SIZE_COLOUR, "line"),
  ];
  // A band that spans many decades would flatten the curve.
  const floor = Math.max(Math.min(...lower.y), Math.min(...median.y) / 100);
  const ceiling = Math.min(Math.max(...upper.y), Math.max(...median.y) * 100);
  return chart({
    title: cell.reliable ? "N(t)" : "N(t) (not reliable)",
    x: {
      label: dates ? "Date" : timeLabel(cell),
      dates,
      reversed: !dates,
      range: [x[0], x[x.length - 1]],
    },
    y: {
      label: `N(t) (${timeUnit(cell)}, log scale)`,
      log: true,
      range: [floor / 1.7, ceiling * 1.7],
    },
    series: [upper, lower, median],
    band: `${SIZE_COLOUR}26`,
    height: 340,
  });
}

/** @import { Efficiency, Series } from "./types" */
import { chart, inSamplerOrder, samplerColour, samplerKey } from "./chart.js";
import { groups, html, note, panels, section } from "./dom.js";
import { line, shortName } from "./words.js";

const MOST_PANELS = 24;
const MOST_STATISTICS = 10;

/** @param {Efficiency[]} rows */
export function efficiencySection(rows) {
  const ordered = groups(rows, (row) => [row.dataset, row.model, row.axis]).map(inSamplerOrder);
  const overall = ordered.filter(([row]) => row.axis === undefined);
  const varying = ordered.filter(
    (panel) => panel[0].axis !== undefined && bySampler(panel).some((points) => points.length > 1),
  );
  const alongAxes = [
    html("h3", {}, "Along the grid"),
    note("The worst of all statistics, as a geometric mean over replicates and the other axes."),
    ...somePanels(varying, axisPanel),
  ];
  return section(
    "Effective samples per CPU second",
    note(
      "Geometric means over each data set's cells, for its slowest statistics. A hollow mark includes an unreliable cell, whose ESS may be far too high.",
    ),
    samplerKey(rows),
    ...somePanels(overall, samplerPanel),
    ...(varying.length > 0 ? alongAxes : []),
  );
}

/**
 * @param {Efficiency[][]} all
 * @param {(rows: Efficiency[]) => Node} draw
 */
function somePanels(all, draw) {
  const shown = panels(all.length > 2 ? 3 : 2, all.slice(0, MOST_PANELS).map(draw));
  return all.length > MOST_PANELS
    ? [shown, note(`The first ${MOST_PANELS} of ${all.length} panels.`)]
    : [shown];
}

/** @param {Efficiency[]} rows */
function bySampler(rows) {
  return groups(rows, (row) => [row.sampler]);
}

/** @param {Efficiency[]} rows one for each sampler and statistic */
function samplerPanel(rows) {
  const slowestFirst = [...rows].sort((a, b) => a.rate - b.rate).map((row) => row.statistic ?? "");
  const statistics = [...new Set(slowestFirst)].slice(0, MOST_STATISTICS);
  const series = bySampler(rows).flatMap((own, i, all) =>
    own.flatMap((row) => {
      const position = statistics.indexOf(row.statistic ?? "");
      // Each sampler keeps its own line within a row, so none hides another.
      const offset = 0.1 * ((all.length - 1) / 2 - i);
      return position < 0
        ? []
        : [marks(row.sampler, row.reliable, [row.rate], [position + offset])];
    }),
  );
  return chart({
    title: line(rows[0].dataset, rows[0].model),
    x: { label: "ESS per CPU second (log scale)", log: true },
    y: { label: "", names: statistics.map(shortName) },
    series,
    height: Math.max(220, 70 + 24 * statistics.length),
  });
}

/** @param {Efficiency[]} rows */
function axisPanel(rows) {
  const series = bySampler(rows).flatMap((points) => {
    const { sampler } = points[0];
    /** @type {Series} */
    const path = {
      colour: samplerColour(sampler),
      x: points.map((p) => p.value),
      y: points.map((p) => p.rate),
      style: "line",
    };
    const dots = groups(points, (p) => [p.reliable]).map((alike) =>
      marks(
        sampler,
        alike[0].reliable,
        alike.map((p) => p.value),
        alike.map((p) => p.rate),
      ),
    );
    return [path, ...dots];
  });
  return chart({
    title: line(rows[0].dataset, rows[0].model),
    x: { label: `${rows[0].axis} (log scale)`, log: true },
    y: { label: "ESS per CPU second (log scale)", log: true },
    series,
    height: 260,
  });
}

/**
 * @param {string} sampler
 * @param {boolean} reliable
 * @param {number[]} x
 * @param {number[]} y
 * @returns {Series}
 */
function marks(sampler, reliable, x, y) {
  return { colour: samplerColour(sampler), x, y, style: reliable ? "dots" : "rings" };
}

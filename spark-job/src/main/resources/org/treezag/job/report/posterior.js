/** @import { Cell, Histogram, Quantity, Series, Sketch } from "./types" */
import { chart, extent, GUIDE_COLOUR, inSamplerOrder, samplerColour, samplerKey } from "./chart.js";
import { chooser, html, note, panels, section } from "./dom.js";
import { posteriorName, QUANTITY_LABELS } from "./words.js";

/**
 * Traces and densities of one posterior at a time, its samplers side by side.
 * @param {Cell[][]} posteriors
 * @param {Record<string, Sketch>} sketches
 */
export function posteriorSection(posteriors, sketches) {
  /** @param {Cell[]} unordered */
  function draw(unordered) {
    const cells = inSamplerOrder(unordered);
    const thetas = traces(cells, sketches, "theta");
    const heights = traces(cells, sketches, "height");
    const rows =
      cells.length === 1
        ? [panels(2, [...thetas, ...heights])]
        : [panels(cells.length, thetas), panels(cells.length, heights)];
    const truth = cells[0].true_theta === undefined ? "" : " A dashed line marks the true value.";
    return [
      html("h3", {}, "Traces"),
      note(
        `Up to four chains, thinned and laid end to end in alternating shades. Chains that mix look alike.${truth}`,
      ),
      ...rows,
      html("h3", {}, "Posterior densities"),
      samplerKey(cells),
      panels(2, [densities(cells, sketches, "theta"), densities(cells, sketches, "height")]),
    ];
  }
  return section(
    "Traces and densities",
    chooser(posteriors, (cells) => posteriorName(cells[0]), draw),
  );
}

/**
 * One panel per sampler, all on one vertical scale.
 * @param {Cell[]} cells
 * @param {Record<string, Sketch>} sketches
 * @param {Quantity} quantity
 */
function traces(cells, sketches, quantity) {
  const column = quantity === "theta" ? 1 : 2;
  const range = extent(
    cells.flatMap((cell) => sketches[cell.cell_id].chains.flat().map((point) => point[column])),
  );
  return cells.map((cell) => {
    const { chains } = sketches[cell.cell_id];
    const span = cell.length - cell.kept_from;
    const end = span * chains.length;
    /** @type {Series[]} */
    const series = chains.map((points, i) => ({
      colour: samplerColour(cell.sampler) + (i % 2 ? "88" : ""),
      x: points.map(([time]) => i * span + time),
      y: points.map((point) => point[column]),
      style: "trace",
    }));
    const truth = cell[`true_${quantity}`];
    if (truth !== undefined)
      series.push({ colour: "#000", x: [0, end], y: [truth, truth], style: "dashes" });
    return chart({
      title: cell.reliable ? cell.sampler : `${cell.sampler} (not reliable)`,
      x: { label: cell.sampler === "metropolis" ? "Scans" : "Process time", range: [0, end] },
      y: { label: quantity === "theta" ? "θ" : "Height", range },
      series,
      height: 190,
    });
  });
}

/**
 * @param {Cell[]} cells
 * @param {Record<string, Sketch>} sketches
 * @param {Quantity} quantity
 */
function densities(cells, sketches, quantity) {
  /** @type {Series[]} */
  const series = cells.map((cell) => ({
    colour: samplerColour(cell.sampler),
    ...density(sketches[cell.cell_id][quantity]),
    style: "line",
  }));
  const top = extent(series.flatMap((one) => one.y))[1];
  const truth = cells[0][`true_${quantity}`];
  // The x values of one series must differ, so the upright line leans by an invisible amount.
  if (truth !== undefined)
    series.push({
      colour: GUIDE_COLOUR,
      x: [truth, truth * 1.000001],
      y: [0, top],
      style: "dashes",
    });
  return chart({
    title: quantity === "theta" ? "Mutation rate" : "Tree height",
    x: { label: QUANTITY_LABELS[quantity] },
    y: { label: "Density", range: [0, top] },
    series,
    height: 240,
  });
}

/**
 * The histogram as a density, smoothed over five bins and reflected at its ends.
 * @param {Histogram} histogram
 */
function density({ low, width, counts, total }) {
  const weights = [1, 4, 6, 4, 1];
  /** @param {number} bin */
  const count = (bin) => counts[bin < 0 ? -1 - bin : Math.min(bin, 2 * counts.length - 1 - bin)];
  return {
    x: counts.map((_, bin) => low + (bin + 0.5) * width),
    y: counts.map(
      (_, bin) =>
        weights.reduce((sum, weight, k) => sum + weight * count(bin + k - 2), 0) /
        (16 * width * (total || 1)),
    ),
  };
}

/** @import { Cell, Estimate, Histogram, Run, Series } from "./types" */
import { chart, extent, GUIDE_COLOUR, inSamplerOrder, samplerColour, samplerKey } from "./chart.js";
import { chooser, html, more, note, panels, section } from "./dom.js";
import { estimateTable, fullName, isDate, title } from "./estimates.js";
import { posteriorName } from "./words.js";

/**
 * Traces and densities of one posterior at a time, its samplers side by side.
 * @param {Cell[][]} posteriors
 * @param {Run} run
 */
export function posteriorSection(posteriors, { sketches, estimates }) {
  /** @param {Cell[]} bestFirst */
  function draw(bestFirst) {
    const cells = inSamplerOrder(bestFirst);
    const all = estimates[bestFirst[0].cell_id];
    const sketched = all.slice(0, sketches[cells[0].cell_id].histograms.length);
    const leading = sketched.filter((estimate) => estimate.leads);
    const rest = sketched.filter((estimate) => !estimate.leads);
    /** @param {Estimate[]} some */
    const tracePanels = (some) =>
      panels(
        Math.max(2, cells.length),
        some.flatMap((one) => traces(cells, sketches, one, all.indexOf(one))),
      );
    /** @param {Estimate[]} some */
    const densityPanels = (some) =>
      panels(
        2,
        some.map((one) => densities(cells, sketches, one, all.indexOf(one))),
      );
    const truth = cells[0].simulated ? " A dashed line marks the true value." : "";
    return [
      ...(posteriors.length > 1 ? [estimateTable(all)] : []),
      html("h3", {}, "Traces"),
      note(
        `Up to four chains, thinned and laid end to end in alternating shades. Chains that mix look alike.${truth}`,
      ),
      tracePanels(leading),
      html("h3", {}, "Posterior densities"),
      samplerKey(cells),
      densityPanels(leading),
      ...(rest.length > 0
        ? [
            more("Traces and densities of the other statistics", () => [
              tracePanels(rest),
              densityPanels(rest),
            ]),
          ]
        : []),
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
 * @param {Run["sketches"]} sketches
 * @param {Estimate} estimate
 * @param {number} place its place in the sketches
 */
function traces(cells, sketches, estimate, place) {
  const { truth } = estimate;
  const value = (/** @type {number[]} */ point) => Number(point[1 + place]);
  const range = extent(
    cells
      .flatMap((cell) => sketches[cell.cell_id].chains.flat().map(value))
      .filter(Number.isFinite),
  );
  return cells.map((cell) => {
    const { chains } = sketches[cell.cell_id];
    const span = cell.length - cell.kept_from;
    const end = span * chains.length;
    /** @type {Series[]} */
    const series = chains.map((points, i) => ({
      colour: samplerColour(cell.sampler) + (i % 2 ? "88" : ""),
      x: points.map(([time]) => i * span + time),
      y: points.map(value),
      style: "trace",
    }));
    if (truth !== undefined)
      series.push({ colour: "#000", x: [0, end], y: [truth, truth], style: "dashes" });
    const name = cells.length > 1 ? cell.sampler : title(estimate);
    return chart({
      title: cell.reliable ? name : `${name} (not reliable)`,
      x: { label: cell.sampler === "metropolis" ? "Scans" : "Process time", range: [0, end] },
      y: { label: title(estimate), range, dates: isDate(estimate) },
      series,
      height: 190,
    });
  });
}

/**
 * @param {Cell[]} cells
 * @param {Run["sketches"]} sketches
 * @param {Estimate} estimate
 * @param {number} place its place in the sketches
 */
function densities(cells, sketches, estimate, place) {
  const { truth } = estimate;
  const histograms = cells.map((cell) => sketches[cell.cell_id].histograms[place]);
  /** @type {Series[]} */
  const series = cells.map((cell, i) => ({
    colour: samplerColour(cell.sampler),
    ...density(histograms[i]),
    style: "line",
  }));
  const top = extent(series.flatMap((one) => one.y))[1];
  // The x values of one series must differ, so the upright line leans by an invisible amount.
  if (truth !== undefined)
    series.push({
      colour: GUIDE_COLOUR,
      x: [truth, truth + histograms[0].width / 1000],
      y: [0, top],
      style: "dashes",
    });
  return chart({
    title: title(estimate),
    x: { label: fullName(estimate), dates: isDate(estimate) },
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

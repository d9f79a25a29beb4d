/** @import { Axis, Series } from "./types" */
import { html } from "./dom.js";
import { dateTicks } from "./time.js";

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const SAMPLER_COLOURS = new Map([
  ["metropolis", "#d55e00"],
  ["zigzag", "#0072b2"],
  ["hybrid", "#cc79a7"],
  ["gibbs-zigzag", "#009e73"],
]);
export const GUIDE_COLOUR = "#566170";

/** @param {string} sampler */
export function samplerColour(sampler) {
  return SAMPLER_COLOURS.get(sampler) ?? GUIDE_COLOUR;
}

/**
 * @template {{ sampler: string }} Item
 * @param {Item[]} items
 * @returns {Item[]} a copy, with the samplers in the paper's order
 */
export function inSamplerOrder(items) {
  const order = [...SAMPLER_COLOURS.keys()];
  return [...items].sort((a, b) => order.indexOf(a.sampler) - order.indexOf(b.sampler));
}

/** @param {{ sampler: string }[]} items */
export function samplerKey(items) {
  const samplers = new Set(inSamplerOrder(items).map((item) => item.sampler));
  const entries = [...samplers].map((sampler) =>
    html("span", {}, html("span", { style: `color: ${samplerColour(sampler)}` }, "■ "), sampler),
  );
  return html("div", { class: "key" }, ...entries);
}

/**
 * A figure that draws itself once it has a width, and follows that width.
 * @param {{ title: string, x: Axis, y: Axis, series: Series[], height: number, band?: string }} spec
 *   `band` is a colour with which to fill from the first series down to the second
 */
export function chart({ title, x, y, series, height, band }) {
  const description = `${title}: ${y.label} against ${x.label}`;
  const area = html("div", {
    role: "img",
    "aria-label": description,
    style: `height: ${height}px`,
  });
  const drawn = series.filter((one) => one.x.length > 0);
  const plot = new uPlot(
    {
      width: 300,
      height,
      padding: [10, x.dates ? 34 : 22, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: scale(
          x,
          drawn.flatMap((one) => one.x),
        ),
        y: scale(
          y,
          drawn.flatMap((one) => one.y),
        ),
      },
      axes: [
        { ...axis(x, 64), size: 28 },
        { ...axis(y, 28), size: y.names ? 104 : y.dates ? 76 : 56 },
      ],
      series: [{}, ...drawn.map(look)],
      bands: band ? [{ series: [1, 2], fill: band }] : [],
    },
    uPlot.join(drawn.map((one) => [one.x, one.y])),
    area,
  );
  const observer = new ResizeObserver(() => {
    if (area.isConnected) {
      plot.setSize({ width: area.clientWidth, height });
    } else {
      observer.disconnect();
      plot.destroy();
    }
  });
  observer.observe(area);
  return html("figure", {}, html("figcaption", {}, title), area);
}

/**
 * @param {Axis} spec
 * @param {number[]} values
 * @returns {uPlot.Scale}
 */
function scale(spec, values) {
  const range =
    spec.range ?? (spec.names ? [-0.5, spec.names.length - 0.5] : extent(values, spec.log));
  return { time: false, distr: spec.log ? 3 : 1, dir: spec.reversed ? -1 : 1, range: () => range };
}

/**
 * The span of the values, with a margin.
 * @param {number[]} values
 * @returns {[number, number]}
 */
export function extent(values, log = false) {
  const low = values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const high = values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  if (log) return [low / 1.7, high * 1.7];
  const margin = 0.04 * (high - low || 1);
  return [low < 0 ? low - margin : Math.max(0, low - margin), high + margin];
}

/**
 * @param {Axis} spec
 * @param {number} space the fewest pixels between labels
 * @returns {uPlot.Axis}
 */
function axis({ label, log, names, dates }, space) {
  /** @type {uPlot.Axis} */
  const plain = {
    ...(label ? { label } : {}),
    labelSize: 20,
    labelFont: "12px system-ui, sans-serif",
    font: "11px system-ui, sans-serif",
    stroke: GUIDE_COLOUR,
    grid: { stroke: "#eceff3", width: 1 },
    ticks: { size: 4, stroke: "#ccd2da", width: 1 },
    space,
    values: (_, ticks) => ticks.map(tickLabel),
  };
  if (names) return { ...plain, splits: () => names.map((_, i) => i), values: () => names };
  if (dates) {
    /** @type {Map<number, string>} */
    let ticks = new Map();
    return {
      ...plain,
      splits: (plot, index, low, high) => {
        ticks = dateTicks(low, high, index === 0 ? plot.width / 100 : plot.height / 40);
        return [...ticks.keys()];
      },
      values: () => [...ticks.values()],
    };
  }
  if (log)
    return {
      ...plain,
      splits: (_, __, low, high) => logTicks(low, high),
      filter: (_, ticks) => ticks,
    };
  return plain;
}

/**
 * @param {number} low
 * @param {number} high
 */
function logTicks(low, high) {
  const decades = Math.log10(high / low);
  const steps = decades > 3 ? [1] : decades > 1.5 ? [1, 3] : [1, 2, 5];
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    ticks.push(...steps.map((step) => step * 10 ** power));
  }
  const every = Math.ceil(decades / 8);
  return ticks.filter((tick, i) => i % every === 0 && tick >= low && tick <= high);
}

/** @param {number} value */
function tickLabel(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9))
    return Number(value.toPrecision(6)).toExponential();
  const [unit, suffix] = value >= 1e6 ? [1e6, "M"] : value >= 1e3 ? [1e3, "k"] : [1, ""];
  return `${Number((value / unit).toPrecision(6))}${suffix}`;
}

/**
 * @param {Series} series
 * @returns {uPlot.Series}
 */
function look({ colour, style }) {
  const line = { stroke: colour, spanGaps: true, points: { show: false } };
  const marks = { stroke: colour, paths: () => null };
  const points = { show: true, size: 10, width: 2, stroke: colour };
  switch (style) {
    case "line":
      return { ...line, width: 2 };
    case "trace":
      return { ...line, width: 1 };
    case "dashes":
      return { ...line, width: 1, dash: [5, 4] };
    case "dots":
      return { ...marks, points: { ...points, fill: colour } };
    case "rings":
      return { ...marks, points: { ...points, fill: "#fff" } };
    case "bars":
      return { ...line, width: 0, fill: colour, paths: uPlot.paths.bars?.({ size: [0.85] }) };
  }
}

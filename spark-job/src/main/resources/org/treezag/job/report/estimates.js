/** @import { Cell, Column, Estimate, Run } from "./types" */
import { html, more, note, table } from "./dom.js";
import { dateText } from "./time.js";
import { counted, figure } from "./words.js";

/** @param {Estimate} estimate */
export function isDate(estimate) {
  return estimate.name === "root date";
}

/** @param {Estimate} estimate */
export function title({ name, statistic }) {
  if (name === "theta") return "θ";
  return name === statistic ? name : name[0].toUpperCase() + name.slice(1);
}

/** @param {Estimate} estimate */
export function fullName(estimate) {
  return estimate.unit ? `${title(estimate)} (${estimate.unit})` : title(estimate);
}

/**
 * The date of height 0, if the cell has dates.
 * @param {Estimate[]} estimates
 */
export function originOf(estimates) {
  const date = estimates.find(isDate)?.mean;
  const height = estimates.find((estimate) => estimate.statistic === "tree_height")?.mean;
  return date === undefined || height === undefined ? undefined : date + height;
}

/** @param {Cell} cell */
export function isOnClock({ time_unit }) {
  return time_unit === "years" || time_unit === "substitutions";
}

/** @param {Cell} cell */
export function timeUnit({ time_unit, model }) {
  if (time_unit === "years") return "years";
  if (time_unit === "coalescent") return "coalescent units";
  return model === "infinite-sites" ? "mutations per locus" : "substitutions per site";
}

/** @param {Cell} cell */
export function timeLabel(cell) {
  return `Time before ${cell.time_unit === "years" ? "the latest sample" : "sampling"} (${timeUnit(cell)})`;
}

/**
 * One of an estimate's values, with digits enough to tell the ends of its interval apart.
 * @param {Estimate} estimate
 * @param {number | undefined} value
 */
function shown(estimate, value) {
  const width = Number(estimate.q975) - Number(estimate.q025);
  if (value !== undefined && isDate(estimate)) return dateText(value, width);
  const needed = 2 + Math.floor(Math.log10(Math.abs(Number(estimate.q500)) / width));
  const digits = Number.isFinite(needed) ? Math.min(7, Math.max(3, needed)) : 3;
  return figure(value === undefined ? value : Number(value.toPrecision(digits)), digits);
}

/**
 * Sizes on a clock can have so long a tail that their mean lies outside their interval.
 * @param {Cell} cell
 * @param {Estimate} estimate
 */
function centre(cell, { mean, q500 }) {
  return isOnClock(cell) ? q500 : mean;
}

/** @param {Estimate} estimate */
function interval(estimate) {
  return `${shown(estimate, estimate.q025)} to ${shown(estimate, estimate.q975)}`;
}

/**
 * @param {Cell} cell
 * @param {Estimate[]} estimates
 */
export function cards(cell, estimates) {
  /** @param {Estimate} estimate */
  const card = (estimate) => {
    const { truth } = estimate;
    const simulated = truth === undefined ? "" : ` · true value ${shown(estimate, truth)}`;
    return html(
      "div",
      { class: "card" },
      html("div", {}, title(estimate)),
      html("div", {}, html("b", {}, shown(estimate, centre(cell, estimate)))),
      html("div", { class: "note" }, estimate.unit || "\u00a0"),
      html("div", { class: "interval" }, `95% interval ${interval(estimate)}${simulated}`),
      note(cell.time_unit ? meaning(cell, estimate) : ""),
    );
  };
  return html("div", { class: "cards" }, ...estimates.filter((one) => one.leads).map(card));
}

/**
 * @param {Cell} cell
 * @param {Estimate} estimate
 */
function meaning({ model, sites, time_unit }, { statistic, mean, q025, q500, q975 }) {
  switch (statistic) {
    case "theta":
      return model === "infinite-sites" || !sites
        ? "The mutation rate, scaled by the population size"
        : `${figure(Number(mean) / sites)} per site, over ${counted(sites, "site")}`;
    case "tree_height":
      return "Time back to the sample's common ancestor";
    case "root_date":
      return "When the sample's common ancestor lived";
    case "pop_size":
      return "Effective size × generation time, at the latest sample";

    case "growth_rate":
      if (Number(q025) * Number(q975) <= 0) return "A constant size is not ruled out";
      return time_unit === "years"
        ? `${Number(q500) > 0 ? "Doubles" : "Halves"} in about ${duration(Math.LN2 / Math.abs(Number(q500)))}`
        : "";
    default:
      return "";
  }
}

/** @param {number} years */
function duration(years) {
  return years < 1 ? `${figure(365.25 * years, 2)} days` : `${figure(years, 2)} years`;
}

/**
 * Each leading estimate with its interval, for a table of posteriors that are like this one.
 * @param {Cell} first
 * @param {Run["estimates"]} estimates
 * @returns {Column<Cell>[]}
 */
export function leadingColumns(first, estimates) {
  return estimates[first.cell_id]
    .filter((estimate) => estimate.leads)
    .map((heading, place) => ({
      title: fullName(heading),
      value: (cell) => centre(cell, estimates[cell.cell_id][place]),
      show: (cell) => {
        const estimate = estimates[cell.cell_id][place];
        const range = html("small", { class: "note" }, interval(estimate));
        return html("span", {}, shown(estimate, centre(cell, estimate)), range);
      },
      numeric: true,
    }));
}

/** @param {Estimate[]} estimates */
export function estimateTable(estimates) {
  /** @type {(title: string, value: (estimate: Estimate) => string) => Column<Estimate>} */
  const numbers = (heading, value) => ({ title: heading, value, numeric: true });
  const simulated = estimates.some((estimate) => estimate.truth !== undefined);
  const columns = [
    { title: "Statistic", value: fullName },
    numbers("Mean", (one) => shown(one, one.mean)),
    numbers("Median", (one) => shown(one, one.q500)),
    numbers("95% interval", interval),
    ...(simulated ? [numbers("True value", (one) => shown(one, one.truth))] : []),
    numbers("Monte Carlo error", (one) => figure(one.mcse, 2)),
    numbers("ESS", (one) => figure(one.ess, 2)),
    numbers("R-hat", (one) => figure(one.rhat, 4)),
  ];
  const details = more(`All ${counted(estimates.length, "statistic")}`, () => []);
  details.append(table(columns, estimates).element);
  return details;
}

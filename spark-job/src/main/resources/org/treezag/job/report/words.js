/** @import { Cell, Estimate } from "./types" */

export const QUANTITY_LABELS = { theta: "θ (whole locus)", height: "Height (coalescent units)" };

/**
 * @param {number | undefined} value
 * @param {number} digits significant digits; whole numbers keep all of theirs
 */
export function figure(value, digits = 3) {
  if (value === undefined) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? whole(value) : value.toPrecision(digits);
}

/** @param {number} value */
export function whole(value) {
  return Math.round(value).toLocaleString("en-US");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * The mean and its Monte Carlo error, both rounded to the error's second digit.
 * @param {Estimate} estimate
 * @returns {[string, string]}
 */
export function meanAndError({ mean, mcse }) {
  if (mean === undefined || !mcse) return [figure(mean), ""];
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(mcse))));
  return [mean.toFixed(decimals), ` ± ${mcse.toFixed(decimals)}`];
}

/** @param {Estimate} estimate */
export function interval({ q025, q975 }) {
  return q025 === undefined ? "–" : `${figure(q025)} to ${figure(q975)}`;
}

/**
 * A data set's name, with what tells it from others of that name.
 * @param {Cell} cell
 */
export function dataName(cell) {
  const details = [];
  if (cell.sim_theta !== undefined) details.push(`θ = ${cell.sim_theta}`);
  if (cell.true_theta !== undefined && cell.model !== "infinite-sites")
    details.push(counted(cell.sites, "site"));
  if (cell.replicate !== undefined) details.push(`#${cell.replicate}`);
  return details.length ? `${cell.dataset} (${details.join(", ")})` : cell.dataset;
}

/** @param {Cell} cell */
export function posteriorName(cell) {
  return `${dataName(cell)} · n = ${whole(cell.n)} · ${modelName(cell)} · ${cell.prior} prior`;
}

/**
 * The model with its parameters cut to three digits.
 * @param {Cell} cell
 */
export function modelName(cell) {
  return cell.model_spec.replace(/\d+\.\d{4,}/g, (digits) =>
    String(Number(Number(digits).toPrecision(3))),
  );
}

/**
 * The sampler and the tuning values that the sweep gave it.
 * @param {Cell} cell
 */
export function samplerName(cell) {
  const given = Object.entries({
    "theta-speed": cell.theta_speed,
    "theta-sd": cell.theta_sd,
    "times-sd": cell.times_sd,
    "metropolis-rate": cell.metropolis_rate,
  }).filter(([, value]) => value !== undefined);
  return [cell.sampler, ...given.map(([key, value]) => `${key} ${value}`)].join(", ");
}

/** @import { Cell, Mean } from "./types" */

/**
 * A statistic's name where there is little room.
 * @param {string} statistic
 */
export function shortName(statistic) {
  return statistic === "theta" ? "θ" : statistic === "tree_height" ? "Height" : statistic;
}

/**
 * The parts that a cell has, on one line.
 * @param {...(string | number | false | undefined)} parts
 */
export function line(...parts) {
  return parts.filter(Boolean).join(" · ");
}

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
 * @param {Mean} estimate
 */
export function meanAndError({ mean, mcse }) {
  if (mean === undefined || !mcse) return figure(mean);
  const decimals = Math.min(20, Math.max(0, 1 - Math.floor(Math.log10(mcse))));
  return `${mean.toFixed(decimals)} ± ${mcse.toFixed(decimals)}`;
}

/**
 * A data set's name, with what tells it from others of that name.
 * @param {Cell} cell
 */
export function dataName(cell) {
  const details = [];
  if (cell.sim_theta !== undefined) details.push(`θ = ${cell.sim_theta}`);
  if (cell.span !== undefined) details.push(`span ${cell.span}`);
  if (cell.simulated && cell.sites !== undefined && cell.model !== "infinite-sites")
    details.push(counted(cell.sites, "site"));
  if (cell.replicate !== undefined) details.push(`#${cell.replicate}`);
  return details.length ? `${cell.dataset} (${details.join(", ")})` : cell.dataset;
}

/**
 * With as much of the model as tells it from the run's others.
 * @param {Cell} cell
 */
export function posteriorName(cell) {
  return describe(cell, line(cell.model, cell.variant));
}

/** @param {Cell} cell */
export function fullPosteriorName(cell) {
  return describe(cell, line(...modelName(cell).split(" | ")));
}

/**
 * @param {Cell} cell
 * @param {string} model
 */
function describe(cell, model) {
  const prior = priorName(cell);
  return line(dataName(cell), cell.n && `n = ${whole(cell.n)}`, model, prior && `${prior} prior`);
}

/**
 * The prior on θ. On a clock the priors are part of the model.
 * @param {Cell} cell
 */
export function priorName(cell) {
  return cell.time_unit === "coalescent" ? cell.prior : undefined;
}

/**
 * The model with its parameters cut to three digits.
 * @param {Cell} cell
 */
export function modelName(cell) {
  return (cell.model_spec ?? "").replace(/\d+\.\d{4,}/g, (digits) =>
    String(Number(Number(digits).toPrecision(3))),
  );
}

/**
 * Gives each of some cells the parts of its model that not all of them have. Priors are left out
 * if the rest tells the models apart.
 * @param {Cell[]} cells
 */
export function nameVariants(cells) {
  const brief = (/** @type {Cell} */ cell) => modelName(cell).replace(/=\w+\([^)]*\)/g, "");
  const name =
    new Set(cells.map(brief)).size === new Set(cells.map(modelName)).size ? brief : modelName;
  const models = [...new Set(cells.map(name))].map((model) => model.split(" | "));
  const shared = models[0].filter((part) => models.every((model) => model.includes(part)));
  for (const cell of cells) {
    const parts = name(cell).split(" | ");
    cell.variant = parts.filter((part) => !shared.includes(part)).join(", ");
  }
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

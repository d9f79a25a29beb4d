/** @import { Cell, Genealogy, Run } from "./types" */
import { GUIDE_COLOUR } from "./chart.js";
import { chooser, html, note, section, svg } from "./dom.js";
import { originOf, timeLabel } from "./estimates.js";
import { dateText, dateTicks, roundTicks } from "./time.js";
import { figure, line, posteriorName, whole } from "./words.js";

const ROW_HEIGHT = 13;
const ROOT_X = 30;
const LEAF_X = 880;
const TREE_WIDTH = 1140;

/**
 * @param {Cell[]} cells
 * @param {Run} run
 */
export function genealogySection(cells, { genealogies, estimates }) {
  return section(
    "Genealogy",
    note(
      "The clades found in more than half of the sampled trees, each with its support in percent, at the mean height of its common ancestor. A bar is the shortest 95% interval of that height. A fan of branches means that the data do not settle their order, and a wedge stands for samples that are too many to draw.",
    ),
    chooser(
      cells,
      (cell) => line(posteriorName(cell), cell.sampler + (cell.reliable ? "" : " (not reliable)")),
      (cell) => [
        ...cladeWarning(cell),
        html(
          "div",
          { class: "scroll" },
          drawTree(genealogies[cell.cell_id], timeLabel(cell), originOf(estimates[cell.cell_id])),
        ),
      ],
    ),
  );
}

/** @param {Cell} cell */
function cladeWarning({ clades_agree, clade_gap }) {
  const text = `The chains disagree about the tree by more than sampling noise: one clade's support differs between them by ${whole(100 * Number(clade_gap))} points. Run them for longer before you quote any support.`;
  return clades_agree === false ? [html("p", { class: "warning" }, text)] : [];
}

/**
 * @param {Genealogy} root
 * @param {string} axisLabel
 * @param {number | undefined} origin the date of height 0, if there are dates
 */
function drawTree(root, axisLabel, origin) {
  const oldest = Math.max(root.high, root.height);
  /** @param {number} height */
  const x = (height) => LEAF_X - ((LEAF_X - ROOT_X) * height) / oldest;
  /** @param {number} height */
  const when = (height) =>
    origin === undefined ? figure(height) : dateText(origin - height, oldest / 20);
  const collator = new Intl.Collator("en", { numeric: true });
  /** @type {Record<"bars" | "labels", Node[]>} */
  const { bars, labels } = { bars: [], labels: [] };
  let branches = "";
  let wedges = "";
  let bottom = 24;

  /** @param {Genealogy} node */
  function placeRow({ name, tips, height, latest, high, low }) {
    bottom += ROW_HEIGHT;
    const text = tips > 1 ? `${name} and ${whole(tips - 1)} more` : name;
    if (tips > 1) wedges += `M${x(height)} ${bottom}L${x(latest)} ${bottom - 5}v10Z`;
    const end = x(tips === 1 && high > low ? low : latest);
    labels.push(svg("text", { x: end + 6, y: bottom + 4 }, svg("title", {}, text), text));
    return bottom;
  }

  /** @param {Genealogy} node */
  function placeFork(node) {
    const children = [...node.children].sort((a, b) => collator.compare(a.name, b.name));
    const ys = children.map(place);
    const [top, last] = [ys[0], ys[ys.length - 1]];
    branches += `M${x(node.height)} ${top}V${last}`;
    branches += children
      .map((child, i) => `M${x(node.height)} ${ys[i]}H${x(child.height)}`)
      .join("");
    return (top + last) / 2;
  }

  /**
   * @param {Genealogy} node
   * @returns {number} the node's vertical position
   */
  function place(node) {
    const y = node.children.length > 0 ? placeFork(node) : placeRow(node);
    const width = x(node.low) - x(node.high);
    if (width > 0.5) {
      const range = origin === undefined ? [node.low, node.high] : [node.high, node.low];
      const hint = svg("title", {}, `${when(node.height)} (${range.map(when).join(" to ")})`);
      bars.push(svg("rect", { x: x(node.high), y: y - 2.5, width, height: 5 }, hint));
    }
    const at = { class: "support", x: x(node.height) - 3, y: y - 4, "text-anchor": "end" };
    if (node !== root && node.tips > 1 && node.support > 0)
      labels.push(svg("text", at, String(Math.floor(100 * node.support + 1e-4))));
    return y;
  }

  place(root);
  const ticks =
    origin === undefined
      ? [...roundTicks(0, oldest, 10)]
      : [...dateTicks(origin - oldest, origin, 10)].map(([date, text]) => [origin - date, text]);
  const marks = ticks.map(([height, text]) => ({ at: x(Number(height)), text: String(text) }));
  return svg(
    "svg",
    {
      role: "img",
      "aria-label": "Consensus genealogy",
      style: "min-width: 760px",
      viewBox: `0 0 ${TREE_WIDTH} ${bottom + 56}`,
    },
    timeAxis(marks, origin === undefined ? axisLabel : "Date", bottom + 14),
    svg("g", { fill: "#0072b2", "fill-opacity": 0.25 }, ...bars),
    svg("path", { d: wedges, fill: "#ccd2da", stroke: GUIDE_COLOUR, "stroke-width": 0.5 }),
    svg("path", { d: branches, fill: "none", stroke: "#1c2430", "stroke-linecap": "square" }),
    ...labels,
  );
}

/**
 * A tree can be taller than the screen, so the ticks stand above it as well as below.
 * @param {{ at: number, text: string }[]} marks
 * @param {string} label
 * @param {number} y
 */
function timeAxis(marks, label, y) {
  const ticks = marks.map(({ at }) => `M${at} ${y}v4`).join("");
  return svg(
    "g",
    { "text-anchor": "middle" },
    svg("path", { d: marks.map(({ at }) => `M${at} 20V${y}`).join(""), stroke: "#eceff3" }),
    svg("path", { d: `M${ROOT_X} ${y}H${LEAF_X}${ticks}`, stroke: GUIDE_COLOUR }),
    ...marks.flatMap(({ at, text }) =>
      [14, y + 17].map((row) => svg("text", { x: at, y: row }, text)),
    ),
    svg("text", { x: (ROOT_X + LEAF_X) / 2, y: y + 35 }, label),
  );
}

/** @import { Cell, Genealogy } from "./types" */
import { GUIDE_COLOUR } from "./chart.js";
import { chooser, html, note, section, svg } from "./dom.js";
import { posteriorName } from "./words.js";

const ROW_HEIGHT = 13;
const ROOT_X = 30;
const LEAF_X = 880;
const TREE_WIDTH = 1140;

/**
 * @param {Cell[]} cells
 * @param {Record<string, Genealogy>} genealogies
 */
export function genealogySection(cells, genealogies) {
  return section(
    "Genealogy",
    note(
      "The clades found in more than half of the sampled trees, each with its support in percent, at the mean height of its common ancestor. A fan of branches means that the data do not settle their order.",
    ),
    chooser(
      cells,
      (cell) => `${posteriorName(cell)} · ${cell.sampler}${cell.reliable ? "" : " (not reliable)"}`,
      (cell) => [html("div", { class: "scroll" }, drawTree(genealogies[cell.cell_id]))],
    ),
  );
}

/** @param {Genealogy} root */
function drawTree(root) {
  const tree = svg("svg", {
    role: "img",
    "aria-label": "Consensus genealogy",
    style: "min-width: 760px",
  });
  /** @param {number} height */
  const x = (height) => LEAF_X - ((LEAF_X - ROOT_X) * height) / root.height;
  const collator = new Intl.Collator("en", { numeric: true });
  /** @type {Node[]} */
  const labels = [];
  let branches = "";
  let bottom = 0;

  /**
   * @param {Genealogy} node
   * @returns {number} the node's vertical position
   */
  function place(node) {
    if (node.children.length === 0) {
      bottom += ROW_HEIGHT;
      labels.push(
        svg("text", { x: LEAF_X + 6, y: bottom + 4 }, svg("title", {}, node.name), node.name),
      );
      return bottom;
    }
    const children = [...node.children].sort((a, b) => collator.compare(a.name, b.name));
    const ys = children.map(place);
    const [top, last] = [ys[0], ys[ys.length - 1]];
    branches += `M${x(node.height)} ${top}V${last}`;
    branches += children
      .map((child, i) => `M${x(node.height)} ${ys[i]}H${x(child.height)}`)
      .join("");
    const y = (top + last) / 2;
    const at = { class: "support", x: x(node.height) - 3, y: y - 3, "text-anchor": "end" };
    if (node !== root) labels.push(svg("text", at, String(Math.floor(100 * node.support + 1e-9))));
    return y;
  }

  place(root);
  tree.setAttribute("viewBox", `0 0 ${TREE_WIDTH} ${bottom + 56}`);
  tree.append(
    svg("path", { d: branches, fill: "none", stroke: "#1c2430", "stroke-linecap": "square" }),
    ...labels,
    heightAxis(root.height, x, bottom + 14),
  );
  return tree;
}

/**
 * @param {number} rootHeight
 * @param {(height: number) => number} x
 * @param {number} y
 */
function heightAxis(rootHeight, x, y) {
  const decade = 10 ** Math.floor(Math.log10(rootHeight / 10));
  const step =
    decade * ([1, 2, 5].find((multiple) => rootHeight / (multiple * decade) <= 10) ?? 10);
  const ticks = Array.from({ length: Math.floor(rootHeight / step) + 1 }, (_, i) =>
    Number((i * step).toPrecision(6)),
  );
  const line = `M${ROOT_X} ${y}H${LEAF_X}${ticks.map((tick) => `M${x(tick)} ${y}v4`).join("")}`;
  return svg(
    "g",
    { "text-anchor": "middle" },
    svg("path", { d: line, stroke: GUIDE_COLOUR }),
    ...ticks.map((tick) => svg("text", { x: x(tick), y: y + 17 }, String(tick))),
    svg("text", { x: (ROOT_X + LEAF_X) / 2, y: y + 35 }, "Time before sampling (coalescent units)"),
  );
}

/** @import { Column } from "./types" */

/**
 * Strings among the children become text nodes, so a user's names are never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "note" }, text);
}

/**
 * @param {string} title
 * @param {...Node} content
 */
export function section(title, ...content) {
  const id = title.toLowerCase().replaceAll(" ", "-");
  return html("section", { id }, html("h2", {}, title), ...content);
}

/**
 * @param {number} columns
 * @param {Node[]} figures
 */
export function panels(columns, figures) {
  return html("div", { class: "panels", style: `--columns: ${columns}` }, ...figures);
}

/**
 * Shows one item at a time, with a menu if there are several.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} name
 * @param {(item: Item) => Node[]} draw
 */
export function chooser(items, name, draw) {
  const options = items.map((item) => html("option", {}, name(item)));
  const menu = html("select", { "aria-label": "What to show" }, ...options);
  const view = html("div", {}, ...draw(items[0]));
  menu.addEventListener("change", () => view.replaceChildren(...draw(items[menu.selectedIndex])));
  const control =
    items.length > 1 ? html("div", { class: "controls" }, "Show", menu) : note(name(items[0]));
  return html("div", {}, control, view);
}

/**
 * Content that is drawn only once the reader asks for it.
 * @param {string} title
 * @param {() => Node[]} draw
 */
export function more(title, draw) {
  const details = html("details", { class: "more" }, html("summary", {}, title));
  details.addEventListener("toggle", () => details.append(...draw()), { once: true });
  return details;
}

/**
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {Row} row
 */
export function tableRow(columns, row) {
  const cells = columns.map((column) =>
    html("td", alignment(column), column.show?.(row) ?? String(column.value(row) ?? "")),
  );
  return html("tr", {}, ...cells);
}

/**
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export function table(columns, rows) {
  const headings = columns.map((column) => html("th", alignment(column), column.title));
  const head = html("thead", {}, html("tr", {}, ...headings));
  const body = html("tbody", {}, ...rows.map((row) => tableRow(columns, row)));
  const element = html("div", { class: "scroll" }, html("table", { class: "figures" }, head, body));
  return { element, headings, body };
}

/** @param {{ numeric?: boolean }} column */
function alignment(column) {
  return { class: column.numeric ? "number" : "text" };
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => unknown[]} key
 * @returns {Item[][]} the groups, in the order they first appear
 */
export function groups(items, key) {
  /** @type {Map<string, Item[]>} */
  const byKey = new Map();
  for (const item of items) {
    const name = JSON.stringify(key(item));
    const group = byKey.get(name) ?? [];
    group.push(item);
    byKey.set(name, group);
  }
  return [...byKey.values()];
}

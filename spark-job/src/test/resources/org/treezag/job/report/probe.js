// Appended to a report by Browser.java. It tries every control as a reader would, then replaces
// the page by a JSON account of what was shown.

const settle = () => new Promise((resolve) => setTimeout(resolve, 300));

/** @param {string} selector */
const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);

/**
 * Axes and grids are grey, so only plotted data has a strong colour.
 * @param {HTMLCanvasElement} canvas
 */
function colouredPixels(canvas) {
  // Reading the page's own canvas twice would put a performance hint in the console.
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy?.drawImage(canvas, 0, 0);
  const rgba = copy?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
  let count = 0;
  for (let i = 0; i < rgba.length; i += 4) {
    const rgb = [rgba[i], rgba[i + 1], rgba[i + 2]];
    if (rgba[i + 3] > 100 && Math.max(...rgb) - Math.min(...rgb) > 60) count++;
  }
  return count;
}

window.addEventListener("load", async () => {
  await settle();
  const plots = [...document.querySelectorAll("canvas")].map(colouredPixels);
  const text = document.querySelector("main")?.textContent;
  for (const menu of document.querySelectorAll("select")) {
    menu.selectedIndex = menu.length - 1;
    menu.dispatchEvent(new Event("change"));
  }
  await settle();
  const sortByTheta = [...document.querySelectorAll("button")].find((b) => b.textContent === "θ");
  const thetas = () => texts("#cells td:nth-child(6)").map((cell) => Number.parseFloat(cell ?? ""));
  sortByTheta?.click();
  const ascending = thetas();
  sortByTheta?.click();
  const account = {
    text,
    plots: [...plots, ...[...document.querySelectorAll("canvas")].map(colouredPixels)],
    sections: texts("h2"),
    verdicts: texts(".verdict strong"),
    leaves: texts("svg text > title"),
    bold: texts("b"),
    ascending,
    descending: thetas(),
    requests: performance.getEntriesByType("resource").length,
  };
  document.documentElement.textContent = `account:${encodeURIComponent(JSON.stringify(account))}`;
});

/** @import { Run } from "./types" */
import { answer } from "./answer.js";
import { calibrationSection } from "./calibration.js";
import { cellSection } from "./cells.js";
import { efficiencySection } from "./efficiency.js";
import { genealogySection } from "./genealogy.js";
import { posteriorSection } from "./posterior.js";

/**
 * The sections that this run has something for.
 * @param {Run} run
 */
function sections(run) {
  // A replicate's number says nothing if there is only ever one.
  if (run.cells.every((cell) => (cell.replicate ?? 1) === 1)) {
    for (const cell of run.cells) cell.replicate = undefined;
  }
  const byId = new Map(run.cells.map((cell) => [cell.cell_id, cell]));
  const posteriors = run.posteriors.map((ids) => ids.flatMap((id) => byId.get(id) ?? []));
  const sketched = posteriors.filter((cells) =>
    cells.every((cell) => cell.cell_id in run.sketches),
  );
  const withTrees = run.cells.filter((cell) => cell.cell_id in run.genealogies);
  return [
    answer(run, posteriors),
    run.calibration.length > 0 && calibrationSection(run.calibration),
    run.cells.length > 0 && cellSection(run.cells, run.totals.cells),
    sketched.length > 0 && posteriorSection(sketched, run.sketches),
    run.efficiency.length > 0 && efficiencySection(run.efficiency),
    withTrees.length > 0 && genealogySection(withTrees, run.genealogies),
  ].filter((part) => part !== false);
}

document
  .querySelector("main")
  ?.append(...sections(JSON.parse(document.getElementById("run")?.textContent ?? "")));

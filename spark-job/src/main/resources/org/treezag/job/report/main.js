/** @import { Run } from "./types" */
import { answer } from "./answer.js";
import { calibrationSection } from "./calibration.js";
import { cellSection } from "./cells.js";
import { groups } from "./dom.js";
import { efficiencySection } from "./efficiency.js";
import { isOnClock } from "./estimates.js";
import { genealogySection } from "./genealogy.js";
import { populationSection } from "./population.js";
import { posteriorSection } from "./posterior.js";
import { checkedCells, checkSection } from "./soundness.js";
import { dataName, nameVariants } from "./words.js";

/**
 * The sections that this run has something for.
 * @param {Run} run
 */
function sections(run) {
  // A replicate's number says nothing if there is only ever one.
  if (run.cells.every((cell) => (cell.replicate ?? 1) === 1)) {
    for (const cell of run.cells) cell.replicate = undefined;
  }
  groups(run.cells, (cell) => [dataName(cell), cell.n, cell.model]).forEach(nameVariants);
  const byId = new Map(run.cells.map((cell) => [cell.cell_id, cell]));
  const posteriors = run.posteriors.map((ids) => ids.flatMap((id) => byId.get(id) ?? []));
  const sketched = posteriors.filter((cells) =>
    cells.every((cell) => cell.cell_id in run.sketches),
  );
  const withTrees = run.cells.filter((cell) => cell.cell_id in run.genealogies);
  const withSizes = run.cells.filter((cell) => cell.cell_id in run.populations);
  const genealogy = withTrees.length > 0 && genealogySection(withTrees, run);
  const onClock = withTrees.some(isOnClock);
  return [
    answer(run, posteriors),
    run.calibration.length > 0 && calibrationSection(run.calibration),
    withSizes.length > 0 && populationSection(withSizes, run),
    // On a clock the tree is part of the answer, and comes before the checks.
    onClock && genealogy,
    checkedCells(run).length > 0 && checkSection(run),
    run.cells.length > 0 && cellSection(run.cells, run.totals.cells),
    sketched.length > 0 && posteriorSection(sketched, run),
    run.efficiency.length > 0 && efficiencySection(run.efficiency),
    !onClock && genealogy,
  ].filter((part) => part !== false);
}

document
  .querySelector("main")
  ?.append(...sections(JSON.parse(document.getElementById("run")?.textContent ?? "")));

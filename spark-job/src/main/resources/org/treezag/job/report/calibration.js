/** @import { Calibration, Series } from "./types" */
import { chart, GUIDE_COLOUR, inSamplerOrder, samplerColour } from "./chart.js";
import { groups, html, note, panels, section } from "./dom.js";
import { counted, figure, line, shortName } from "./words.js";

const MOST_STUDIES = 12;
const RANKS = 100;

/** @param {Calibration[]} rows the result of analysis/calibration.sql */
export function calibrationSection(rows) {
  const studies = groups(rows, (row) => [row.dataset, row.model, row.n, row.prior]);
  // If some must be left out, those that fail are the ones to see.
  const passes = (/** @type {Calibration[]} */ study) =>
    Number(study.every((row) => row.verdict === "pass"));
  studies.sort((a, b) => passes(a) - passes(b));
  const shown = studies.slice(0, MOST_STUDIES).flatMap((study) => {
    const { dataset, model, n, prior, replicates } = study[0];
    const samplers = groups(study, (row) => [row.sampler]).length;
    return [
      html(
        "h3",
        {},
        line(
          dataset,
          n && `n = ${n}`,
          model,
          prior && prior !== "flat" && `fitted with ${prior}`,
          counted(replicates, "replicate"),
        ),
      ),
      // With one sampler the statistics flow on; with several, each has a row.
      panels(
        samplers > 1 ? samplers : 3,
        groups(study, (row) => [row.statistic]).flatMap((row) =>
          inSamplerOrder(row).map(rankHistogram),
        ),
      ),
    ];
  });
  const cut =
    studies.length > MOST_STUDIES
      ? ` These are ${MOST_STUDIES} of ${studies.length} studies, failures first.`
      : "";
  return section(
    "Rank histograms",
    note(
      `A correct sampler gives flat bars, about 99% of them between the dashed lines. A slope shows bias, a U too narrow a posterior, and a hump too wide a one.${cut}`,
    ),
    ...shown,
  );
}

/** @param {Calibration} row */
function rankHistogram(row) {
  const counts = row.histogram.split(" ").map(Number);
  const width = RANKS / counts.length;
  const expected = (row.replicates - row.missing) / counts.length;
  const spread = 2.576 * Math.sqrt(expected * (1 - 1 / counts.length));
  /** @type {(level: number) => Series} */
  const guide = (level) => ({
    colour: GUIDE_COLOUR,
    x: [-width / 2, RANKS + width / 2],
    y: [level, level],
    style: "dashes",
  });
  const coverage = row.coverage === undefined ? "" : `, covers ${figure(100 * row.coverage)}%`;
  return chart({
    title: `${row.sampler}: ${row.verdict === "pass" ? "✓" : "✗"} ${row.verdict}${coverage}`,
    x: {
      label: `Rank of the true ${shortName(row.statistic).replace("Height", "height")}`,
      range: [0, RANKS],
    },
    y: { label: "Replicates", range: [0, 1.1 * Math.max(1, expected + spread, ...counts)] },
    series: [
      {
        colour: samplerColour(row.sampler),
        x: counts.map((_, bin) => (bin + 0.5) * width),
        y: counts,
        style: "bars",
      },
      guide(Math.max(0, expected - spread)),
      guide(expected + spread),
    ],
    height: 160,
  });
}

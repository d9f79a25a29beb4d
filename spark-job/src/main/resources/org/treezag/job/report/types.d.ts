// The data that Report.java embeds. A value that is null or not finite in the tables has no key.

export interface Run {
  totals: Totals;
  cells: Cell[];
  /** For each featured posterior, the id of each sampler's best cell, the best of all first. */
  posteriors: string[][];
  /** For each featured cell, its statistics, the leading ones first. */
  estimates: Record<string, Estimate[]>;
  sketches: Record<string, Sketch>;
  populations: Record<string, Size[]>;
  /** The first few rows of the warnings table. */
  warnings: { dataset: string; message: string }[];
  /** For the best cell of each featured posterior of real data. */
  checks: Record<string, Check[]>;
  genealogies: Record<string, Genealogy>;
  efficiency: Efficiency[];
  calibration: Calibration[];
}

export interface Totals {
  cells: number;
  posteriors: number;
  reliable_cells: number;
  capped_cells: number;
  /** The cells whose data was read from a file, and searched for signs of trouble. */
  examined_cells: number;
  calibration_cells: number;
  chains: number;
  failed_chains: number;
  running_chains: number;
  first_error?: string;
  cpu_seconds?: number;
}

export interface Mean {
  statistic: string;
  mean?: number;
  mcse?: number;
}

export interface Estimate extends Mean {
  name: string;
  unit: string;
  leads: boolean;
  q025?: number;
  q500?: number;
  q975?: number;
  ess?: number;
  rhat?: number;
  truth?: number;
}

/** A row of the population table. */
export interface Size {
  time: number;
  date?: number;
  q025?: number;
  q500?: number;
  q975?: number;
}

export interface Check {
  check: string;
  observed?: number;
  q025?: number;
  q975?: number;
  p: number;
  passed: boolean;
  advice?: string;
}

export interface Cell {
  cell_id: string;
  dataset: string;
  replicate?: number;
  n?: number;
  sites?: number;
  sim_theta?: number;
  span?: number;
  simulated: boolean;
  model?: string;
  model_spec?: string;
  /** The parts of the model that other cells of its data set lack. The page fills this in. */
  variant?: string;
  prior?: string;
  /** Absent if the cell has no tree. */
  time_unit?: "coalescent" | "years" | "substitutions";
  sampler: string;
  theta_speed?: number;
  theta_sd?: number;
  times_sd?: number;
  metropolis_rate?: number;
  length: number;
  kept_from: number;
  reliable: boolean;
  doubt?: string;
  clade_gap?: number;
  clades_agree?: boolean;
  first_two: Mean[];
  ess?: number;
  ess_per_second?: number;
  rhat?: number;
}

export interface Histogram {
  low: number;
  width: number;
  counts: number[];
  total: number;
}

/** Of the first few of a cell's estimates, in their order. */
export interface Sketch {
  histograms: Histogram[];
  chains: [time: number, ...values: number[]][][];
}

/** With several tips and no children, a collapsed part of the tree. */
export interface Genealogy {
  name: string;
  tips: number;
  support: number;
  height: number;
  low: number;
  high: number;
  latest: number;
  children: Genealogy[];
}

export interface Efficiency {
  dataset: string;
  model?: string;
  axis?: string;
  value: number;
  sampler: string;
  /** Along an axis there is none, and the rate is that of the worst. */
  statistic?: string;
  rate: number;
  reliable: boolean;
}

export interface Calibration {
  dataset: string;
  model?: string;
  n?: number;
  prior?: string;
  sampler: string;
  statistic: string;
  replicates: number;
  missing: number;
  coverage?: number;
  verdict: string;
  histogram: string;
}

export interface Series {
  colour: string;
  x: number[];
  y: number[];
  style: "line" | "trace" | "dashes" | "dots" | "rings" | "bars";
}

export interface Axis {
  label: string;
  log?: boolean;
  /** The values are decimal years. */
  dates?: boolean;
  /** The values fall from left to right. */
  reversed?: boolean;
  range?: [number, number];
  /** Names for the positions 0, 1, 2 and so on, in place of numbers. */
  names?: string[];
}

export interface Column<Row> {
  title: string;
  /** What the column sorts by, and shows unless it has `show`. */
  value: (row: Row) => string | number | undefined;
  show?: (row: Row) => string | Node;
  numeric?: boolean;
}

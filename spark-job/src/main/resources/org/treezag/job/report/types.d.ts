// The data that Report.java embeds. A value that is null or not finite in the tables has no key.

export type Quantity = "theta" | "height";

export interface Run {
  totals: Totals;
  cells: Cell[];
  /** For each featured posterior, the id of each sampler's best cell, the best of all first. */
  posteriors: string[][];
  sketches: Record<string, Sketch>;
  genealogies: Record<string, Genealogy>;
  efficiency: Efficiency[];
  calibration: Calibration[];
}

export interface Totals {
  cells: number;
  posteriors: number;
  reliable_cells: number;
  capped_cells: number;
  calibration_cells: number;
  chains: number;
  failed_chains: number;
  running_chains: number;
  first_error?: string;
  cpu_seconds?: number;
}

export interface Estimate {
  mean?: number;
  mcse?: number;
  q025?: number;
  q975?: number;
}

export interface Cell {
  cell_id: string;
  dataset: string;
  replicate?: number;
  n: number;
  sites: number;
  sim_theta?: number;
  true_theta?: number;
  true_height?: number;
  model: string;
  model_spec: string;
  prior: string;
  sampler: string;
  theta_speed?: number;
  theta_sd?: number;
  times_sd?: number;
  metropolis_rate?: number;
  length: number;
  kept_from: number;
  reliable: boolean;
  doubt?: string;
  theta: Estimate;
  height: Estimate;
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

export interface Sketch {
  theta: Histogram;
  height: Histogram;
  chains: [time: number, theta: number, height: number][][];
}

export interface Genealogy {
  name: string;
  support: number;
  height: number;
  children: Genealogy[];
}

export interface Efficiency {
  dataset: string;
  model: string;
  axis?: string;
  value: number;
  sampler: string;
  theta?: number;
  tree_height?: number;
  tree_length?: number;
  log_likelihood?: number;
  worst: number;
  reliable: boolean;
}

export interface Calibration {
  dataset: string;
  model: string;
  n: number;
  prior: string;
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

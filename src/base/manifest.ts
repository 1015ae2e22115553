import type { AxisColumn } from "./variables.js";

/** Raise this, and add a migration, whenever a stored result folder would no longer open as it is. */
export const FORMAT_VERSION = 1;

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** `manifest.json`: what was run, well enough to run it again and to draw its report. */
export interface Manifest {
  format_version: number;
  program: "catchcan";
  program_version: string;
  /** Changes with any code that could change a number. */
  model_version: string;
  /** The name of its study, such as sweep. */
  command: string;
  /** The study was stopped, and these results are its best so far. */
  interrupted?: true;
  name: string;
  seed: number;
  /** What people read. Stored data is always metric. */
  units: "metric" | "us";
  /** For `run --strategy N`. */
  strategy?: number;
  /** For `sweep --shard I/N`. */
  shard?: Shard;
  /** For `advise`: the job, the planting year and `--today`. */
  advise?: { job: string; season: number; today?: string };
  axes: AxisColumn[];
  /** For a sweep: the paths of the axes whose combinations each have their own upper edge. */
  groups?: string[];
  /** For a table of fields. */
  fields?: {
    count: number;
    /** On each field. */
    strategies: number;
    /** Each field's first `yield.maximum`, if they differ: its aversion to risk is relative to that. */
    maximum_t_ha?: number[];
    /** In the table's order, if the fields have areas. */
    areas_ha?: number[];
    /** By the path of each column, some of its values: one of those that differ only in their figures. */
    settings: Record<string, unknown[]>;
    /** The columns with empty cells, where the scenario's own value holds. */
    sparse?: string[];
  };
  weather: {
    generated: boolean;
    /** File or climate names: the first few, if there are many. */
    source: string;
    /** Runs of consecutive planting years. Results of 0.1.0 lack this and the next two. */
    years?: { from: number; to: number }[];
    references?: string[];
    /** Keys of ET_METHODS, or `generated`. */
    et_methods?: string[];
  };
  kernel: "wasm" | "plain";
  /** Of the strategies' crops. Under mean ones, the transpiration columns hold all of ET. */
  coefficients?: "basal" | "mean" | "both";
  /** The document as it was run, with `--set` and `--seed` applied. */
  scenario: Record<string, unknown>;
  /** The first strategy's settings, as a user would write them, with every preset and default filled in. */
  resolved: Record<string, unknown>;
  inputs: { path: string; sha256: string }[];
  warnings: string[];
  /** Worth knowing, though nothing is wrong. */
  notes?: string[];
  /** What `money` stands for in a column's unit. */
  currency?: string;
  /** What the crop is counted in when `units` is us. */
  crop_unit?: { name: string; kg: number };
}

/** What every study's manifest has, even one that runs no scenario. */
export type AnyManifest = Omit<Manifest, "model_version" | "seed" | "kernel" | "scenario"> & Partial<Manifest>;

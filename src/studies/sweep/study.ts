import type { Shard } from "../../base/manifest.js";
import { JOB, PARQUET, textOption } from "../flags.js";
import type { Outputs } from "../result-rows.js";
import type { Study } from "../study.js";
import type { StreamedSweep } from "./result.js";

interface SweepOptions {
  shard?: Shard;
  /** Where finished tasks are kept; in memory by default. */
  outputs?: () => Outputs;
}

export const SWEEP: Study<StreamedSweep, SweepOptions> = {
  name: "sweep",
  describe: "Run every strategy and draw the envelope of water against yield",
  flags: {
    ...JOB,
    parquet: PARQUET,
    resume: { describe: "Go on with the unfinished sweep in the folder", type: "boolean" },
    shard: textOption("shard", "Run part I of N, as I/N; by default that of a Slurm array's task"),
  },
  plan: async ({ scenario }, { shard, outputs }) =>
    (await import("./plan.js")).planStreamedSweep(await scenario(), shard, outputs),
  tasks: { totals: async () => (await import("../totals.js")).TOTALS },
  // Part of an envelope would mislead, so a shard has neither that nor a report.
  files: ({ shard, fields }) => [
    ...["results.arrow", "results.csv"],
    ...(shard ? [] : ["envelope.csv", "fits.csv", "production.csv", ...(fields ? ["region.csv", "best.csv"] : [])]),
  ],
  fromRows: async (manifest, rows) => (await import("./batches.js")).summarized(manifest, rows),
  summary: async () => (await import("./summary.js")).SWEEP_SUMMARY,
  pages: ({ shard }) => (shard ? [] : ["report.html", "envelope.svg"]),
  report: async (result) => (await import("./report/page.js")).sweepPages(result),
};

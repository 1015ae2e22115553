/** What release 0.1.0 wrote must open whole and give the same numbers. See the README beside the fixtures. */

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readResults } from "../../src/files/stored.js";
import {
  advise,
  calibrate,
  cropCurve,
  farm,
  loadScenario,
  optimize,
  run,
  sensitivity,
  sweep,
  writeResults,
} from "../../src/index.js";
import { collected } from "../../src/studies/sweep/batches.js";
import { workspace } from "../support/sweeps.js";
import {
  csvFiles,
  folderDifferences,
  readColumns,
  rounding,
  solverTolerance,
  tableDifferences,
} from "./release-tables.js";

const { at, merge, report } = workspace();
cpSync(new URL("../fixtures/release-0.1.0", import.meta.url), at("old"), { recursive: true });

/** Each stored folder, with the job and options that wrote it. Its scenario has its name, unless one is given. */
const FROZEN = [
  { folder: "systems", job: "sweep" },
  { folder: "systems-shard-1", job: "sweep", scenario: "systems", options: { shard: { index: 1, count: 2 } } },
  { folder: "systems-shard-2", job: "sweep", scenario: "systems", options: { shard: { index: 2, count: 2 } } },
  { folder: "systems-merged", job: "sweep", scenario: "systems" },
  { folder: "systems-strategy-3", job: "run", scenario: "systems", options: { strategy: 3 } },
  { folder: "presets", job: "sweep" },
  { folder: "north-dakota", job: "sweep" },
  { folder: "cases", job: "sweep" },
  { folder: "sample", job: "sweep" },
  { folder: "fields", job: "sweep" },
  { folder: "layered-one-horizon", job: "sweep" },
  { folder: "layered-horizons", job: "sweep" },
  { folder: "own-p", job: "run" },
  { folder: "fao56", job: "run" },
  { folder: "optimize", job: "optimize" },
  { folder: "calibrate", job: "calibrate" },
  { folder: "sensitivity", job: "sensitivity" },
  { folder: "farm", job: "farm" },
  { folder: "advise", job: "advise", options: { today: "2022-06-15" } },
  { folder: "advise-plan", job: "advise", scenario: "advise", options: { plan: true, today: "2022-05-01" } },
  { folder: "advise-review", job: "advise", scenario: "advise", options: { review: true } },
];

/** The other jobs stored too little for a report, and are opened by running their manifests; shards by merging them. */
const REDRAWN = FROZEN.filter(({ job, options }) => ["sweep", "run", "farm"].includes(job) && !options?.shard);
const JOBS = { sweep, run, optimize, calibrate, sensitivity, farm, advise };
const SHARDS = ["systems-shard-2", "systems-shard-1"];

const stored = (...path) => at("old", "results", ...path);
const input = (name) => at("old", "inputs", name);
const manifestOf = (folder) => JSON.parse(readFileSync(stored(folder, "manifest.json"), "utf8"));

async function rerun(job, path, options) {
  return JOBS[job](await loadScenario(path), { threads: 1, ...options });
}

async function expectWritten(result, folder, out, tolerance) {
  await writeResults(result, at(out), { report: false });
  expect(folderDifferences(stored(folder), at(out), tolerance)).toEqual([]);
}

test("every frozen folder is tested, with the files and inputs that its manifest lists", () => {
  const folders = readdirSync(stored());
  expect(folders.toSorted()).toEqual([...FROZEN.map(({ folder }) => folder), "crop-curve"].sort());
  for (const folder of folders) {
    const { files, inputs } = manifestOf(folder);
    expect(readdirSync(stored(folder)).sort()).toEqual([...files, "manifest.json"].sort());
    for (const { path, sha256 } of inputs) {
      const bytes = readFileSync(join(stored(folder), path));
      expect(createHash("sha256").update(bytes).digest("hex"), path).toBe(sha256);
    }
  }
});

describe.each(REDRAWN)("the $job in $folder", ({ folder }) => {
  test("opens whole", async () => {
    const opened = await readResults(stored(folder));
    const tables = "batches" in opened ? await collected(opened) : opened;
    for (const name of csvFiles(stored(folder))) {
      const table = tables[basename(name, ".csv")];
      expect(tableDifferences(readColumns(stored(folder, name)), table, rounding), name).toEqual([]);
    }
  });

  test("is redrawn by report", async () => {
    const out = at(`report-${folder}`);
    await report(`old/results/${folder}`, { out });
    expect(folderDifferences(stored(folder), out, rounding)).toEqual([]);
    expect(readFileSync(join(out, "report.html"), "utf8")).toContain(manifestOf(folder).name);
  });
});

test("the shards merge to the whole sweep", async () => {
  await merge(
    SHARDS.map((shard) => `old/results/${shard}`),
    "merged",
  );
  for (const whole of ["systems", "systems-merged"])
    expect(folderDifferences(stored(whole), at("merged"), rounding)).toEqual([]);
});

describe.each(FROZEN)("the numbers in $folder", ({ folder, job, scenario = folder, options }) => {
  test("come from its scenario", async () => {
    const result = await rerun(job, at("old", "scenarios", `${scenario}.yaml`), options);
    await expectWritten(result, folder, `scenario-${folder}`, solverTolerance);
  });

  test("come from its manifest", async () => {
    // A run's manifest names its own strategy.
    const result = await rerun(job, stored(folder, "manifest.json"), { ...options, strategy: undefined });
    await expectWritten(result, folder, `manifest-${folder}`, solverTolerance);
  });
});

test.each([
  ["options", { reference: "alfalfa", start: "05-01", degree: 2 }],
  ["manifest", { settings: stored("crop-curve", "manifest.json") }],
])("the numbers in crop-curve come from its %s", async (source, options) => {
  const result = await cropCurve(input("curve-readings.csv"), { weather: input("weather.csv"), ...options });
  await expectWritten(result, "crop-curve", `${source}-crop-curve`, solverTolerance);
});

describe("a scenario that a study wrote", () => {
  /** Some columns of a stored table, in the rows that pass a test. */
  function storedRows(path, columns, keep) {
    const table = readColumns(stored(path));
    return Object.fromEntries(columns.map((name) => [name, table[name].filter((_, row) => keep(table, row))]));
  }

  test.each(readdirSync(stored("optimize")).filter((name) => name.endsWith(".yaml")))(
    "%s gives its row of recommended.csv",
    async (name) => {
      const row = storedRows(
        "optimize/recommended.csv",
        ["irrigations", "applied_mm", "evaporation_mm", "transpiration_mm", "relative_yield", "profit_per_ha"],
        ({ scenario, scored_on }, i) => scenario[i] === name && scored_on[i] === "search",
      );
      const { results } = await rerun("run", stored("optimize", name));
      expect(tableDifferences(row, results, solverTolerance)).toEqual([]);
    },
  );

  test("calibrated.yaml gives the fitted yields", async () => {
    const { after } = storedRows("calibrate/predictions.csv", ["after"], ({ variable }, i) => variable[i] === "yield");
    const { results } = await rerun("sweep", stored("calibrate", "calibrated.yaml"));
    expect(tableDifferences({ yield_t_ha: after }, results, solverTolerance)).toEqual([]);
  });
});

test("a folder that holds too little for its report says how to run it again", async () => {
  await expect(readResults(stored("optimize"))).rejects.toThrow(
    /run the job again: catchcan optimize \S+manifest.json --out/,
  );
});

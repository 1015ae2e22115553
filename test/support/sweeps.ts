import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, vi } from "vitest";
import { merge, report } from "../../src/cli/commands.js";
import { runSweep } from "../../src/cli/resume.js";

/** Six strategies with prices. Only the last three, the pivot's, have an area and so an `applied_m3`. */
export const MIXED = `version: 1
name: Mixed
weather: { climate: eastern-oregon, seasons: 2 }
crop:
  preset: spring-wheat
  planting: 06-15
  stages: { initial: 4 d, development: 5 d, mid: 7 d, late: 4 d }
field:
  sectors: 4
  initial_depletion: 40%
  soils: [{ texture: sandy-loam, depth: { mean: 100 cm, cv: 20% } }]
system: { type: ideal }
management: { mad: 50%, depth: 25 mm }
yield: { maximum: 8 t/ha }
economics: { crop_price: $240/t, water_price: $0.05/m3 }
replicates: 2
cases:
  - { name: "plots, año 1" }
  - { name: pivot, set: { system.type: pivot } }
sweep:
  management.mad: [30%, 60%, 90%]
`;

/** A folder that lasts for one test file, with MIXED in it, and the commands' handlers working there. */
export function workspace() {
  const root = mkdtempSync(join(tmpdir(), "catchcan-"));
  const at = (...path) => join(root, ...path);
  writeFileSync(at("mixed.yaml"), MIXED);
  // Each job listens for Ctrl-C, as if it were the process's only one.
  process.setMaxListeners(0);
  vi.stubEnv("SLURM_ARRAY_TASK_ID", "");
  afterAll(() => rmSync(root, { recursive: true }));
  const usual = { quiet: true, report: false };
  return {
    at,
    sweep: (out, options) => runSweep({ ...usual, scenario: at("mixed.yaml"), threads: 1, out: at(out), ...options }),
    merge: (folders, out, options) =>
      merge.handler({ ...usual, folders: folders.map((folder) => at(folder)), out: at(out), ...options }),
    report: (folder, options) => report.handler({ quiet: true, folder: at(folder), ...options }),
    /** What must be the same however a sweep was run. */
    tables: (folder) =>
      ["results.csv", "envelope.csv", "fits.csv", "production.csv"].map((name) =>
        readFileSync(at(folder, name), "utf8"),
      ),
  };
}

export function rewrite(path, change) {
  writeFileSync(path, change(readFileSync(path)));
}

export const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 0x40 : byte));

export const editManifest = (path, changes) =>
  rewrite(path, (bytes) => JSON.stringify({ ...JSON.parse(bytes), ...changes }));

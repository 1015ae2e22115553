import { cpSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { workspace } from "../support/sweeps.js";

const { at, merge, report } = workspace();
cpSync(new URL("../fixtures/format-1", import.meta.url), at("old"), { recursive: true });

const rows = (...path) => parse(readFileSync(at(...path)), { columns: true, cast: true });
const page = (folder) => readFileSync(at(folder, "report.html"), "utf8");

/** From scenario.yaml: two passes of 10 mm, times the scale; 8 t/ha at $200/t; $0.05/m3, which is $0.50 a mm and ha. */
function expectScenarios(table, scales, price = 200) {
  expect(table).toMatchObject(
    scales.map((scale) => ({ case: "plots, año 1", "management.scale": scale, applied_mm: 20 * scale })),
  );
  for (const { profit_per_ha, relative_yield, applied_mm } of table)
    expect(profit_per_ha).toBeCloseTo(8 * relative_yield * price - 0.5 * applied_mm, 6);
}

test.each([
  ["report", (out) => report("old/sweep", { out: at(out) })],
  ["merge", (out) => merge(["old/shard-2", "old/shard-1"], out, { report: true })],
])("%s opens a sweep in format 1", async (out, open) => {
  await open(out);
  // A later version may add columns.
  expect(rows(out, "results.csv")).toMatchObject(rows("old", "sweep", "results.csv"));
  expectScenarios(rows(out, "results.csv"), [0.5, 0.5, 1, 1, 2, 2]);
  expectScenarios(rows(out, "envelope.csv"), [0.5, 1, 2]);
  expect(page(out)).toContain("Format 1");
});

test("report opens a run in format 1", async () => {
  await report("old/run", { out: at("run") });
  for (const name of ["results.csv", "daily.csv", "sectors.csv", "irrigations.csv"])
    expect(rows("run", name)).toMatchObject(rows("old", "run", name));
  expectScenarios(rows("run", "results.csv"), [1, 1]);
  expect(page("run")).toContain("Format 1");
});

test("report reprices a sweep in format 1", async () => {
  await report("old/sweep", { out: at("dearer"), set: ["economics.crop_price=$300/t"] });
  expectScenarios(rows("dearer", "envelope.csv"), [0.5, 1, 2], 300);
});

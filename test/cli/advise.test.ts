import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { advise, loadScenario, run, writeResults } from "../../src/index.js";
import { ADVISE_SUMMARY } from "../../src/studies/advise/summary.js";

const folder = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(folder, { recursive: true }));

const example = (set) => loadScenario("scenarios/advise.yaml", { set: { "field.sectors": 12, ...set } });

test("a scenario whose season is unfinished loads for advise, and still not for run", async () => {
  const scenario = await example({ "weather.years": 2025 });
  await expect(run(scenario)).rejects.toThrow(/the record runs/);
  const result = await advise(scenario, { today: "2025-06-20" });
  const { next_irrigation, net_mm, gross_mm, volume_ml } = ADVISE_SUMMARY.json(result);
  expect(next_irrigation).toMatch(/^2025-06-2\d$/);
  // 30 mm at 85%, on a circle of 400 m.
  expect([net_mm, gross_mm]).toEqual([25.5, 30]);
  expect(volume_ml).toBeCloseTo(15.08, 2);
});

test.each([
  ["advice", {}, /Apply 1.18 in gross.*12.2 acre-ft/s],
  ["plan", { plan: true }, /The plan applies/],
  ["review", { review: true }, /The log applied [\d.]+ in in 10 irrigations. The rule would/],
])("the %s has the same words in the terminal and on its page", async (job, options, words) => {
  const result = await advise(await example({ "output.units": "us" }), { today: "2025-06-20", ...options });
  await writeResults(result, join(folder, job));
  expect(readdirSync(join(folder, job))).toContain("orders.csv");
  expect(ADVISE_SUMMARY.lines(result).join("\n")).toMatch(words);
  expect(readFileSync(join(folder, job, "report.html"), "utf8")).toMatch(words);
});

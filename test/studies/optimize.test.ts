import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { loadScenario, optimize, run, writeResults } from "../../dist/index.js";
import { execute } from "../../src/execution/execute.js";
import { planOptimize } from "../../src/studies/optimize/plan.js";
import { renderOptimizeReport } from "../../src/studies/optimize/report.js";
import { describeUnseen } from "../../src/studies/optimize/summary.js";
import { BASE, buildScenario, rowsOf, sweepScenario, weatherCsv } from "../support/scenario.js";

const OVER = { "management.mad": { from: "20%", to: "90%" }, "management.depth": { from: "10 mm", to: "40 mm" } };
const FOUR_YEARS = { "weather.csv": weatherCsv(undefined, { days: 3 * 365 + 70 }) };
const GENERATED = { weather: { climate: "eastern-oregon", seasons: 3 } };
const PRICED = { "yield.maximum": "7 t/ha", economics: { crop_price: "$200/t", water_price: "$0.25/m3" } };

const scratch = mkdtempSync(join(tmpdir(), "catchcan-optimize-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function search(section, set, files, options) {
  const scenario = await buildScenario({ ...set, optimize: { over: OVER, evaluations: 40, ...section } }, files);
  return execute(await planOptimize(scenario), { threads: 1, ...options });
}
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const settingsOf = (row) => ({
  "management.mad": row["management.mad"],
  "management.depth": `${row["management.depth_mm"]} mm`,
});

test("the front has a sweep's columns, and the means that a sweep gives, whatever sweep the scenario has", async () => {
  const { front } = await search({}, { ...GENERATED, replicates: 2, sweep: { "system.uniformity.uc": [0.5, 0.6] } });
  expect(Object.keys(front).slice(0, 3)).toEqual(["management.mad", "management.depth_mm", "irrigations"]);
  const row = rowsOf(front)[3];
  const sweep = Object.fromEntries(Object.entries(settingsOf(row)).map(([path, value]) => [path, [value]]));
  expect(rowsOf((await sweepScenario({ ...GENERATED, replicates: 2, sweep })).envelope)[0]).toMatchObject(row);
});

test.each([
  ["a quarter of a record", {}, {}, [2001, 2002, 2004], [2003]],
  ["as many as asked", { hold_out: 2 }, {}, [2001, 2003], [2002, 2004]],
  ["all but weather.years", {}, { "weather.years": [2002, 2003] }, [2002, 2003], [2001, 2004]],
  ["further generated seasons", { hold_out: 2 }, GENERATED, [1, 2, 3], [4, 5]],
])("holds out %s, and scores on fresh fields there", async (_, section, set, searched, unseen) => {
  const result = await search(section, set, FOUR_YEARS);
  expect([result.search.years, result.unseen.years]).toEqual([searched, unseen]);
  const row = rowsOf(result.recommended).find(({ scored_on }) => scored_on === "unseen");
  const weather = set === GENERATED ? { ...set.weather, seasons: 5 } : BASE.weather;
  const { results } = await sweepScenario({ weather, replicates: 4, ...settingsOf(row) }, FOUR_YEARS);
  const fresh = rowsOf(results).filter(({ year, replicate }) => unseen.includes(year) && replicate > 0);
  expect(row.et_mm).toBeCloseTo(mean(fresh.map(({ et_mm }) => et_mm)), 9);
});

test("says when there are no unseen years, or no fresh fields either", async () => {
  const sampled = await search();
  expect(sampled.unseen).toEqual({ years: [2001], fields: 3 });
  expect(sampled.cautions.join()).toMatch(/no unseen years.*fresh fields only/);
  const lumped = await search({}, { "field.lumped": true });
  expect(lumped.unseen).toBeUndefined();
  expect(renderOptimizeReport(lumped)).toContain("were not scored again");
});

test.each([
  ["profit", "profit_per_ha"],
  ["certainty-equivalent", "certainty_equivalent_per_ha"],
  ["expected-shortfall", "expected_shortfall_per_ha"],
])("%s rises along the front, under the cap", async (objective, column) => {
  const result = await search({ objective, water_cap: "200 mm", hold_out: 1 }, { ...GENERATED, ...PRICED });
  const { front, recommended } = result;
  expect(front[column].length).toBeGreaterThan(2);
  expect(front[column]).toEqual(front[column].toSorted());
  expect(front.applied_mm.at(-1)).toBeLessThanOrEqual(200);
  expect(recommended[column][0]).toBe(front[column].at(-1));
  // $200 a tonne, less $2.50 for a millimeter on a hectare.
  expect(front.profit_per_ha[1]).toBeCloseTo(200 * front.yield_t_ha[1] - 2.5 * front.applied_mm[1], 6);
});

test.each([
  [{ water_cap: "1 mm" }, {}, /water_cap is 1 mm, and none of the 40 .* The least was \d.* Raise the cap/],
  [{ over: { "management.mad": { from: "80%", to: "20%" } } }, {}, /Put the lower bound first/],
  [{ objective: "profit" }, {}, /needs economics.crop_price/],
  [{ objective: "profit" }, { economics: { fixed_cost: "$9/ha" } }, /economics.crop_price is missing/],
  [{ objective: "profit" }, { economics: PRICED.economics }, /yield.maximum is missing/],
  [{ hold_out: 1 }, {}, /hold_out is 1, but the scenario has one season/],
  [{ over: { "crop.roots.initial": { from: "90 cm", to: "99 cm" } } }, {}, /allows no strategy that can run/],
])("refuses %j with %j", async (section, set, message) => {
  await expect(search(section, set)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("passes over impossible combinations, writes dates as text, and warns of a setting with no effect", async () => {
  const dates = { from: "05-05", to: "06-25" };
  const over = {
    "management.start": dates,
    "management.stop": dates,
    "management.interval": { from: "2 d", to: "9 d" },
  };
  const result = await search({ over });
  expect(result.search.infeasible).toBeGreaterThan(0);
  for (const row of rowsOf(result.front)) expect(row["management.start"] <= row["management.stop"]).toBe(true);
  expect(renderOptimizeReport(result)).toContain("management.interval has no effect unless the rule is interval");
});

test("an aborted search gives its best so far, or rejects if it has none", async () => {
  const stoppedAt = (seasons) => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done >= seasons && controller.abort(new Error("Enough"));
    return search({ evaluations: 500 }, {}, {}, { signal: controller.signal, onProgress });
  };
  const { manifest, search: counts, scenarios, unseen } = await stoppedAt(40);
  expect([manifest.interrupted, counts.evaluations, unseen]).toEqual([true, 32, undefined]);
  expect(scenarios).toHaveProperty(["recommended-1.yaml"]);
  await expect(stoppedAt(1)).rejects.toThrow("Enough");
});

function project(name, evaluations) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "weather.csv"), FOUR_YEARS["weather.csv"]);
  writeFileSync(
    join(folder, "s.json"),
    JSON.stringify({
      ...BASE,
      weather: { ...BASE.weather, reference: "alfalfa" },
      optimize: { over: OVER, evaluations },
    }),
  );
  return [join(folder, "s.json"), join(folder, "out")];
}

test("threads change nothing, and a recommended scenario gives its score after the project is moved", async () => {
  const [file, out] = project("here", 600);
  const result = await optimize(await loadScenario(file), { threads: 2 });
  expect(result).toEqual(await optimize(await loadScenario(file), { threads: 1 }));
  await writeResults(result, out, { report: false });
  renameSync(join(scratch, "here"), join(scratch, "there"));
  const scenario = await loadScenario(join(scratch, "there", "out", "recommended-2.yaml"));
  expect(scenario.warnings).toEqual([]);
  expect(mean((await run(scenario)).results.relative_yield)).toBeCloseTo(result.recommended.relative_yield[1], 12);
});

test("Ctrl-C writes the folder, marked as interrupted, and exits with 130", async () => {
  const [file, out] = project("stopped", 30_000);
  // The progress bar, which needs a terminal, tells when some batches are done.
  const terminal = "data:text/javascript,process.stderr.isTTY=true";
  const child = spawn(process.execPath, [
    "--import",
    terminal,
    "dist/cli.js",
    "optimize",
    file,
    "--out",
    out,
    "--no-report",
    "--threads",
    "1",
  ]);
  child.stderr.on("data", (bar) => !child.killed && /[1-9]\d*%/.test(bar) && child.kill("SIGINT"));
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(JSON.parse(readFileSync(join(out, "manifest.json"), "utf8")).interrupted).toBe(true);
  expect(readFileSync(join(out, "front.csv"), "utf8").split("\n").length).toBeGreaterThan(5);
});

test("the unseen years are named", async () => {
  expect(describeUnseen(await search({ hold_out: 2, evaluations: 10 }, {}, FOUR_YEARS))).toMatch(
    /years: 2002, 2004\.$/,
  );
});

test("a target is idle only if it is so throughout the bounds", async () => {
  const warningsFor = async (management, over) =>
    (await planOptimize(await buildScenario({ "weather.reference": "alfalfa", management, optimize: { over } })))
      .manifest.warnings;
  const idle = [expect.stringMatching(/management.target has no effect beside a fixed depth/)];
  const target = (from) => ({ "management.target": { from, to: "100%" } });
  expect(await warningsFor({ depth: "20 mm" }, target("60%"))).toEqual(idle);
  expect(await warningsFor({ depth: "20 mm" }, target("30%"))).toEqual([]);
  expect(await warningsFor({ target: "90%" }, OVER)).toEqual(idle);
  expect(await warningsFor({ target: "70%", depth: "20 mm" }, OVER)).toEqual([]);
});

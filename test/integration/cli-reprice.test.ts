import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { loadScenario, reprice, run, sweep, writeResults } from "../../src/index.js";
import { SMALL } from "../scenario/small.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const file = join(cwd, "s.yaml");
writeFileSync(file, SMALL.replace("name: Small\n", ""));

const catchcan = (...words) => spawnSync(process.execPath, [CLI, ...words], { cwd, encoding: "utf8" });
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(join(cwd, folder)).map((name) => [name, readFileSync(join(cwd, folder, name), "latin1")]),
  );
const job = async (study, set) => study(await loadScenario(file, { set }));

const PRICES = { "yield.maximum": "200 bu/acre", "economics.crop_price": "$4.50/bu", "output.units": "us" };

test("a folder with no prices, repriced in place, is a fresh sweep byte for byte", { timeout: 60_000 }, async () => {
  await writeResults(await job(sweep, {}), join(cwd, "stored"));
  await writeResults(await job(sweep, PRICES), join(cwd, "fresh"));
  const before = contents("stored");
  const words = ["report", "stored", ...Object.entries(PRICES).flatMap((pair) => ["--set", pair.join("=")])];

  expect(catchcan(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/--out.*--force/) });
  expect(contents("stored")).toEqual(before);

  const { economics } = JSON.parse(catchcan(...words, "--force", "--json").stdout);
  expect(economics).toMatchObject({ currency: "$", maximum_yield: { strategy: 0 } });
  expect(contents("stored")).toEqual(contents("fresh"));
});

test.each([
  ["a new price", { "economics.crop_price": "180 EUR/t", "economics.risk.price_cv": "20%" }],
  ["another bushel", { "economics.bushel": "48 lb" }],
  ["no prices", { economics: null }],
  ["no yield by weight", { economics: null, "yield.maximum": null }],
])("stored results with %s are those of a fresh job", async (name, change) => {
  for (const study of [sweep, run]) {
    const [stored, again, fresh] = ["stored", "again", "fresh"].map((kind) => `${kind} ${study.name} ${name}`);
    const write = (result, folder) => writeResults(result, join(cwd, folder), { report: false });
    await write(await job(study, PRICES), stored);
    await write(await reprice(join(cwd, stored), change), again);
    // The manifest holds the scenario with PRICES, as a user's edited file would.
    await write(await study(await loadScenario(join(cwd, stored, "manifest.json"), { set: change })), fresh);
    expect(contents(again)).toEqual(contents(fresh));
    expect(contents(again)["results.csv"]).not.toBe(contents(stored)["results.csv"]);
  }
});

test.each([
  [{}, { "economics.crop_price": "$4/bu" }, /yield.maximum is missing/],
  [PRICES, { "economics.crop_price": null }, /crop_price is missing/],
  [PRICES, { "economics.fixed_cots": null }, /Did you mean fixed_cost/],
  [PRICES, { "management.mad": "40%" }, /needs a new simulation/],
  [PRICES, { "output.units": "imperial" }, /one of metric, us/],
  [{ "sweep.yield.maximum": ["5 t/ha", "6 t/ha"] }, { "yield.maximum": "7 t/ha" }, /the sweep or a case sets it/],
])("results of %j refuse %j", async (set, change, message) => {
  await expect(reprice(await job(sweep, set), change)).rejects.toThrow(message);
});

test("check says that profit needs a maximum yield", { timeout: 30_000 }, () => {
  expect(catchcan("check", "s.yaml", "--set", "economics.crop_price=$4/bu")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^s.yaml[^\n]*yield.maximum is missing, and profit needs it[^\n]*\n$/),
  });
});

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { tableFromIPC } from "apache-arrow";
import { afterAll, expect, test } from "vitest";
import { readResults } from "../../src/files/stored.js";
import { loadScenario, run, sweep, writeResults } from "../../src/index.js";
import { collected } from "../../src/studies/sweep/batches.js";
import { SMALL } from "../scenario/small.js";

const root = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(root, { recursive: true }));
const file = join(root, "small.yaml");
writeFileSync(file, SMALL);

const NAMES = ['=SUM(1,2)"', "'@x"];
const scenario = await loadScenario(file, { set: { cases: NAMES.map((name) => ({ name })) } });
const swept = await sweep(scenario);
const write = (result, name, options) => writeResults(result, join(root, name), { report: false, ...options });
const read = (...path) => readFileSync(join(root, ...path));

test("Arrow carries units, CSV keeps names as text, and the manifest repeats the sweep", async () => {
  await write(swept, "first");
  const { fields } = tableFromIPC(read("first", "results.arrow")).schema;
  expect(fields.find(({ name }) => name === "applied_mm").metadata.get("unit")).toBe("mm");
  expect(String(read("first", "results.csv"))).toContain(`,"'=SUM(1,2)""",`);
  expect((await collected(await readResults(join(root, "first")))).results).toEqual(swept.results);

  await write(await sweep(await loadScenario(join(root, "first", "manifest.json"))), "again");
  expect(read("again", "results.csv")).toEqual(read("first", "results.csv"));
});

test("a folder takes the same study again, another only by force, and keeps the user's files", async () => {
  await write(swept, "used");
  writeFileSync(join(root, "used", "notes.txt"), "mine");
  await write(swept, "used");
  const single = await run(scenario, { strategy: 2 });
  await expect(write(single, "used")).rejects.toThrow(/other results.*--force/);
  await write(single, "used", { force: true });
  expect(readdirSync(join(root, "used")).sort().join(" ")).toBe(
    "daily.csv irrigations.csv manifest.json notes.txt results.csv sectors.csv",
  );
  expect((await readResults(join(root, "used"))).results.case[0]).toBe(NAMES[1]);
});

test("a file we did not write is not replaced, even by force", async () => {
  mkdirSync(join(root, "theirs"));
  writeFileSync(join(root, "theirs", "results.csv"), "mine");
  await expect(write(swept, "theirs", { force: true })).rejects.toThrow(/did not write/);
  expect(String(read("theirs", "results.csv"))).toBe("mine");
});

test("a path in set is from the current folder, and a manifest notices that its file changed", async () => {
  const log = join(root, "log.csv");
  writeFileSync(log, "date,depth_mm\n0001-06-01,20\n");
  const set = { sweep: null, management: { events: relative(".", log) } };
  await write(await run(await loadScenario(file, { set })), "logged");
  const warnings = async () => (await loadScenario(join(root, "logged", "manifest.json"))).warnings.join();
  expect(await warnings()).not.toMatch(/has changed/);
  writeFileSync(log, "date,depth_mm\n0001-06-01,30\n");
  expect(await warnings()).toMatch(/log.csv\) has changed/);
});

test("progress reaches its total, and a signal stops a job or a write", async () => {
  const seen = [];
  await sweep(scenario, { onProgress: (progress) => seen.push(progress) });
  expect(seen.at(-1).done).toBe(seen.at(-1).total);

  const control = new AbortController();
  const { signal } = control;
  await expect(sweep(scenario, { signal, onProgress: () => control.abort("enough") })).rejects.toBe("enough");
  await expect(write(swept, "stopped", { signal })).rejects.toThrow();
  expect(readdirSync(root)).not.toContain("stopped");
});

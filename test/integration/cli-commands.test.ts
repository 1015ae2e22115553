import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { SMALL } from "../scenario/small.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, "s.yaml"), SMALL);

const catchcan = (words, ...flags) =>
  spawnSync(process.execPath, [...flags, CLI, ...words.split(" ")], { cwd, encoding: "utf8" });
const read = (path) => readFileSync(join(cwd, path), "utf8");

test.each([
  ["sweep s.yaml --threads abc", /^--threads is "abc"[^\n]*\n$/],
  ["sweep s.yaml --no-out", /^--out needs a value[^\n]*\n$/],
  ["check s.yaml --set management.depth=3", /^--set: management.depth: 3 has no unit[^\n]*\n$/],
  ['check s.yaml --set farm.units=[{"name":"W","fields":[{"name":"A","flow":"5L/s"}]}]', /flow is only for an ideal/],
  ['check s.yaml --set sensitivity.over={"crop.p":{"from":0.6,"to":0.2}}', /Put the lower bound first/],
])("%s exits with 2 and one line", (words, message) => {
  expect(catchcan(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("the manifest of one strategy repeats that strategy", () => {
  const quiet = { status: 0, stdout: "", stderr: "" };
  expect(catchcan("run s.yaml --strategy 1 --out one --no-report --quiet")).toMatchObject(quiet);
  expect(catchcan("run one/manifest.json --out two --no-report --quiet")).toMatchObject(quiet);
  expect(read("two/results.csv")).toBe(read("one/results.csv"));
});

test("without WebAssembly a sweep says so and runs, and its report can be drawn later", () => {
  const { stdout, stderr } = catchcan("sweep s.yaml --no-report --json", "--jitless");
  expect(stderr).toMatch(/falls back to plain/);
  expect(JSON.parse(stdout)).toMatchObject({ strategies: 2, rows: 4, report: null });
  expect(catchcan("report results").status).toBe(0);
  expect(read("results/report.html")).toContain("Small");
});

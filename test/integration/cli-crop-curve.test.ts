import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test, vi } from "vitest";
import { cropCurve, writeResults } from "../../src/index.js";
import { csv, TRUE_CURVE, WEATHER, weeklyReadings } from "../support/readings.js";

vi.setConfig({ testTimeout: 60_000 });
const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const at = (path) => join(cwd, path);
const catchcan = (words) =>
  spawnSync(process.execPath, [CLI, ...`crop-curve readings.csv --weather weather.csv ${words}`.split(" ")], {
    cwd,
    encoding: "utf8",
  });
writeFileSync(at("readings.csv"), csv(weeklyReadings()));
writeFileSync(at("weather.csv"), WEATHER);

test("the command gives coefficients and a folder, which the library repeats and other results leave alone", async () => {
  const { stdout, status } = catchcan("--reference alfalfa --start 05-01 --degree 3 --json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout).coefficients.map((c, i) => c / TRUE_CURVE[i])).toEqual(Array(4).fill(expect.closeTo(1, 3)));
  expect(existsSync(at("results/report.html"))).toBe(true);

  const again = await cropCurve(at("readings.csv"), {
    weather: at("weather.csv"),
    settings: at("results/manifest.json"),
  });
  await writeResults(again, at("again"), { report: false });
  for (const name of ["crop.yaml", "intervals.csv"])
    expect(readFileSync(at(`again/${name}`), "utf8")).toBe(readFileSync(at(`results/${name}`), "utf8"));

  const other = catchcan("--settings results/manifest.json --degree 2 --no-report");
  expect(other).toMatchObject({ status: 2, stderr: expect.stringContaining("holds other results") });
});

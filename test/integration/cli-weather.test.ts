import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test, vi } from "vitest";
import { BASE, weatherCsv } from "../support/scenario.js";

vi.setConfig({ testTimeout: 60_000 });
const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const catchcan = (words) => spawnSync(process.execPath, [CLI, ...words.split(" ")], { cwd, encoding: "utf8" });
const read = (path) => readFileSync(join(cwd, path), "utf8");
const write = (path, text) => writeFileSync(join(cwd, path), text);

write("gappy.csv", "date,rain_mm,tmax_c,<b>note\n2023-12-30,1.5,4,x\n2023-12-31,,6,x\n2024-01-02,2,11,x\n");
const station = (change) =>
  weatherCsv((i) => ({ tmin_c: 7, tmax_c: 21 + (i % 6), ...change })).replace(/^([^,]*),[^,]*,[^,]*/gm, "$1");
write("station.csv", station());
write("dead.csv", station({ wind_m_s: 0 }));

test("inspect gives the period, gaps and yearly totals of an incomplete record", () => {
  const { status, stdout } = catchcan("weather inspect gappy.csv --json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    first: "2023-12-30",
    days: 4,
    variables: [
      { variable: "rain_mm", heading: "rain_mm", unit: "mm", missing: 2, mean: 1.75 },
      { variable: "tmax_c", min: 4, mean: 7, max: 11 },
    ],
    gaps: [
      { first: "2023-12-31", last: "2024-01-01", variables: ["rain_mm"] },
      { first: "2024-01-01", days: 1, variables: ["tmax_c"] },
    ],
    years: [
      { year: 2023, days: 2, totals: [{ total: 1.5, missing: 1 }] },
      { year: 2024, days: 2, totals: [{ total: 2, missing: 1 }] },
    ],
    report: "weather.html",
  });
  expect(read("weather.html")).toContain('aria-label="Temperature"');
  expect(read("weather.html")).toContain("&lt;b&gt;note");
});

test("inspect shows a record that fails a check, and replaces only its own page", () => {
  expect(catchcan("weather inspect gappy.csv --out look").status).toBe(0);
  expect(catchcan("weather inspect dead.csv --out look").status).toBe(0);
  expect(read("look/weather.html")).toContain("wind_m_s is 0 on every day");
  write("look/weather.html", "mine");
  expect(catchcan("weather inspect gappy.csv --out look").status).toBe(2);
  expect(read("look/weather.html")).toBe("mine");
});

test("convert needs no site, leaves missing cells empty, and overwrites nothing unasked", () => {
  expect(catchcan("weather convert gappy.csv --out plain.csv").status).toBe(0);
  expect(read("plain.csv")).toBe(
    "date,rain_mm,tmax_c\n2023-12-30,1.5,4\n2023-12-31,,6\n2024-01-01,,\n2024-01-02,2,11\n",
  );
  expect(catchcan("weather convert station.csv --out plain.csv").stderr).toContain("--force");
  expect(catchcan("weather convert gappy.csv --out gappy.csv --force").stderr).toContain("the file being converted");
});

test.each([
  ["convert dead.csv --out no.csv", /wind_m_s is 0/],
  ["fit dead.csv --out no.csv --set weather.latitude=45 --set weather.elevation=9m", /wind_m_s is 0/],
  ["convert station.csv --out no.csv --set weather.elevation=200", /^--set: weather.elevation: 200 has no unit/],
  ["inspect station.csv --set weather.lattitude=45", /Did you mean latitude/],
  ["inspect station.csv --set weather.years=2001 --set crop.p=0.5", /crop.p does not apply.*years does not apply/s],
])("weather %s is refused", (words, message) => {
  expect(catchcan(`weather ${words}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, "no.csv"))).toBe(false);
});

test("a converted file gives the same run", () => {
  write("s.json", JSON.stringify(BASE));
  const set = ["latitude=45", "elevation=600ft", "wind_height=10m", "reference=grass"]
    .map((one) => `--set weather.${one}`)
    .join(" ");
  expect(catchcan(`weather convert station.csv --out weather.csv ${set}`).status).toBe(0);
  expect(read("weather.csv")).toMatch(/^date,eto_mm,rain_mm,/);
  expect(catchcan("run s.json --out converted --no-report").status).toBe(0);
  expect(catchcan(`run s.json --out original --no-report --set weather.file=station.csv ${set}`).status).toBe(0);
  expect(read("converted/daily.csv")).toBe(read("original/daily.csv"));
});

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { dayNumber, dayOfYear, isoDate } from "../../src/math/calendar.js";
import { randomStream } from "../../src/math/random.js";
import { etCurveSchema } from "../../src/scenario/sections/et-curve.js";
import { expectNear } from "../support/near.js";

vi.setConfig({ testTimeout: 60_000 });
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const weather = (words) =>
  spawnSync(process.execPath, [cli, "weather", ...words.split(" ")], { cwd, encoding: "utf8" });

/** 2001 to 2012. */
function write(name, columns, cells) {
  const dates = Array.from({ length: 4383 }, (_, i) => dayNumber(2001, 1, 1 + i));
  writeFileSync(
    join(cwd, name),
    `date,${columns}\n${dates.map((date) => `${isoDate(date)},${cells(date)}\n`).join("")}`,
  );
}
const random = randomStream(1, "test");
const shower = () => (random() < 0.3 ? (-8 * Math.log(random())).toFixed(1) : 0);
write("rain.csv", "rain_mm", (date) => (isoDate(date) === "2005-01-02" ? "" : shower()));
const pan = (date) => 8 - 6 * Math.exp(-0.5 * Math.abs((dayOfYear(date) - 188) / 90) ** 2.5);
write("pan.csv", "pan_mm,wind_m_s", (date) => `${pan(date).toFixed(3)},0`);

test("rain names a gap, a short record and New Year", () => {
  const { stdout, stderr } = weather("rain rain.csv --from 12-25 --probability 60% --units us");
  expect(stdout).toMatch(
    /Dec 25 to Jan 7 \(14 days\), reached in 60%.*\nExpected: +\d\.\d\d in.*chosen.*across New Year/s,
  );
  expect(stderr).toMatch(/left out \(2004\).*only 10 whole years/s);
});

test("the year's table is the same in JSON and CSV", () => {
  const { windows } = JSON.parse(weather("rain rain.csv --json --out tables").stdout);
  const lines = readFileSync(join(cwd, "tables/rain.csv"), "utf8").trim().split("\n");
  expect([windows.length, lines.length]).toEqual([365, 366]);
  expect([lines[0], lines[60]]).toEqual([Object.keys(windows[59]).join(), Object.values(windows[59]).join()]);
  expect(windows[59]).toMatchObject({ from: "03-01", to: "03-14", probability: 0.8, years: 12 });
});

test("curve fits a pan, whatever the wind, and prints settings that read back", () => {
  const { stdout } = weather("curve pan.csv --set output.units=us --out pan.svg");
  const { advise } = parse(/^advise:.*?\n\n/ms.exec(stdout)[0]);
  expectNear(
    etCurveSchema.parse(advise.plan.et_curve),
    { base: 8, amplitude: -6, center_day: 188, width: 90, shape: 2.5 },
    0.02,
  );
  expect(readFileSync(join(cwd, "pan.svg"), "utf8")).toMatch(/Pan evaporation.*in\/d/s);
});

test("monthly totals become daily means", () => {
  const { months } = JSON.parse(weather("curve --monthly 1,1.4,3,4,6,7,9,8,5,3,2,1in/month --json").stdout);
  expect(months[1].data_mm_d).toBeCloseTo((1.4 * 25.4) / 28, 9);
});

test.each([
  ["rain rain.csv --from 15-08", /month then day/],
  ["rain rain.csv --out rain.csv --force", /is the file being read/],
  ["rain pan.csv", /There is no rain/],
  ["curve --monthly 1,2,3,4,5,6,6,5,4,3,2,1", /End the list with its unit/],
])("%s is refused", (words, message) => {
  expect(weather(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

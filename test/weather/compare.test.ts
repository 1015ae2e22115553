import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { parse } from "yaml";
import { dayNumber } from "../../src/math/calendar.js";
import { randomStream } from "../../src/math/random.js";
import { agreementOf, pairsOf, peakMonth } from "../../src/weather/compare/agreement.js";
import { compareEt } from "../../src/weather/compare/compare.js";
import { expectNear } from "../support/near.js";
import { runScenario, weatherCsv } from "../support/scenario.js";

const DAYS = 120;
const firstDay = dayNumber(2020, 5, 1);
const series = (value) => Float64Array.from({ length: DAYS }, (_, i) => value(i));
const random = randomStream(1, "test");
const [tmax_c, atmometer_mm] = [series(() => 20 + 15 * random()), series(() => 3 + 7 * random())];
const compare = (values, question) =>
  compareEt(
    { record: { source: "t.csv", firstDay, days: DAYS, values }, site: { latitude: 40 } },
    { seed: 1, ...question },
  );

test("the statistics of four days, worked separately", () => {
  const pairs = pairsOf(Float64Array.of(1, 2, 3, 4, 9), Float64Array.of(2, 3, 5, 6, Number.NaN));
  // ΣXY = 47, ΣX² = 30, ΣY² = 74 and Σ(Y − X)² = 10.
  const [raw, after] = [Math.sqrt(10 / 3), Math.sqrt((74 - (47 * 47) / 30) / 3)];
  const expected = {
    n: 4,
    multiplier: 47 / 30,
    ratio: 10 / 16,
    bias_mm_d: -1.5,
    see_mm_d: raw,
    see_calibrated_mm_d: after,
  };
  expectNear(
    agreementOf(pairs, () => true),
    { ...expected, score_mm_d: 0.67 * raw + 0.33 * after },
    1e-12,
  );
});

test("the peak month is not one with a stray day", () => {
  expect(
    peakMonth(
      series((i) => (i === 0 ? 20 : i < 31 ? Number.NaN : i < 61 ? 8 : 5)),
      firstDay,
    ).month,
  ).toBe(6);
});

test("a correction that made the data is recovered, and suggested", () => {
  const etr_mm = series((i) => 2 + 1.1 * atmometer_mm[i] - 0.05 * tmax_c[i]);
  const { summary, choices } = compare({ etr_mm, atmometer_mm, tmax_c });
  expect(summary.gauges[0].fit).toMatchObject({ fitted_days: 84, held_out_days: 36, best: "fitted-with-tmax" });
  expect(choices.slice(0, 2)).toEqual([
    { method: "file" },
    { method: "atmometer", correction: { intercept: 2, slope: 1.1, perDegree: -0.05 } },
  ]);
});

test("the seed draws the held-out days, and they have no part in the fit", () => {
  const fit = (spoiled, seed) => {
    const etr_mm = series((i) => 1.2 * atmometer_mm[i] + (i === spoiled ? 9 : 0));
    return compare({ etr_mm, atmometer_mm }, { seed }).summary.gauges[0].fit.corrections[1];
  };
  const heldOut = (seed) => [...Array(DAYS).keys()].filter((day) => fit(day, seed).slope === 1.2);
  const days = heldOut(1);
  expect(days).toHaveLength(36);
  expect(fit(days[0], 1).rmse_mm_d).toBeCloseTo(9 / 6, 9);
  expect(days.some((day) => fit(day, 2).slope !== 1.2)).toBe(true);
});

test("classes of weather show a bias that depends on wind", () => {
  const wind_m_s = series((i) => (i % 3 ? 1 : 4));
  const eto_mm = series((i) => atmometer_mm[i] / (wind_m_s[i] > 2 ? 0.8 : 0.9));
  const { classes, fit } = compare({ eto_mm, atmometer_mm, wind_m_s }).summary.gauges[0];
  expect(classes).toMatchObject([
    { side: "below", n: 80, ratio: expect.closeTo(0.9, 9) },
    { side: "above", n: 40, ratio: expect.closeTo(0.8, 9) },
  ]);
  // The published corrections are for alfalfa.
  expect(fit.corrections.map(({ name }) => name).join()).not.toMatch(/colorado/);
});

test("grass and alfalfa are ranked apart, and nothing is guessed", () => {
  const values = { lysimeter_mm: atmometer_mm, tmax_c, tmin_c: series(() => 10), srad_mj_m2: series(() => 25) };
  const { summary, warnings } = compare(values);
  expect(warnings.join()).toMatch(/lysimeter is taken to give grass/);
  expect(summary.methods.map(({ method }) => method).sort()).toEqual(["hargreaves", "ritchie"]);
  expect(summary.unranked).toMatchObject([{ method: "jensen-haise", reference: "alfalfa" }]);
  expect(summary.unavailable[0]).toEqual({ method: "asce", lacks: ["humidity", "wind_m_s", "weather.elevation"] });
  expect(() => compare(values, { against: "ritchie", reference: "alfalfa" })).toThrow(/gives grass/);
  expect(() => compare(values, { against: "asce" })).toThrow(/lacks humidity/);
});

const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const weather = (words) =>
  spawnSync(process.execPath, [cli, "weather", ...words.split(" ")], { cwd, encoding: "utf8" });
const csv = weatherCsv((i) => ({ pan_mm: i === 2 ? "" : 5 + (i % 5), tank_mm: 4 + 0.8 * (i % 5) }));
writeFileSync(join(cwd, "weather.csv"), csv);

test("the command writes its files, and its block runs in a scenario", async () => {
  const { stdout } = weather("compare weather.csv --against tank_mm --reference grass --json --out out");
  const { methods, scenario } = JSON.parse(stdout);
  expect(methods.find(({ method }) => method === "pan").multiplier).toBeCloseTo(0.8, 9);
  expect(readFileSync(join(cwd, "out/daily.csv"), "utf8")).toMatch(
    /^date,lysimeter_eto_mm,pan_eto_mm,file_eto_mm\n2001-05-01,4,5,4\n/,
  );
  expect(readFileSync(join(cwd, "out/report.html"), "utf8")).toMatch(/pan ranks first.*<svg/s);
  const { daily } = await runScenario(parse(scenario), { "weather.csv": csv });
  expect(daily.et_method.slice(1, 3)).toEqual(["pan", "file"]);
  expect(daily.reference_et_mm[1]).toBeCloseTo(4.8, 9);
});

test("convert records the method, and a misspelled --against is named", () => {
  weather("convert weather.csv --set weather.et_method=[pan,file] --out plain.csv");
  expect(readFileSync(join(cwd, "plain.csv"), "utf8")).toMatch(/,et_method\n.*,pan\n.*,pan\n.*,file\n/);
  expect(weather("compare weather.csv --against hargraves")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--against names "hargraves".*Did you mean hargreaves/),
  });
});

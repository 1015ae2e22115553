import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { degreeDays } from "../../src/model/crop/equations.js";
import { expectNear } from "../support/near.js";
import { buildScenario, startSeason, weatherCsv } from "../support/scenario.js";

/** Two years in which every day has this mean temperature, with a night below any base. */
const steady = (meanC) => ({
  "weather.csv": weatherCsv(() => ({ tmin_c: 2, tmax_c: 2 * meanC - 2, pan_mm: 6 }), { from: [2001, 1, 1], days: 730 }),
});
const scenario = (crop, weather) => ({ crop, weather: { file: "weather.csv", years: 2001, ...weather } });
async function series(name, crop, weather, meanC = 15) {
  return (await startSeason(scenario(crop, weather), steady(meanC))).days.map((day) => day[name]);
}
const warnings = async (crop, weather) =>
  (await buildScenario(scenario(crop, weather), steady(20))).grid.warnings.map(describeProblem).join();

// The worked examples derived from Gleason (2013), Tables 1-3 and 1-4, to their printed digits.
describe("Colorado", () => {
  // At 13.89 Cd a day, day n is at n% of maturity.
  const corn = (name, more) => series(name, { preset: "colorado-corn", ...more }, {}, 23.89);

  test("corn has the worked coefficients and root depths", async () => {
    const late = { harvest: "09-01" };
    expectNear(await corn("kcb", late), { 10: 0.25, 30: 0.625, 50: 1, 85: 0.65, 100: 0.3 }, 1e-9);
    expectNear(await corn("rootDepthMm"), { 0: 152.4, 20: 601.2, 40: 1050 }, 1e-6);
    expect(await corn("kcb")).toHaveLength(100);
  });

  test("corn waits for emergence, and asks for it", async () => {
    const sown = { planting: "05-01", emergence: "05-11" };
    expectNear(await corn("rootDepthMm", sown), { 10: 152.4, 30: 601.2 }, 1e-6);
    expect(await warnings({ preset: "colorado-corn", ...sown })).toBe("");
    expect(await warnings({ preset: "colorado-corn", planting: "05-01" })).toMatch(/Give crop.emergence/);
  });

  test("plain degree days are never negative, and a cutoff caps the maximum", () => {
    const heat = { method: "plain", baseC: 10 };
    const days = [degreeDays(2, 12, heat), degreeDays(4, 36, heat), degreeDays(4, 36, { ...heat, cutoffC: 30 })];
    expect(days).toEqual([0, 10, 7]);
  });

  // At 10 Cd a day, the cycles start on days 0, 70 and 140.
  const alfalfa = { preset: "colorado-alfalfa", cuts: ["06-09", "08-18"], harvest: "10-31" };

  test("alfalfa has the worked coefficients at 50, 300 and 650 Cd of each cycle", async () => {
    const expected = {
      5: 0.6892,
      30: 0.8963,
      65: 0.864,
      75: 0.5711,
      100: 1.074,
      135: 1.0392,
      145: 0.5711,
      205: 1.0392,
    };
    expectNear(await series("kcb", alfalfa), expected, 5e-5);
    expect(new Set(await series("rootDepthMm", alfalfa))).toEqual(new Set([2300]));
  });

  test("alfalfa takes the recalibrated values one by one, and needs the user's cuts", async () => {
    const tuned = { ...alfalfa, kc: { mid: 0.8, end: 0.75 }, regrowth: [{ kc: { mid: 1.15 } }] };
    expectNear(await series("kcb", tuned), { 0: 0.497, 10: 0.8, 65: 0.75, 70: 0.377, 100: 1.15 }, 1e-9);
    await expect(warnings({ preset: "colorado-alfalfa" })).rejects.toThrow(/crop.cuts is missing/);
  });
});

test("Victorian pasture steps through the factors of Azhar (2001), Fig. C.6, from any start", async () => {
  const pasture = { preset: "victoria-pasture" };
  const factors = await series("kcb", pasture, { reference: "pan" });
  const runs = [...new Set(factors.map((factor, day) => (factor === factors[day - 1] ? 0 : day)))];
  // 15 August, and the first of October, November, December, March, April and May.
  expect(runs).toEqual([0, 47, 78, 108, 198, 229, 259]);
  expect(runs.map((day) => factors[day])).toEqual([1, 0.86, 0.75, 0.72, 0.75, 0.86, 1]);
  expect(factors).toHaveLength(274);
  expect((await series("kcb", { ...pasture, planting: "02-20" }, { reference: "pan" }))[0]).toBe(0.72);
  expect(await warnings(pasture)).toMatch(/set weather.reference to pan/);
});

describe("North Dakota", () => {
  const OWN = { reference_method: "jensen-haise" };

  // The quartics of Stegman et al. (1977), evaluated apart from this code: day 0, day 60, the peak, and the last day.
  test.each([
    ["sugar-beet", 0.18, 0.99, 1.12, 127, 1.05],
    ["corn", 0.18, 1.07, 1.14, 138, 0.18],
    ["spring-wheat", 0.07, 1.01, 1.07, 96, 0.5],
    ["soybean", 0.17, 1.06, 1.12, 124, 0.19],
    ["potato", 0.15, 1.06, 1.06, 118, 0.57],
    ["alfalfa", 0.45, 1.1, 1.11, 152, 0.97],
  ])("%s follows its quartic to the end of its span", async (name, first, sixtieth, peak, lastDay, last) => {
    const crop = { preset: `north-dakota-${name}`, ...(name === "alfalfa" && { cuts: [] }) };
    const kc = await series("kcb", crop, OWN);
    expect(kc).toHaveLength(lastDay + 1);
    expectNear([kc[0], kc[60], Math.max(...kc), kc[lastDay]], [first, sixtieth, peak, last], 0.005);
    expect(kc[lastDay]).toBeLessThan(kc[lastDay - 1]);
    expect(await warnings(crop, OWN)).toBe("");
  });

  test("alfalfa drops to 0.6 after a cut, and is back on its curve in 18 days", async () => {
    const on = (cuts) => series("kcb", { preset: "north-dakota-alfalfa", cuts }, OWN);
    const [cut, uncut] = [await on(["06-19"]), await on([])];
    expectNear(cut, { 49: uncut[49], 50: 0.6, 59: (0.6 + uncut[59]) / 2, 68: uncut[68] }, 1e-12);
  });

  test("is converted to Penman alfalfa ET, but not to grass, nor once the curve is the user's", async () => {
    const corn = { preset: "north-dakota-corn" };
    expect((await series("kcb", corn))[0]).toBeCloseTo(0.1814466119 / 1.105, 12);
    expect(await warnings(corn)).toMatch(/divided by 1.105/);
    expect(await warnings(corn, { reference: "grass" })).toMatch(/used as they are/);
    const own = { ...corn, kc: { polynomial: [0.5], valid: { from: 0, to: "90 d" } } };
    expect((await series("kcb", own))[0]).toBe(0.5);
  });
});

// Gochis (1998), Table 4.3.1: weeks 1, 10, 20 and 30.
test.each([
  [1, [0.14, 0.35, 0.44, 0.39]],
  [2, [0.26, 0.46, 0.6, 0.66]],
  [3, [0.13, 0.56, 0.75, 0.65]],
])("poplar in year %d has the published weekly Kc in midweek", async (age, published) => {
  const kc = await series("kcb", { preset: `hybrid-poplar-year-${age}` });
  expectNear(
    [1, 10, 20, 30].map((week) => kc[7 * week - 4]),
    published,
    0.005,
  );
});

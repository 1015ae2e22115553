import { expect, test } from "vitest";
import { parse } from "yaml";
import { interpolate } from "../../src/math/numbers.js";
import { dayWeather, fitReadings, WEATHER, weeklyReadings } from "../support/readings.js";
import { runScenario } from "../support/scenario.js";

const stages = { shape: "stages", degree: null };
const heat = { "degree_days.base": "10 C" };

test.each([
  ["a polynomial in days", { degree: 6 }],
  ["a polynomial in degree days", { degree: 4, ...heat }],
  ["stages in days", stages],
  ["stages in degree days", { ...stages, ...heat }],
])("the block of %s, pasted into a scenario, gives the same Kc", async (_, set) => {
  const fitted = await fitReadings(weeklyReadings({ noiseMm: 1 }), set);
  const { daily, manifest } = await runScenario(
    { ...parse(fitted.crop), "field.lumped": true },
    { "weather.csv": WEATHER },
  );
  expect(manifest.warnings.filter((warning) => warning.includes("crop."))).toEqual([]);
  // The column kcb holds whichever coefficient the crop has.
  expect(daily.kcb.length).toBeGreaterThanOrEqual(139);

  const points = [...fitted.curve.crop_age].map((age, row) => [age, fitted.curve.fitted_kc[row]]);
  let age = 0;
  daily.kcb.forEach((kc, day) => {
    // In degree days the table has steps of 10, and the lines between them cut corners.
    expect(Math.abs(kc - interpolate(points, age))).toBeLessThan(fitted.unit === "d" ? 1e-4 : 0.005);
    const { tmin_c, tmax_c } = dayWeather(day);
    age += fitted.unit === "d" ? 1 : (Math.max(10, tmin_c) + Math.min(30, tmax_c)) / 2 - 10;
  });
});

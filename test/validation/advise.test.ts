// Expected values: neutron-probe readings of plot E42 at Greeley in 2023, and pyfao56 1.4.3's error on them.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { mean, rootMeanSquare } from "simple-statistics";
import { expect, test } from "vitest";
import { adviseOn } from "../support/advise.js";

const text = (file) => readFileSync(`../shared/data/fao56/greeley-maize-2023/${file}`, "utf8");
const rows = (file) => parse(text(file), { columns: true, cast: true });
const FILES = Object.fromEntries(["weather.csv", "irrigation.csv", "measured_soil_water.csv"].map((f) => [f, text(f)]));
const MEASURED = rows("measured_depletion.csv");

const horizons = rows("soil_layers.csv").map(({ bottom_cm, theta_fc, theta_wp }) => ({
  bottom: `${bottom_cm} cm`,
  field_capacity: theta_fc,
  wilting_point: theta_wp,
}));

/** The published parameters, with none fitted. The whole profile starts half depleted; in pyfao56, only its top. */
const settings = (field, weight) => ({
  version: 2,
  weather: { file: "weather.csv", reference: "alfalfa" },
  crop: {
    planting: "2023-05-02",
    harvest: "2023-10-31",
    stages: { initial: "25 d", development: "40 d", mid: "50 d", late: "50 d" },
    kcb: { initial: 0.15, mid: 0.96, end: 0.5 },
    initial_height: "0 m",
    height: "2 m",
    roots: { initial: "0.3 m", maximum: "1.05 m", growth: "with-canopy" },
    p: 0.5,
    adjust_p: true,
  },
  field: { lumped: true, initial_depletion: 0.5, surface_layer: "0.0623 m", ...field },
  system: { type: "ideal" },
  advise: { irrigations: "irrigation.csv", readings: "measured_soil_water.csv", probe: { weight } },
});

async function errors(field, weight) {
  const { readings } = await adviseOn({ today: "2023-10-31" }, settings(field, weight), FILES);
  expect(readings.date).toEqual(MEASURED.map(({ date }) => date));
  const misses = MEASURED.map(({ measured_Dr_mm }, i) => readings.simulated_mm[i] - measured_Dr_mm);
  const apart = Math.max(
    ...MEASURED.map(({ measured_Dr_mm }, i) => Math.abs(readings.measured_mm[i] - measured_Dr_mm)),
  );
  const [rmse, bias] = [rootMeanSquare(misses), mean(misses)];
  console.log(
    `${field.soil_model}, weight ${weight}: RMSE ${rmse.toFixed(1)}, bias ${bias.toFixed(1)} mm; readings within ${apart.toFixed(2)}`,
  );
  return { rmse, apart };
}

const PYFAO56_RMSE = rootMeanSquare(MEASURED.map((row) => row.pyfao56_Dr_mm - row.measured_Dr_mm));

test.each([
  ["fao56", { field_capacity: 0.1844, awhc: 0.0922, residual: 0.0461 }],
  ["layered", { horizons }],
])("on the %s soil, earlier readings improve the next one", async (soil_model, soil) => {
  const field = { soil_model, soils: [{ ...soil, rew: "8 mm" }] };
  const [alone, half, corrected] = [await errors(field, 0), await errors(field, 0.5), await errors(field, 1)];
  expect(PYFAO56_RMSE).toBeCloseTo(13.6, 1);
  // On the source's own horizons, the readings come to the depletion that it published.
  if (soil.horizons) expect(corrected.apart).toBeLessThan(0.01);
  expect(Math.max(half.rmse, corrected.rmse)).toBeLessThan(Math.min(alone.rmse, PYFAO56_RMSE));
});

// Expected values: the daily output of pyfao56 1.4.3 (Thorp 2022), read in place.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { rowsOf, runScenario } from "../support/scenario.js";

const CASES = [
  "maricopa-cotton-2013-wet",
  "maricopa-cotton-2013-dry",
  "greeley-maize-2022",
  "greeley-maize-2023",
  "maricopa-cotton-2018-auto-mad",
  "illinois-maize-2015-rainfed",
];

/** Our daily column for each of pyfao56's. */
const COLUMNS = {
  E: "evaporation_mm",
  T: "transpiration_mm",
  ETa: "et_mm",
  DP: "deep_percolation_mm",
  Runoff: "runoff_mm",
  Dr: "depletion_mm",
  TAW: "available_water_mm",
  Irrig: "applied_mm",
};

const values = (section) => Object.fromEntries(Object.entries(section).map(([key, entry]) => [key, entry.value]));

function settingsOf(given) {
  const [crop, soil, site] = [given.crop, given.soil, given.site].map(values);
  const awhc = soil.thetaFC - soil.thetaWP;
  return {
    weather: {
      file: "weather.csv",
      reference: given.site.reference_crop === "tall" ? "alfalfa" : "grass",
      wind_height: `${site.wind_height} m`,
    },
    crop: {
      planting: given.start,
      harvest: given.end,
      stages: {
        initial: `${crop.Lini} d`,
        development: `${crop.Ldev} d`,
        mid: `${crop.Lmid} d`,
        late: `${crop.Lend} d`,
      },
      kcb: { initial: crop.Kcbini, mid: crop.Kcbmid, end: crop.Kcbend },
      initial_height: `${crop.hini} m`,
      height: `${crop.hmax} m`,
      roots: { initial: `${crop.Zrini} m`, maximum: `${crop.Zrmax} m` },
      p: crop.pbase,
      adjust_p: given.options.adjust_p_daily,
    },
    field: {
      soil_model: "fao56",
      lumped: true,
      initial_depletion: (soil.thetaFC - soil.theta0) / awhc,
      surface_layer: `${soil.Ze} m`,
      soils: [
        {
          awhc,
          field_capacity: soil.thetaFC,
          residual: soil.thetaWP / 2,
          rew: `${soil.REW} mm`,
          ...(given.options.curve_number_runoff && { curve_number: soil.CN2 }),
        },
      ],
    },
    system: { type: "ideal" },
    management: { events: "irrigation.csv" },
  };
}

test.each(CASES)("%s matches pyfao56 within 0.01 mm on every day", async (name) => {
  const text = (file) => readFileSync(`../shared/data/fao56/${name}/${file}`, "utf8");
  const given = JSON.parse(text("case.json"));
  const log = text(given.auto_irrigation ? "expected_irrigation.csv" : "irrigation.csv");
  const { daily } = await runScenario(settingsOf(given), { "weather.csv": text("weather.csv"), "irrigation.csv": log });
  const expected = parse(text("expected.csv"), { columns: true });
  expect(daily.date).toEqual(expected.map(({ date }) => date));

  const misses = rowsOf(daily).flatMap((day, i) =>
    Object.entries(COLUMNS).map(([theirs, ours]) => Math.abs(day[ours] - Number(expected[i][theirs]))),
  );
  console.log(`${name}: largest daily difference ${Math.max(...misses).toExponential(1)} mm`);
  expect(Math.max(...misses)).toBeLessThan(0.01);
});

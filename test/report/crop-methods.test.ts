import { expect, test } from "vitest";
import { renderRunReport } from "../../src/studies/run/report.js";
import { seasonRows } from "../../src/studies/run/summary.js";
import { runScenario, weatherCsv } from "../support/scenario.js";

const FILES = { "weather.csv": weatherCsv(() => ({ tmin_c: 15, tmax_c: 25 })) };
const page = async (set) => renderRunReport(await runScenario(set, FILES));
const DRIP = { system: { type: "drip" } };

test.each([
  [{}, ["Philip", "Keller"], ["pyfao56", "wets only part", "canopy for good", "Never matured", "(t/ha)"]],
  [{ "field.soil_model": "fao56" }, ["pyfao56", "Keller", "below the first roots"], ["Philip", "Runge-Kutta"]],
  [DRIP, ["Drip waters", "wets only part", "Philip"], ["Keller", "is lost as spray"]],
  [{ "crop.canopy_loss": "2%", "yield.model": "transpiration" }, ["canopy for good", "Hanks"], ["Doorenbos"]],
  [{ "crop.cuts": ["05-30"], "crop.harvest": "06-20" }, ["forage is cut"], ["polynomial in", "pan evaporation"]],
  [{ "crop.kc": { polynomial: [0.8], valid: { from: 0, to: "59 d" } } }, ["polynomial in"], ["forage is cut"]],
])("the report of %j tells only the methods used", async (set, told, untold) => {
  const text = await page(set);
  expect([...told, ...untold].filter((words) => text.includes(words))).toEqual(told);
});

test("a report gives yield by weight, and says that a crop did not mature", async () => {
  const stages = { initial: "100 Cd", development: "100 Cd", mid: "500 Cd", late: "100 Cd" };
  const text = await page({
    "crop.degree_days": { base: "10 C", ...stages, longest: "50 d" },
    system: { type: "ideal" },
    management: { interval: "1 d", depth: "20 mm" },
    "yield.maximum": "10000 lb/acre",
    "output.units": "us",
  });
  expect(text).toContain("(5.00 ton/acre)");
  expect(text).toContain("The crop did not mature");
});

test("under mean coefficients, a report and a summary speak of ET and not of transpiration", async () => {
  const run = await runScenario({ "crop.kc": { initial: 0.4, mid: 1, end: 0.5 }, "field.soil_model": "layered" });
  for (const text of [renderRunReport(run), seasonRows(run).join()]) {
    expect(text).toContain("Crop ET");
    expect(text.replace("Crop evapotranspiration", "").match(/.{0,30}([Tt]ranspir|Kcb|Soil evaporation)/g)).toBeNull();
  }
});

test.each([
  [{ "crop.cuts": ["5-30"], "crop.harvest": "06-20" }, ">Cut<"],
  [{ "field.soil_model": "layered", "field.layered.waterlogging": "1 d" }, "Waterlogged days have no ET"],
  [{ system: { type: "surface" } }, "Runoff includes tail water"],
  [{ weather: { climate: "eastern-oregon", seasons: 2 }, "field.carry_over": true }, "Between the seasons"],
  [{ "field.soil_model": "layered" }, "partly_rooted"],
])("the report of %j has %s, and the plain one does not", async (set, words) => {
  expect([(await page(set)).includes(words), (await page({})).includes(words)]).toEqual([true, false]);
});

// Two field trials, read in place and fitted by `calibrate`. docs/trials.md has the figures that this prints.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { mean, rootMeanSquare, sum } from "simple-statistics";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { calibrate, loadScenario, sweep } from "../../src/index.js";
import { rowsOf } from "../support/scenario.js";

const ONE_THREAD = { threads: 1 };
const readRows = (path) => parse(readFileSync(`../shared/data/${path}`, "utf8"), { columns: true });
const fit = async (path, set) => calibrate(await loadScenario(path, { set }), ONE_THREAD);
const totals = async (path, set) => rowsOf((await sweep(await loadScenario(path, { set }), ONE_THREAD)).results);
const scoreOf = ({ scores }, variable, stage) =>
  rowsOf(scores).find((row) => row.variable === variable && row.stage === stage);

const folder = mkdtempSync(join(tmpdir(), "catchcan-trials-"));
afterAll(() => rmSync(folder, { recursive: true }));

function writeRows(name, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)];
  writeFileSync(join(folder, name), lines.map((cells) => cells.join(",")).join("\n"));
  return join(folder, name);
}

function print(title, rows, columns = Object.keys(rows[0])) {
  const cell = (value) => (typeof value === "number" ? Number(value.toPrecision(4)) : value);
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))];
  console.log([title, ...lines.map((cells) => cells.join("\t"))].join("\n"));
}
const SCORES = ["variable", "stage", "n", "measured_mean", "rmse", "bias", "relative_error", "nash_sutcliffe"];
const PARAMETERS = ["parameter", "start", "fitted", "interval_low", "interval_high", "flags"];

describe("the maize trial", () => {
  const SCENARIO = "test/validation/maize-trial.yaml";
  // FAO-56's Kcb of 1.15 over 1.2 for alfalfa, FAO-33's ky, and treatment 1's mean yield.
  const UNFITTED = { "crop.kcb.mid": 0.96, "yield.ky": 1.25, "yield.maximum": "15.7 t/ha" };
  // The scenario has four figures, and searches with other seeds end within 0.1% of one another.
  const SAME_FIT = 0.002;
  let result;
  beforeAll(async () => {
    result = await fit(SCENARIO, UNFITTED);
    print("Maize scores", rowsOf(result.scores), SCORES);
    print("Maize parameters", rowsOf(result.parameters), [...PARAMETERS, "folds_low", "folds_high"]);
  });

  test("a treatment left out has its yield within 6% and its depletion within 14 mm", () => {
    const [grain, depletion] = ["yield", "depletion"].map((name) => scoreOf(result, name, "cross-validated"));
    expect(result.search).toMatchObject({ folds: 12, groups: 12, groupedBy: "treatment" });
    expect([grain.n, depletion.n]).toEqual([12, readRows("maize-trial-2012/measured_depletion.csv").length]);
    expect(grain.relative_error).toBeLessThanOrEqual(0.06);
    expect(depletion.rmse).toBeLessThanOrEqual(14);
  });

  test("the scenario holds the fitted values", async () => {
    const { start } = (await fit(SCENARIO, { "calibrate.evaluations": 10, "calibrate.folds": 0 })).parameters;
    expect(start).toHaveLength(3);
    for (const [i, fitted] of result.parameters.fitted.entries())
      expect(Math.abs(start[i] / fitted - 1)).toBeLessThan(SAME_FIT);
  });

  test("the scenario, run for each treatment, gives the yields that were scored", async () => {
    const scored = rowsOf(result.predictions);
    const grain = scored.filter(({ variable }) => variable === "yield");
    const cases = grain.map(({ treatment }) => ({ name: treatment, set: { "management.treatment": treatment } }));
    const seasons = await totals(SCENARIO, { cases });
    const rows = grain.map(({ treatment, measured, cross_validated }, i) => ({
      treatment,
      measured_t_ha: measured,
      left_out_t_ha: cross_validated,
      station_et_mm: scored.find((row) => row.variable === "et" && row.treatment === treatment).measured,
      et_mm: seasons[i].et_mm,
      evaporation_mm: seasons[i].evaporation_mm,
      deep_percolation_mm: seasons[i].deep_percolation_mm,
    }));
    print("Maize treatments", rows);
    for (const [i, { after }] of grain.entries())
      expect(Math.abs(seasons[i].yield_t_ha / after - 1)).toBeLessThan(SAME_FIT);
  });

  /** A copy of rows of 2012 as a file of 2015, some days later. */
  function writeMoved(name, rows, days) {
    const moved = (date) => new Date(Date.parse(`2015${date.slice(4)}`) + days * 86_400_000).toISOString().slice(0, 10);
    return writeRows(
      name,
      rows.map((row) => ({ ...row, date: moved(row.date) })),
    );
  }

  test.each([
    { warmer: -3, planting: "05-15", weatherDays: 0, irrigationDays: 14 },
    { warmer: -3, planting: "05-15", weatherDays: 14, irrigationDays: 21 },
    { warmer: -6, planting: "05-28", weatherDays: 0, irrigationDays: 0 },
    { warmer: 3, planting: "04-30", weatherDays: 0, irrigationDays: 14 },
    { warmer: 4, planting: "05-15", weatherDays: -10, irrigationDays: 0 },
  ])("it takes every irrigation of a made-up year: %o", async ({ warmer, planting, weatherDays, irrigationDays }) => {
    const weather = readRows("maize-trial-2012/weather.csv").map((day) => ({
      ...day,
      tmin_c: (Number(day.tmin_c) + warmer).toFixed(1),
      tmax_c: (Number(day.tmax_c) + warmer).toFixed(1),
    }));
    const events = readRows("maize-trial-2012/irrigation.csv").filter(({ treatment }) => treatment === "12");
    const [season] = await totals(SCENARIO, {
      "weather.file": writeMoved("weather.csv", weather, weatherDays),
      "weather.years": 2015,
      "crop.planting": planting,
      "field.initial_depletion": "20%",
      "management.events": writeMoved("irrigation.csv", events, irrigationDays),
    });
    expect(season.applied_mm).toBeCloseTo(sum(events.map(({ depth_mm }) => Number(depth_mm))), 6);
    expect(season.yield_t_ha).toBeGreaterThan(0);
  });
});

describe("the cotton plots", () => {
  const SCENARIO = "test/validation/cotton-plots.yaml";
  const PROFILE_CM = 140;
  const FIRST_DATE = "2018-05-04";
  const layers = readRows("fao56/maricopa-cotton-2018-plots/soil_layers.csv");
  const readings = readRows("fao56/maricopa-cotton-2018-plots/measured_soil_water.csv");
  const firstReadings = readings.filter(({ date }) => date === FIRST_DATE);
  // One of the soils is made from the first date, so that none is scored on it.
  const later = writeRows(
    "later.csv",
    readings.filter(({ date }) => date > FIRST_DATE),
  );
  const plots = [...new Set(layers.map(({ plot }) => plot))];
  // By name, p01 to p08 against p09 to p16: each half has two plots of each of the 16 irrigation totals.
  const [fitted, heldOut] = [plots.filter((plot) => plot < "p09"), plots.filter((plot) => plot >= "p09")];

  function profileMean(rows, name, column) {
    const share = ({ top_cm, bottom_cm }) => Math.max(0, Math.min(bottom_cm, PROFILE_CM) - top_cm) / PROFILE_CM;
    return sum(rows.filter(({ plot }) => plot === name).map((layer) => share(layer) * layer[column]));
  }
  const listedCapacity = (name) => profileMean(layers, name, "theta_fc");
  const firstMoisture = (name) => profileMean(firstReadings, name, "theta_m3_m3");

  /** A case for each plot, with its listed available water, in place of a fitted field capacity. */
  function ownSoils(capacityOf) {
    const { "field.soils.0.field_capacity": _, ...over } = parseYaml(readFileSync(SCENARIO, "utf8")).calibrate.over;
    const cases = plots.map((name) => {
      const wilting = profileMean(layers, name, "theta_wp");
      const set = {
        "field.soils.0.field_capacity": capacityOf(name),
        "field.soils.0.awhc": listedCapacity(name) - wilting,
        "field.soils.0.residual": wilting / 2,
      };
      return { name, set };
    });
    return { cases, "calibrate.over": over };
  }
  const SOILS = { listed: ownSoils(listedCapacity), shared: {}, "first-reading": ownSoils(firstMoisture) };

  /** The error with no model: the fitted plots' mean on each date, moved by a plot's own offset. */
  function errorOfMeans(seen, unseen, offsetOf) {
    const level = ({ measured, treatment }) => measured - offsetOf(treatment);
    const meanOn = (day) => mean(seen.filter(({ date }) => date === day).map(level));
    return rootMeanSquare(unseen.map((row) => meanOn(row.date) - level(row)));
  }

  const runs = Object.keys(SOILS).flatMap((soil) => ["fao56", "three-layer"].map((model) => [soil, model]));
  test.each(runs)("with the %s soil on %s, a fit to half lowers the error on the rest", async (soil, model) => {
    const set = { ...SOILS[soil], "field.soil_model": model, "calibrate.observations.0.file": later };
    const result = await fit(SCENARIO, { ...set, "calibrate.treatments": fitted });
    const values = Object.fromEntries(rowsOf(result.parameters).map((row) => [row.parameter, row.written]));
    // Only the stage before the fit is read from these, so the held-out plots shape nothing.
    const scoring = { ...set, "calibrate.treatments": heldOut, "calibrate.evaluations": 10 };
    const unfitted = await fit(SCENARIO, scoring);
    const before = scoreOf(unfitted, "moisture", "before");
    const after = scoreOf(await fit(SCENARIO, { ...scoring, ...values }), "moisture", "before");

    const offsetOf = (name) => (soil === "first-reading" ? 10 * PROFILE_CM * firstMoisture(name) : 0);
    const noModel = errorOfMeans(rowsOf(result.predictions), rowsOf(unfitted.predictions), offsetOf);
    const scores = [
      ...rowsOf(result.scores),
      { ...before, stage: "held out, before" },
      { ...after, stage: "held out, after" },
      { variable: "moisture", stage: "held out, no model", rmse: noModel },
    ];
    print(`Cotton scores, ${soil} soil, ${model}`, scores, SCORES);
    print(`Cotton parameters, ${soil} soil, ${model}`, rowsOf(result.parameters), PARAMETERS);

    expect([result.search.groups, unfitted.search.groups]).toEqual([32, 32]);
    expect(after.rmse).toBeLessThan(before.rmse);
  });
});

// A date with no year means the same in every season, however long that season turns out to be.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeProblem, InputError } from "../../src/base/problem.js";
import { calendarDate, dayNumber, isoDate } from "../../src/math/calendar.js";
import { develop } from "../../src/model/crop/span.js";
import { daysAfterPlanting } from "../../src/model/season-date.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, weatherCsv } from "../support/scenario.js";

/** Degrees over a base of 10 °C, on every day of each year from 2002. The years 2004 and 2008 are leap years. */
const WARMTH = [10, 6, 15, 8, 20, 7, 12, 9];
const YEARS = [2003, 2004, 2005, 2006, 2007, 2008];
const FILES = {
  "weather.csv": weatherCsv(
    (day) => {
      const mean = 10 + WARMTH[calendarDate(dayNumber(2002, 1, 1) + day).year - 2002];
      return { tmin_c: mean - 3 - (day % 3) / 2, tmax_c: mean + 3 + (day % 3) / 2 };
    },
    { from: [2002, 1, 1], days: dayNumber(2010, 1, 1) - dayNumber(2002, 1, 1) },
  ),
};

const quarters = (total, unit) =>
  Object.fromEntries(["initial", "development", "mid", "late"].map((stage) => [stage, `${total / 4} ${unit}`]));
const inDays = (days) => ({ "crop.stages": quarters(days, "d") });
const inHeat = (sum) => ({ "crop.stages": null, "crop.degree_days": { base: "10 C", ...quarters(sum, "Cd") } });
const SITE = {
  version: 2,
  weather: { file: "weather.csv", reference: "alfalfa", years: YEARS },
  field: { soil_model: "fao56", lumped: true, soils: [{ texture: "loam" }] },
  system: { type: "ideal" },
};

describe("a yearly date falls in the same calendar year, counted from planting, whichever years are run", () => {
  /** Days past the 365th come round again. */
  const yearly = (day) => isoDate(dayNumber(2001, 1, 1) + (day % 365)).slice(5);
  const anyDay = fc.noBias(fc.integer({ min: 0, max: 364 }));
  const lengths = fc.oneof(
    fc.integer({ min: 10, max: 85 }).map((quarter) => inDays(4 * quarter)),
    fc.integer({ min: 10, max: 35 }).map((quarter) => inHeat(40 * quarter)),
  );
  const madSteps = (...dates) => dates.map((date, i) => ({ date, value: 0.3 + 0.2 * i }));

  // For each role: its settings, given the date and two others in the season, and the dates that the model is given.
  test.each([
    ["start", (date) => ({ "management.start": date }), ({ management }) => [management.start]],
    ["stop", (date) => ({ "management.stop": date }), ({ management }) => [management.stop]],
    [
      "the first dated MAD",
      (date, [inside]) => ({ "management.mad": madSteps(date, inside) }),
      ({ management }) => management.madSteps.map(({ date }) => date),
    ],
    [
      "a later dated MAD",
      (date, [inside]) => ({ "management.mad": madSteps(inside, date) }),
      ({ management }) => management.madSteps.map(({ date }) => date),
    ],
    [
      "a point of a curve",
      (date, inside) => ({ "crop.kcb": null, "crop.curve": [...inside, date].map((day) => ({ date: day, kc: 0.8 })) }),
      ({ crop }) => crop.curve.points.map(({ date }) => date),
    ],
  ])("%s", async (_, settingsOf, datesOf) => {
    /** For each year, how many years after planting the dates fall. Nothing if they are refused. */
    async function yearsOn(set, years) {
      const scenario = await buildScenario({ ...SITE, ...set, "weather.years": years }, FILES).catch((error) => {
        if (!(error instanceof InputError && /Move it (earlier|later)/.test(error.message))) throw error;
      });
      const setup = scenario?.grid.strategies[0].setup;
      return setup?.years.map((year) => {
        const season = develop(setup.crop, scenario.weathers[0], year);
        return datesOf(setup).map((date) => calendarDate(season.first + daysAfterPlanting(date, season)).year - year);
      });
    }

    const cases = [anyDay, anyDay, lengths, fc.subarray(YEARS, { minLength: 1, maxLength: 3 })];
    const property = fc.asyncProperty(...cases, async (planting, day, length, some) => {
      const inside = [yearly(planting + 5), yearly(planting + 15)];
      fc.pre(!inside.includes(yearly(day)));
      const set = { "crop.planting": yearly(planting), ...length, ...settingsOf(yearly(day), inside) };
      const all = await yearsOn(set, YEARS);
      // A start after every season, or a stop before them, is refused whichever years are run.
      if (!all) return void expect(await yearsOn(set, some)).toBeUndefined();
      for (const each of [...all, ...((await yearsOn(set, some)) ?? [])]) expect(each).toEqual(all[0]);
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });
});

// By hand from WARMTH: 1,200 °C·d take 200 days in 2003, and 80, 150, 60, 172 and 100 days in the years after it.
describe("seasons of 60 to 200 days from 25 April", () => {
  const SEASONS = { ...SITE, "crop.planting": "04-25", ...inHeat(1200) };
  const under = (management) => ({ ...SEASONS, management });
  const resultsOf = async (management) => rowsOf((await sweepScenario(under(management), FILES)).results);
  const warningsFor = async (management) =>
    (await buildScenario(under(management), FILES)).grid.warnings.map(describeProblem).join("\n");

  test.each([{ start: "01-01" }, { stop: "12-31" }, { start: "01-01", stop: "12-31" }])(
    "%j is no limit",
    async (limits) => {
      const unlimited = await resultsOf({});
      expect(unlimited.map(({ applied_mm }) => applied_mm > 0)).toEqual(YEARS.map(() => true));
      expect(await resultsOf(limits)).toEqual(unlimited);
    },
  );

  test("dated MADs from New Year to New Year's Eve keep their order", async () => {
    const mad = [
      { date: "01-01", value: "60%" },
      { date: "06-01", value: "30%" },
      { date: "12-31", value: "90%" },
    ];
    const days = rowsOf((await runScenario(under({ mad }), FILES)).daily);
    expect(new Set(days.map(({ date }) => date.slice(0, 4))).size).toBe(YEARS.length);
    expect(days.filter(({ date, mad }) => mad !== (date.slice(5) < "06-01" ? 0.6 : 0.3))).toEqual([]);
  });

  test("a start before planting gets a warning", async () => {
    expect(await warningsFor({ start: "04-01" })).toMatch(/management.start: 04-01 is before planting on .*no pass/);
    expect(await warningsFor({ start: "04-01" })).not.toContain("turns");
    expect(await warningsFor({ start: "04-01", interval: "7 d" })).toContain("turns still count from it");
    expect(await warningsFor({ start: "04-25" })).toBe("");
  });

  test("a start after the end of some seasons gets a warning that counts them", async () => {
    // 20 July is day 87, which the seasons of 80 and 60 days do not reach.
    expect(await warningsFor({ start: "07-20" })).toContain("07-20 is after the end of 2 of the 6 seasons");
    const dry = (await resultsOf({ start: "07-20" })).filter(({ applied_mm }) => applied_mm === 0);
    expect(dry.map(({ year }) => year)).toEqual([2004, 2006]);
  });

  test("a start after the end of all of them is refused", async () => {
    await expect(warningsFor({ start: "12-01" })).rejects.toThrow(/management.start: 12-01 is after the season/);
  });
});

test("in a season across New Year, a start and a stop in spring are in the year after planting", async () => {
  const management = { interval: "10 d", depth: "20 mm", start: "03-01", stop: "03-31" };
  const set = { ...SITE, "crop.planting": "10-01", ...inDays(280), management };
  const passes = rowsOf((await runScenario(set, FILES)).irrigations).map(({ date }) => date);
  expect(passes).toEqual(YEARS.flatMap((year) => ["01", "11", "21", "31"].map((day) => `${year + 1}-03-${day}`)));
});

// Expected values are those printed in Azhar (2001) and Gleason (2013).
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { average } from "../../src/math/fit-statistics.js";
import { prepareOptions, weatherSchema } from "../../src/scenario/sections/weather.js";
import { rankingScore } from "../../src/weather/compare/agreement.js";
import { compareEt } from "../../src/weather/compare/compare.js";
import { prepareWeather } from "../../src/weather/prepare.js";
import { expectNear } from "../support/near.js";

const text = (name) => readFileSync(new URL(`../../../shared/data/published/${name}.csv`, import.meta.url), "utf8");
const rows = (name) => parse(text(name), { columns: true, cast: true });
const prepare = (csv, settings, need = "required") =>
  prepareWeather(Buffer.from(csv), "test.csv", prepareOptions(weatherSchema.parse(settings)), need);

describe("nine days at Tatura (figures A.5, A.8 and A.9)", () => {
  /** Table 3.7's multipliers, in its order of rank. */
  const METHODS = {
    M_Y: ["penman-meyer", 1],
    RAD: ["fao24-radiation", 0.97],
    McI: ["mcilroy", 1.13],
    W_H: ["penman-watts-hancock", 1.21],
    SEV: ["pan", 1.1],
    RIT: ["ritchie", 1.22],
    P_M: ["penman-monteith-net", 1.4],
    PEV: ["fao24-pan", 1.4],
    IHA: ["hargreaves-deficit", 1.36],
    HAR: ["hargreaves-clear-sky", 1.63],
    MANUAL: ["file", 1],
  };
  const SITE = {
    latitude: -36.44,
    elevation: "114 m",
    pan: { fetch: "100 m", surroundings: "green" },
    et_constants: { monthly_humidity: "49%", daytime_wind: "15 km/h", mcilroy_wind: { intercept: 0.44, slope: 0.32 } },
  };
  const expected = rows("azhar-tatura-eto-expected");
  const by = (codes) => {
    const et_method = codes.map((code) => ({ method: METHODS[code][0], multiplier: METHODS[code][1] }));
    return prepare(text("azhar-tatura-weather-1990"), { ...SITE, et_method });
  };

  test.each(Object.keys(METHODS).slice(0, 10))("%s is within 0.1 mm, and missing on the same days", async (code) => {
    const { eto_mm } = (await by([code])).record.values;
    expect([...eto_mm].map(Number.isNaN)).toEqual(expected.map((row) => row[code] === ""));
    expectNear(eto_mm, Object.fromEntries(expected.flatMap((row, day) => (row[code] ? [[day, row[code]]] : []))), 0.1);
  });

  test("the priority list picks the published method each day", async () => {
    const { record, etByDay } = await by(Object.keys(METHODS));
    expect(etByDay).toEqual(expected.map((row) => METHODS[row.selected_method][0]));
    expectNear(
      record.values.eto_mm,
      expected.map((row) => row.selected_mm),
      0.1,
    );
  });
});

describe("Azhar's statistics", () => {
  const table = rows("azhar-eto-method-stats");
  const errors = (row, part) => ({ raw: row[`${part}_see_raw`], calibrated: row[`${part}_see_cal`] });
  const score = (row) => rankingScore(errors(row, "all"), errors(row, "peak"));

  test("table 3.4's score follows for eight of ten methods; the other two are misprinted", () => {
    const missed = table.filter((row) => row.site === "Aspendale" && Math.abs(score(row) - row.seew_published) > 0.005);
    expect(missed.map(({ method }) => method)).toEqual(["W_H", "RAD"]);
  });

  test("the scores give the published ranks, but for McIlroy and FAO-24 radiation at Tatura", () => {
    // Inland, Penman-Meyer is what the rest are compared with: it has rank 1 and no row.
    const rank = (row) =>
      table.filter((other) => other.site === row.site && score(other) <= score(row)).length +
      (row.site === "Aspendale" ? 0 : 1);
    const moved = table.filter((row) => rank(row) !== row.rank_published);
    expect(moved.map(({ site, method }) => `${site} ${method}`)).toEqual(["Tatura McI", "Tatura RAD"]);
  });

  test("the means of table 5.1 are table 5.2", () => {
    const cycles = rows("azhar-smc-validation-stats");
    const means = Object.fromEntries(
      Object.keys(cycles[0]).map((name) => [name, average(cycles.map((row) => row[name]))]),
    );
    expectNear(
      means,
      { r2: 0.97, ae_pct_vol: 0.07, aae_pct_vol: 1.04, rmse_pct_of_mean: 3.17, ef: 0.79, crm: 0.002 },
      0.005,
    );
  });
});

describe("the atmometer at Rocky Ford (table A2)", () => {
  const study = async (keep) => {
    const [header, ...lines] = text("colorado_atmometer_daily").split("\n");
    const prepared = await prepare([header, ...lines.filter(keep)].join("\n"), {}, "by-caller");
    return compareEt(prepared, { seed: 1 }).summary.gauges[0];
  };

  test("2009 gives the statistics of tables 2-1, 2-2 and 2-7", async () => {
    const { readings, blocks } = await study((line) => line.startsWith("2009"));
    expectNear(readings, { n: 106, min_mm_d: 0.51, max_mm_d: 10.41, mean_mm_d: 5.9 }, 0.005);
    const published = rows("colorado_atmometer_multiday").filter(({ year }) => year === 2009);
    expect(blocks.slice(1).map(({ days, n }) => [days, n])).toEqual(published.map(({ days, n }) => [days, n]));
    const sums = blocks.slice(1).map(({ days, mean_mm_d }) => days * mean_mm_d);
    expect(sums[0]).toBeCloseTo(11.8, 2);
    expectNear(
      sums,
      published.map((row) => row.etgage_sum_mm),
      0.1,
    );
  });

  test("of 469 readings only the 37 mm is flagged, which leaves the published maximum", async () => {
    const { readings, flagged } = await study(() => true);
    expect(flagged).toEqual([{ gauge: "atmometer", date: "2008-07-26", reading_mm: 37.08, reason: "above-limit" }]);
    expect(readings).toMatchObject({ n: 468, max_mm_d: 12.45 });
  });
});

import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { dayNumber, isoDate } from "../../src/math/calendar.js";
import { interpolate } from "../../src/math/numbers.js";
import { fitRows } from "../../src/studies/crop-curve/summary.js";
import { fitReadings, polynomialAt } from "../support/readings.js";
import { rowsOf, weatherCsv } from "../support/scenario.js";

const text = (path) => readFileSync(new URL(`../../../shared/data/${path}`, import.meta.url), "utf8");
const table = (path) => parse(text(path), { columns: true, cast: true });
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("hybrid poplar, Gochis (1998)", () => {
  // The thesis prints no readings. These are made from its curves, and must lead back to its tables.
  const CURVES = {
    1: [0.10752399, 0.031607922, -0.000743],
    2: [0.22882615, 0.027092706, -0.00042699031],
    3: [0.072204677, 0.063075833, -0.001457],
  };
  const weekEtrMm = (week) => 10 * polynomialAt([0.21931, 0.67265, -0.02022], week);
  const weather = weatherCsv((day) => ({ etr_mm: weekEtrMm(Math.floor(day / 7) + 1) / 7, rain_mm: 0 }), {
    from: [1997, 4, 1],
    days: 217,
  });
  const stand = (age, site, weeks) =>
    Array.from({ length: weeks + 1 }, (_, week) => ({
      site,
      age,
      date: isoDate(dayNumber(1997, 3, 31) + 7 * week),
      storage_mm: 200 + (week % 2),
      irrigation_mm: week && polynomialAt(CURVES[age], week) * weekEtrMm(week) + (week % 2 ? 1 : -1),
    }));
  const fit = (rows) => fitReadings(rows, { start: "04-01", degree: 2, group: "age" }, weather);
  async function weeksByAge() {
    const rows = rowsOf((await fit([1, 2, 3].flatMap((age) => stand(age, `S${age}`, 31)))).intervals);
    return [1, 2, 3].map((age) => [age, rows.filter(({ group }) => group === String(age))]);
  }

  test("the 90 weekly Kc of Table 4.3.1", async () => {
    const published = table("published/poplar_weekly_kc.csv");
    expect(published).toHaveLength(30);
    for (const [age, weeks] of await weeksByAge())
      expect(weeks.slice(0, 30).map(({ fitted_kc }) => Number(fitted_kc.toFixed(2)))).toEqual(
        published.map((row) => row[`kc_age${age}`]),
      );
  });

  test("Table 4.4.1, whose months are groups of weeks", async () => {
    const published = table("published/poplar_monthly_et.csv");
    const edges = [0, 5, 10, 15, 20, 25, 29, 31];
    for (const [age, weeks] of await weeksByAge()) {
      const columns = [
        ["etr_cm", 129.8, weeks.map((week) => week.reference_et_mm / 10)],
        [
          `et_age${age}_cm`,
          [50.2, 69.7, 82.6][age - 1],
          weeks.map((week) => (week.fitted_kc * week.reference_et_mm) / 10),
        ],
      ];
      for (const [name, season, cm] of columns) {
        const misses = published.map((row, i) => Math.abs(sum(cm.slice(edges[i], edges[i + 1])) - row[name]));
        expect(Math.max(...misses), name).toBeLessThanOrEqual(0.07);
        expect(Math.abs(sum(cm) - season), name).toBeLessThanOrEqual(0.15);
      }
    }
  });

  test("the shares of weeks kept, of Table 4.1.1", async () => {
    const counts = { 1: [100, 209], 2: [83, 176], 3: [66, 116] };
    const rows = Object.entries(counts).flatMap(([age, [kept, all]]) =>
      Array.from({ length: all }, (_, i) =>
        stand(age, `S${age}-${i}`, 1 + (i % 30))
          .slice(-2)
          .map((row) => ({ ...row, exclude: i >= kept })),
      ).flat(),
    );
    expect(
      fitRows(await fit(rows))
        .slice(1)
        .map((row) => row[2]),
    ).toEqual(["49.7", "47.8", "47.2", "56.9"]);
  });
});

test("treatment 1 of the maize trial, beside the literature, is as docs/validation.md has it", async () => {
  const own = (name) => table(`maize-trial-2012/${name}.csv`).filter(({ treatment }) => treatment === 1);
  const irrigations = own("irrigation");
  // Readings are of the morning, before that day's irrigation.
  const rows = own("measured_depletion").map(({ date, depletion_to_105cm_mm }, i, all) => ({
    date,
    depletion_mm: depletion_to_105cm_mm,
    irrigation_mm: sum(
      irrigations.filter((pass) => pass.date >= all[i - 1]?.date && pass.date < date).map((pass) => pass.depth_mm),
    ),
  }));
  const set = { start: "04-30", degree: 3, "readings.time": "morning" };
  const result = await fitReadings(rows, set, text("maize-trial-2012/weather.csv"));

  const weather = table("maize-trial-2012/weather.csv").filter(({ date }) => date >= "2012-04-30");
  const emergence = weather.findIndex(({ date }) => date === own("canopy").find((row) => row.cover_fraction > 0).date);
  const heat = (day) =>
    sum(weather.slice(emergence, day).map(({ tmin_c, tmax_c }) => Math.max(0, (tmin_c + tmax_c) / 2 - 10)));
  const curves = {
    fitted: (day) => polynomialAt(result.coefficients, day),
    // Tables 11 and 12, second-hand, over 1.3 for alfalfa. Eq. 62 adds 0.1 in mid-season at 2.5 m/s and 20% humidity.
    fao56: (day) =>
      interpolate(
        [
          [30, 0.3],
          [70, 1.3],
          [120, 1.3],
          [170, 0.35],
        ],
        day,
      ) / 1.3,
    // Gleason (2013), Table 1-3.
    colorado: (day) =>
      interpolate(
        [
          [0.2, 0.25],
          [0.4, 1],
          [0.7, 1],
          [1, 0.3],
        ],
        heat(day) / 1389,
      ),
    // Stegman et al. (1977), on Jensen-Haise, which a Penman equation exceeded by 10.5%.
    northDakota: (day) =>
      polynomialAt([0.1814466119, -1.877271e-4, 7.004694e-4, -9.3707e-6, 3.12e-8], day - emergence) / 1.105,
  };
  const kcs = Object.values(curves);
  const lines = [30, 45, 60, 75, 90, 105, 120, 135].map(
    (day) => `| ${day} | ${kcs.map((kc) => kc(day).toFixed(2)).join(" | ")} |`,
  );
  const useMm = (kc) => sum(weather.map(({ etr_mm }, day) => (day >= 30 && day <= 135 ? kc(day) * etr_mm : 0)));
  lines.push(`| ET of days 30-135, mm | ${kcs.map((kc) => useMm(kc).toFixed(0)).join(" | ")} |`);
  const page = readFileSync(new URL("../../docs/validation.md", import.meta.url), "utf8");
  expect(page).toContain(lines.join("\n"));
  const unjoined = await fitReadings(
    rows,
    { ...set, "readings.shortest": "1 d" },
    text("maize-trial-2012/weather.csv"),
  );
  for (const { curve } of [result, unjoined])
    expect(page).toContain(`peaks at ${Math.max(...curve.fitted_kc).toFixed(2)}`);
  expect(page).toContain(`keeps ${result.fits[0].kept} of ${result.fits[0].intervals} intervals`);
});

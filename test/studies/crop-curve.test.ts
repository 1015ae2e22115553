import { describe, expect, test } from "vitest";
import { isoDate } from "../../src/math/calendar.js";
import { adjustedR2, fRatio } from "../../src/math/least-squares.js";
import { interpolate } from "../../src/math/numbers.js";
import { renderCropCurveReport } from "../../src/studies/crop-curve/report.js";
import { conductivity, sliceWater, suctionMm } from "../../src/studies/crop-curve/transect.js";
import { dayWeather, fitReadings, polynomialAt, START, trueKc, WEATHER, weeklyReadings } from "../support/readings.js";
import { rowsOf, weatherCsv } from "../support/scenario.js";

const DAYS = [...Array(140).keys()];
const worst = (kc, truth = trueKc) => Math.max(...DAYS.map((day) => Math.abs(kc(day) - truth(day))));
const errorOf = ({ coefficients }, truth) => worst((day) => polynomialAt(coefficients, day), truth);
const leftOut = ({ intervals }) =>
  rowsOf(intervals).flatMap(({ screened }, row) => (screened ? [[row + 1, screened]] : []));
const warningsOf = ({ manifest }) => manifest.warnings.join("\n");
const changed = (week, change) => weeklyReadings().map((row, i) => (i === week ? { ...row, ...change } : row));
/** The sand of Gochis (1998). */
const SAND = { saturation: 0.3464, residual: 0.0509, ksat: "16 cm/d", alpha_per_cm: 0.07, n: 1.6 };

describe("a known curve", () => {
  test("is recovered from weekly readings, with its water use", async () => {
    const result = await fitReadings(weeklyReadings());
    expect(errorOf(result)).toBeLessThan(1e-4);
    expect(result.manifest.warnings).toEqual([]);
    const used = (days) => days.reduce((sum, day) => sum + trueKc(day) * dayWeather(day).etr_mm, 0);
    expect(result.seasonal.et_mm[0]).toBeCloseTo(used(DAYS), 2);
    expect(rowsOf(result.monthly)[1]).toMatchObject({
      month: 6,
      days: 30,
      et_mm: expect.closeTo(used(DAYS.slice(31, 61)), 2),
    });
  });

  test("lies within the bands under noise, and the draining weeks stand out from storage alone", async () => {
    const drained = (week) => ([4, 11, 12].includes(week) ? 35 : 0);
    const covered = [];
    for (let seed = 1; seed <= 20; seed++) {
      const result = await fitReadings(weeklyReadings({ noiseMm: 1.5, seed, drained }));
      expect(leftOut(result)).toEqual(expect.arrayContaining([4, 11, 12].map((week) => [week, "outlier"])));
      expect(result.fits[0].kept).toBeGreaterThanOrEqual(16);
      const curve = rowsOf(result.curve).map((row) => ({ ...row, truth: trueKc(row.crop_age) }));
      expect(curve.filter((row) => row.truth < row.prediction_low || row.truth > row.prediction_high)).toEqual([]);
      covered.push(...curve.map((row) => row.truth >= row.kc_low && row.truth <= row.kc_high));
    }
    expect(covered.filter(Boolean).length / covered.length).toBeGreaterThanOrEqual(0.95);
  });

  test("is recovered from noisy profiles, whose wet bottom marks the draining weeks", async () => {
    const rows = weeklyReadings({ noiseMm: 1, drained: (week) => ([8, 9].includes(week) ? 30 : 0) }).flatMap(
      ({ storage_mm, ...row }, week) => {
        // The slices are 450, 300, 300, 300 and 150 mm thick.
        const deep = week === 8 ? 0.23 : 0.1;
        const upper = (storage_mm - 450 * deep) / 1050;
        return [30, 60, 90, 120, 150].map((depth_cm) => ({
          ...row,
          depth_cm,
          moisture_pct: 100 * (depth_cm > 90 ? deep : upper),
        }));
      },
    );
    const result = await fitReadings(rows, { soil: SAND });
    expect(leftOut(result)).toEqual([
      [8, "drainage"],
      [9, "drainage"],
    ]);
    for (const row of rowsOf(result.curve))
      expect(Math.abs(row.fitted_kc - trueKc(row.crop_age))).toBeLessThan(row.kc_high - row.fitted_kc);
  });

  test("in four stages is recovered", async () => {
    const kc = (day) =>
      interpolate(
        [
          [20, 0.25],
          [55, 1],
          [100, 1],
          [140, 0.4],
        ],
        day,
      );
    const { fits, curve } = await fitReadings(weeklyReadings({ kc }), { shape: "stages", degree: null });
    expect(fits[0].stages.lengths).toEqual({ initial: 20, development: 35, mid: 45, late: 40 });
    expect(worst((day) => curve.fitted_kc[day], kc)).toBeLessThan(1e-4);
  });

  test("in degree days is recovered", async () => {
    const heat = (day) => (Math.max(10, dayWeather(day).tmin_c) + Math.min(30, dayWeather(day).tmax_c)) / 2 - 10;
    const truth = [0.2, 0.0025, -2e-6];
    const kc = (day) =>
      polynomialAt(
        truth,
        DAYS.slice(0, day).reduce((sum, past) => sum + heat(past), 0),
      );
    const { coefficients } = await fitReadings(weeklyReadings({ kc }), { degree: 2, "degree_days.base": "10 C" });
    expect(coefficients.map((c, i) => c / truth[i])).toEqual(truth.map(() => expect.closeTo(1, 4)));
  });

  test("of each group is recovered, though the groups share a site's name", async () => {
    const young = (day) => trueKc(day) / 2;
    const rows = [young, trueKc].flatMap((kc, i) => weeklyReadings({ kc }).map((row) => ({ ...row, age: `<b>${i}` })));
    const result = await fitReadings(rows, { group: "age" });
    expect(result.fits.map(({ group }) => group)).toEqual(["", "<b>0", "<b>1"]);
    [(day) => 0.75 * trueKc(day), young, trueKc].forEach((kc, i) => {
      expect(errorOf(result.fits[i], kc)).toBeLessThan(1e-4);
    });
    expect(renderCropCurveReport(result)).not.toContain("<b>");
  });

  test("is recovered from depletion read the next morning, with irrigation over part of the ground", async () => {
    const rows = weeklyReadings().map(({ storage_mm, irrigation_mm }, week) => ({
      date: isoDate(START + 7 * week),
      depletion_cm: (250 - storage_mm) / 10,
      irrigation_mm: irrigation_mm / 0.8,
    }));
    expect(errorOf(await fitReadings(rows, { readings: { time: "morning", irrigated_area: "80%" } }))).toBeLessThan(
      1e-4,
    );
  });
});

describe("screens", () => {
  test("name impossible gains, heavy rain and its aftermath, and the user's own exclusions", async () => {
    const rows = weeklyReadings().map((row, week) => ({
      ...row,
      rain_mm: week === 10 ? 60 : "",
      exclude: week === 2 ? "yes" : "",
    }));
    rows[11].storage_mm = rows[10].storage_mm - 1;
    rows[20].storage_mm += 100;
    expect(leftOut(await fitReadings(rows))).toEqual([
      [2, "excluded"],
      [10, "heavy-rain"],
      [11, "after-heavy-rain"],
      [20, "impossible-gain"],
    ]);
  });

  test("keep out what comes before the start or after the end", async () => {
    const early = await fitReadings(weeklyReadings(), { start: "05-15" });
    expect(leftOut(early)).toEqual([1, 2].map((week) => [week, "out-of-season"]));
    expect(early.coefficients[0]).toBeCloseTo(trueKc(14), 4);
    expect(leftOut(await fitReadings(weeklyReadings(), { end: "09-10" }))).toEqual([[20, "out-of-season"]]);
  });

  test("keep out days with no weather, and say so", async () => {
    const result = await fitReadings(weeklyReadings(), {}, WEATHER.replace(/^2001-05-10.*\n/m, ""));
    expect(leftOut(result)).toEqual([[2, "no-weather"]]);
    expect(warningsOf(result)).toMatch(/lacking for 1 of the intervals/);
  });
});

describe("untidy readings", () => {
  test("too few for the degree are refused, however many sites share the dates", async () => {
    await expect(fitReadings(weeklyReadings({ weeks: 4 }))).rejects.toThrow(
      /Too few intervals for degree 3: it takes 5.* 4 of 4.*lower --degree/,
    );
    await expect(fitReadings([..."ABC"].flatMap((site) => weeklyReadings({ site, weeks: 3 })))).rejects.toThrow(
      /at least 4 dates/,
    );
  });

  test("out of order are sorted, and a repeat counts once", async () => {
    const rows = weeklyReadings();
    const result = await fitReadings([...rows.toReversed(), rows[3]]);
    expect(result.intervals).toEqual((await fitReadings(rows)).intervals);
    expect(warningsOf(result)).toMatch(/readings.csv:23: .*2001-05-21 repeats/);
  });

  test("that disagree on a date are refused, with both lines", async () => {
    await expect(fitReadings(changed(4, { date: "2001-05-21" }))).rejects.toThrow(/csv:6: .*another reading on line 5/);
  });

  test("with a depth or a value missing are bridged, irrigation included", async () => {
    const rows = weeklyReadings().flatMap(({ storage_mm, ...row }) =>
      [0, 50].map((top_cm) => ({ ...row, top_cm, bottom_cm: top_cm + 50, moisture_pct: storage_mm / 10 })),
    );
    const result = await fitReadings(rows.toSpliced(21, 1));
    expect(warningsOf(result)).toMatch(/2001-07-09 lacks a reading.*depth of 750 mm/);
    for (const bridged of [result, await fitReadings(changed(10, { storage_mm: "" }))]) {
      expect(bridged.intervals.days[9]).toBe(14);
      expect(errorOf(bridged)).toBeLessThan(1e-4);
    }
    await expect(fitReadings(rows.map(({ top_cm, ...row }) => row))).rejects.toThrow(/no depth.*Add depth_cm/);
  });

  test("a day or two apart are joined, irrigation included", async () => {
    const rows = changed(11, { irrigation_mm: weeklyReadings()[11].irrigation_mm - 10 });
    rows.push({ site: "A", date: "2001-07-11", storage_mm: 260, irrigation_mm: 10 });
    const joined = await fitReadings(rows);
    expect(joined.intervals).toEqual((await fitReadings(weeklyReadings())).intervals);
    expect(warningsOf(joined)).toMatch(/under 5 d.*1 of them/);
    expect(leftOut(await fitReadings(rows, { "readings.shortest": "1 d" }))).toEqual([
      [11, "impossible-gain"],
      [12, "outlier"],
    ]);
  });

  test("under a misspelled site are pointed out", async () => {
    expect(warningsOf(await fitReadings(changed(4, { site: "a" })))).toMatch(/csv:6: Site "a" .* only visit/);
  });

  test("settings are checked together", async () => {
    await expect(fitReadings(weeklyReadings(), { degree: null, "screen.rian": "5 mm", start: "5/1" })).rejects.toThrow(
      /start.*\n.*screen.rian.*rain.*\n.*degree is missing/,
    );
  });
});

describe("the derived values of Gochis (1998)", () => {
  const weather = weatherCsv(() => ({ etr_mm: 65 / 7, rain_mm: 0 }));
  const transect = (site, ratios, more = () => ({})) =>
    ratios.flatMap((ratio, week) =>
      [0, 2, 4, 6, 8, 10].flatMap((position_ft) =>
        [1, 2, 3, 4, 5].map((depth_ft) => ({
          site,
          date: isoDate(START + 7 * week),
          position_ft,
          depth_ft,
          count_ratio: typeof ratio === "number" ? ratio : ratio(depth_ft),
          irrigation_cm: 4,
          ...more(week),
        })),
      ),
    );
  const fit = (rows, set) => fitReadings(rows, { degree: 0, probe: { intercept: 0, slope: 0.5 }, ...set }, weather);

  test("storage, ET, Kc and the drainage screen", async () => {
    const layout = { positions: [0, 3048], bottoms: [1524] };
    expect(sliceWater([[0.15], [0.15]], layout)[0]).toBeCloseTo(228.6, 9);
    const rows = [...transect("dry", [0.3, 0.29, 0.28]), ...transect("wet", [0.44, 0.43])];
    const [dry, , wet] = rowsOf((await fit(rows, { soil: SAND })).intervals);
    expect(dry).toMatchObject({
      et_mm: 47.62,
      measured_kc: expect.closeTo(0.7326, 4),
      bottom_flux_mm: expect.closeTo(0.278, 3),
      screened: "",
    });
    expect(wet).toMatchObject({ bottom_flux_mm: expect.closeTo(7.09, 2), screened: "drainage" });
  });

  test("suction and conductivity", () => {
    expect(suctionMm(0.14135, SAND) / 1000).toBeCloseTo(1, 3);
    expect(conductivity(0.14135, { ...SAND, ksat: 160 })).toBeCloseTo(0.02316, 4);
  });

  test.each([
    [0.17538915, 71, 0.13846628, 7.23157],
    [0.28396104, 71, 0.2518996, 13.48345],
    [0.44673376, 51, 0.4114189, 19.378754],
  ])("adjusted R² and F from an R² of %d", (r2, count, adjusted, f) => {
    // The thesis's adjusted R² gives up one more degree of freedom than is usual.
    expect(adjustedR2(r2, count, 4)).toBeCloseTo(adjusted, 7);
    expect(fRatio(r2, count, 3)).toBeCloseTo(f, 4);
  });

  test("uneven tubes weigh by the ground they stand for", () => {
    // Trapezoids: (100 × 0.25 + 300 × 0.15) / 400.
    expect(sliceWater([[0.3], [0.2], [0.1]], { positions: [0, 100, 400], bottoms: [1000] })[0]).toBeCloseTo(175, 9);
  });

  test("the errors from calibration and from sites", async () => {
    // By hand: slope 0.5, residuals 0.01, -0.02, 0.01, so the slope's variance is 0.0006 / 0.08.
    const pairs = [
      [0.2, 0.11],
      [0.4, 0.18],
      [0.6, 0.31],
    ].map(([count_ratio, moisture]) => ({ count_ratio, moisture }));
    const rows = [...transect("A", [0.3, 0.29]), ...transect("B", [0.3, 0.27])];
    const [calibration, sites] = [1524 * 0.02 * Math.sqrt(0.0075), 7.62];
    for (const probe of [{ pairs }, { intercept: 0, slope: 0.5, slope_se: Math.sqrt(0.0075) }]) {
      expect(rowsOf((await fit(rows, { probe })).errors)[0]).toMatchObject({
        calibration_se_mm: expect.closeTo(calibration, 5),
        site_se_mm: sites,
        et_se_mm: expect.closeTo(Math.hypot(calibration, sites), 5),
      });
    }
  });

  test("a spare probe has its own line", async () => {
    const rows = transect("A", [0.3, 0.58, 0.28], (week) => ({ probe: week === 1 ? "spare" : "main" }));
    const probe = [
      { name: "main", intercept: 0, slope: 0.5 },
      { name: "spare", intercept: 0, slope: 0.25 },
    ];
    expect([...(await fit(rows, { probe })).intervals.et_mm]).toEqual([47.62, 47.62]);
    await expect(fit(rows, { probe: probe[0] })).rejects.toThrow(/"spare" has no calibration line/);
  });

  test("the depth of extraction follows the drying", async () => {
    const driedTo = (feet) => (depth) => (depth <= feet ? 0.2 : 0.3);
    const { intervals } = await fit(transect("A", [0.3, driedTo(1), driedTo(3)]));
    // The slices of the readings at 1 and 3 ft end at 1.5 and 3.5 ft.
    expect([...intervals.extraction_depth_mm]).toEqual([457.2, 1066.8]);
  });
});

import { describe, expect, test } from "vitest";
import { fromRows } from "../../src/base/table.js";
import { comparisonOf } from "../../src/studies/sweep/report/groups.js";
import { renderSweepReport } from "../../src/studies/sweep/report/page.js";
import { SWEEP_SUMMARY } from "../../src/studies/sweep/summary.js";
import { BASE, sweepScenario, weatherCsv } from "../support/scenario.js";
import { AWKWARD_NAME, readPage } from "./read-page.js";

const MADS = { "management.mad": { from: "20%", to: "100%", step: "10%" } };
const STUDY = {
  version: 2,
  weather: { climate: "eastern-oregon", seasons: 3 },
  "management.depth": "20 mm",
  "yield.maximum": "8 t/ha",
};
const pageOf = async (set, files) => readPage(renderSweepReport(await sweepScenario(set, files)));

test("groups are compared along straight lines between their edges' strategies", () => {
  const points = {
    a: [
      [200, 0.6],
      [400, 1],
    ],
    b: [
      [300, 0.5],
      [700, 0.9],
    ],
  };
  const rows = Object.entries(points).flatMap(([name, edge]) =>
    edge.map(([applied_mm, relative_yield]) => ({ case: name, applied_mm, relative_yield, upper_edge: 1 })),
  );
  const manifest = { units: "metric", groups: ["case"], axes: [{ path: "case", column: "case" }] };
  const { waterMm, yields, groups } = comparisonOf({ manifest, envelope: fromRows(rows) });
  // By hand, from the four points.
  expect(groups.map(({ yieldAt }) => yieldAt[waterMm.indexOf(350)])).toEqual([
    expect.closeTo(0.9),
    expect.closeTo(0.55),
  ]);
  expect(groups.map(({ yieldAt }) => yieldAt[waterMm.indexOf(600)])).toEqual([1, expect.closeTo(0.8)]);
  expect(groups.map(({ waterMmFor }) => waterMmFor[yields.indexOf(0.8)])).toEqual([
    expect.closeTo(300),
    expect.closeTo(600),
  ]);
  expect(yields).not.toContain(0.95);
});

test.each(["metric", "us"])(
  "a grouped, priced report in %s units has each group's edge, figures and fit",
  async (units) => {
    const cases = [AWKWARD_NAME, "New"].map((name, i) => ({ name, set: { "system.uniformity.uc": [0.7, 0.95][i] } }));
    const economics = { crop_price: "$200/t", water_price: "$0.05/m3" };
    const sweep = await sweepScenario({ ...STUDY, sweep: MADS, cases, economics, "output.units": units });
    const page = readPage(renderSweepReport(sweep));
    const chart = page.chart("Crop production function");
    expect(chart.textContent).toMatch(/<\/script><b>.*New.*Deficit over 50%/s);
    expect(
      new Set(page.all('[aria-label="line"]', chart).map((line) => line.getAttribute("stroke"))).size,
    ).toBeGreaterThan(1);
    expect(page.all("main b")).toEqual([]);
    expect(page.texts("#groups-compared h3")).toEqual([
      "Yield at equal water (%)",
      `Water at equal yield (${units === "us" ? "in" : "mm"})`,
    ]);
    const [header, ...curves] = page.rows('[aria-label="Chosen curves"]');
    expect(header.join()).toContain("Most profitable water");
    expect(curves.map((cells) => cells.length)).toEqual([header.length, header.length]);
    expect(page.text("#fitted-production-function")).toContain(units === "us" ? "ton/acre-in" : "kg/m3");
    expect(SWEEP_SUMMARY.lines(sweep).join("\n")).toMatch(
      /Yield at equal water.*Water at equal yield.*production function/s,
    );
    expect(SWEEP_SUMMARY.json(sweep).fits.map((fit) => fit.case)).toEqual([AWKWARD_NAME, "New"]);
  },
);

test("a printed equation gives the curve's values, in the units shown", async () => {
  const sweep = await sweepScenario({ ...STUDY, sweep: MADS, "output.units": "us" });
  const row = readPage(renderSweepReport(sweep))
    .rows('[aria-label="Fitted forms"]')
    .find(([form]) => form === "Quadratic");
  const [a, b, c] = row
    .at(-1)
    .replace(/([+−]) /g, "$1")
    .replaceAll("−", "-")
    .match(/[-+]?[\d.]+/g)
    .map(Number);
  const { intercept, slope_per_mm: slope, curvature_per_mm2: curvature } = sweep.fits;
  expect(a + b * 10 + c * 100).toBeCloseTo(100 * (intercept[3] + slope[3] * 254 + curvature[3] * 254 * 254), 0);
});

test("a swept maximum yield makes groups, and a sampled uniformity a warning", async () => {
  const grouped = await sweepScenario({ version: 2, sweep: { "yield.maximum": ["8 t/ha", "16 t/ha"] } });
  expect(grouped.manifest.groups).toEqual(["yield.maximum"]);
  const over = { "system.uniformity.uc": { from: "60%", to: "95%" } };
  const sampled = await sweepScenario({ version: 2, sample: { points: 3, over } });
  expect(sampled.manifest.warnings.join()).toMatch(/all sampled values of system.uniformity.uc/);
});

test("with one strategy the page says why there is no curve, and nothing is shaded", async () => {
  const page = await pageOf({ version: 2 });
  expect(page.text("#fitted-production-function")).toMatch(/No curve is fitted, since one strategy/);
  expect(page.all("#fitted-production-function svg")).toEqual([]);
  expect(page.text("main")).not.toMatch(/not credible|version 1/);
});

test("replicates are not counted as seasons of weather", async () => {
  expect((await pageOf({ ...STUDY, replicates: 2 })).text("header .note")).toMatch(
    /over 3 seasons of generated weather.* and 2 sampled fields/,
  );
});

test("a version 1 report has the notice once", async () => {
  expect((await pageOf({})).text("main").match(/catchcan upgrade/g)).toHaveLength(1);
});

describe("the methods", () => {
  const methodsOf = async (set, files) => (await pageOf({ version: 2, ...set }, files)).text("#methods");

  test("cover every strategy, in whichever order they are swept", async () => {
    for (const types of [
      ["drip", "pivot"],
      ["pivot", "drip"],
    ]) {
      const text = await methodsOf({ sweep: { "system.type": types } });
      expect(text).toMatch(/spray loss.*175 kPa.*Keller and Bliesner 1990.*Keller, J\./s);
      expect(text).toContain("In some strategies, irrigation wets only part of the surface (35%)");
    }
  });

  test("give the scenario's own value where a table of fields has an empty cell", async () => {
    const text = await methodsOf({ fields: "f.csv" }, { "f.csv": "name,field.soils.0.texture\nA,sand\nB,\n" });
    expect(text).toContain("Soil 1, sand or loam, covers");
  });

  test("give no spread for a lumped field", async () => {
    expect(await methodsOf({ "field.lumped": true })).toMatch(
      /a depth of 80 cm, a field capacity of [\d.%]+ and an AWHC of [\d.%]+\. /,
    );
  });

  test("find the reference ET of results that do not name it, as 0.1.0 stored them", async () => {
    const set = { crop: { preset: "corn", stages: BASE.crop.stages, planting: "05-01" } };
    const sweep = await sweepScenario(set, { "weather.csv": weatherCsv().replace("etr_mm", "other") });
    const { generated, source } = sweep.manifest.weather;
    const page = readPage(
      renderSweepReport({ ...sweep, manifest: { ...sweep.manifest, weather: { generated, source } } }),
    );
    expect(sweep.manifest.weather.references).toEqual(["grass"]);
    expect(page.text("#methods")).toContain(`final Kcb are 0.15, ${sweep.manifest.resolved.crop.kcb.mid} and`);
  });

  test("give each crop its own values, and a swept setting its range", async () => {
    const text = await methodsOf({
      weather: { climate: "eastern-oregon", seasons: 2 },
      crop: { preset: "corn" },
      sweep: { "crop.preset": ["corn", "potato"], "management.mad": { from: "30%", to: "70%", step: "20%" } },
    });
    expect(text).toMatch(
      /\(corn\) is planted on April 25.*roots to 135 cm.*\(potato\) is planted on April 20.*roots to 50 cm/,
    );
    expect(text).toMatch(/\(MAD\) of 30% to 70%.*ky is 1.1 or 1.25/);
    expect(text).toContain("Weather for 2 seasons is generated");
  });

  test("give the years and the method of reference ET", async () => {
    const csv = weatherCsv(() => ({ tmin_c: 10, tmax_c: 28 }), { from: [2001, 1, 1], days: 1400 });
    const weather = { file: "w.csv", years: [2001, 2002, 2004], latitude: 44, et_method: "hargreaves" };
    const text = await methodsOf({ weather }, { "w.csv": csv });
    expect(text).toMatch(/\(w.csv\), for the 3 planting years 2001 to 2002 and 2004/);
    expect(text).toMatch(/grass reference ET, which is computed by the method “Hargreaves”/);
    expect(text).not.toMatch(/[{}[\]]|the value under Inputs/);
  });
});

import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { execute } from "../../src/execution/execute.js";
import { csvOfBatches } from "../../src/files/csv.js";
import { repriced } from "../../src/studies/economics/reprice.js";
import { planRun } from "../../src/studies/run/plan.js";
import { collected, streamed } from "../../src/studies/sweep/batches.js";
import { merged } from "../../src/studies/sweep/merge.js";
import { planSweep } from "../../src/studies/sweep/plan.js";
import { renderSweepReport } from "../../src/studies/sweep/report/page.js";
import { buildScenario, rowsOf, sweepScenario, weatherCsv } from "../support/scenario.js";

const ECONOMICS = { crop_price: "$200/t", water_price: "$0.1/m3", risk: { price_cv: "20%" } };
const GRID = {
  "yield.maximum": "10 t/ha",
  economics: ECONOMICS,
  sweep: { "management.allocation": ["0 mm", "100 mm", "400 mm"], "management.mad": ["30%", "60%"] },
};
const MANY = { ...GRID, fields: "region/fields.csv" };
const FILES = {
  "region/fields.csv": `name,field.area (acre),field.soils.0.texture,field.soils.0.depth.mean,weather.file,yield.maximum (t/ha)
Home,100,,,,
C,25,sand,24 in,wet.csv,7
Mean creek,20 ha,clay,,,12
`,
  "region/wet.csv": weatherCsv((day) => ({ rain_mm: day % 5 === 0 ? 12 : 0 })),
};
/** The same fields, as a scenario would have them. */
const ALONE = {
  Home: { "field.area": "100 acre" },
  C: {
    "field.area": "25 acre",
    "field.soils.0.texture": "sand",
    "field.soils.0.depth.mean": "24 in",
    "weather.file": "region/wet.csv",
    "yield.maximum": "7 t/ha",
  },
  "Mean creek": { "field.area": "20 ha", "field.soils.0.texture": "clay", "yield.maximum": "12 t/ha" },
};
const AREAS_HA = [40.468564224, 10.117141056, 20];

const go = async (plan) => execute(await plan, { threads: 1 });
const unnumbered = (rows) => rows.map(({ strategy: _, field: __, ...rest }) => rest);
const ofField = (table, name) => rowsOf(table).filter(({ field }) => field === name);
async function csv(table) {
  let text = "";
  for await (const chunk of csvOfBatches([table])) text += chunk;
  return text;
}

const scenario = await buildScenario(MANY, FILES);
const many = await go(planSweep(scenario));

describe("a table of fields", () => {
  test.each(Object.keys(ALONE))("gives %s the rows, edges and risk that it has when swept alone", async (name) => {
    const alone = await sweepScenario({ ...GRID, ...ALONE[name] }, FILES);
    for (const table of ["results", "envelope"])
      expect(unnumbered(ofField(many[table], name))).toEqual(unnumbered(rowsOf(alone[table])));
    const chosen = ofField(many.best, name).find(({ goal }) => goal === "land_limited");
    expect(chosen.profit_per_ha).toBe(Math.max(...alone.envelope.profit_per_ha));
  });

  test("weighs the region by area, and sums its volume", () => {
    const { region, envelope } = many;
    const total = AREAS_HA.reduce((sum, area) => sum + area);
    expect([...region.strategy]).toEqual([0, 1, 2, 3, 4, 5]);
    for (const n of region.strategy) {
      for (const name of ["applied_mm", "relative_yield", "profit_per_ha"]) {
        const sum = AREAS_HA.reduce((sum, area, k) => sum + area * envelope[name][n + 6 * k], 0);
        expect(region[name][n]).toBeCloseTo(sum / total, 6);
      }
      expect(region.applied_m3[n]).toBeCloseTo(10 * total * region.applied_mm[n], 3);
    }
    expect(region).not.toHaveProperty("profit_sd_per_ha");
  });

  test("merges from shards that cut through fields to the same bytes", async () => {
    const parts = [];
    for (const index of [4, 1, 3, 2]) {
      const part = streamed(await go(planSweep(scenario, { index, count: 4 })));
      parts.push({ ...part, name: `${index}`, manifest: JSON.parse(JSON.stringify(part.manifest)) });
    }
    const whole = await collected(await merged(parts));
    for (const table of ["results", "envelope", "region", "best"])
      expect(await csv(whole[table])).toBe(await csv(many[table]));
  });

  test("is repriced as if it had been run at the new price", async () => {
    const set = { "economics.crop_price": "$90/t" };
    const [again, fresh] = [
      await repriced(streamed(many), set, "set"),
      await sweepScenario({ ...MANY, ...set }, FILES),
    ];
    for (const table of ["envelope", "region", "best"]) expect(again[table]).toEqual(fresh[table]);
    await expect(repriced(streamed(many), { "yield.maximum": "5 t/ha" }, "set")).rejects.toThrow("table of fields");
  });

  test("runs one strategy, with its field's settings in the manifest", async () => {
    const { results, manifest } = await go(planRun(scenario, 9));
    expect(rowsOf(results)).toEqual([rowsOf(many.results)[9]]);
    expect([manifest.resolved.field.area, manifest.weather.source]).toEqual(["25 acre", "wet.csv"]);
  });

  test("keeps only the setup of later strategies, and one management for all fields", () => {
    const { strategies } = scenario.grid;
    expect(Object.keys(strategies[7])).toEqual(["setup"]);
    expect(strategies[7].setup.management).toBe(strategies[1].setup.management);
  });

  test("gives a weather series one place, even after its record has been let go", async () => {
    const table = "name,seed\nA,1\nB,2\nC,1\n";
    const weather = { climate: "eastern-oregon", seasons: 505 };
    const { grid, weathers } = await buildScenario({ fields: "f.csv", weather }, { "f.csv": table });
    expect([weathers.length, ...grid.strategies.map(({ setup }) => setup.weather)]).toEqual([2, 0, 1, 0]);
  }, 60_000);

  test("has a report with the region and each field", () => {
    const page = renderSweepReport(many);
    for (const text of ["area-weighted means over 3 fields", "Each field", "Mean creek"]) expect(page).toContain(text);
    expect(page.replace(/<script.*/s, "").match(/NaN|undefined/)).toBeNull();
  }, 60_000);

  test("of hundreds of weather files has few names and few warnings", async () => {
    const names = Array.from({ length: 200 }, (_, i) => `w${i}.csv`);
    const windless = weatherCsv().replace("wind_m_s", "other");
    const files = Object.fromEntries(names.map((name) => [name, windless]));
    const table = ["name,weather.file", ...names.map((name) => `${name},${name}`)].join("\n");
    const { manifest } = planSweep(await buildScenario({ fields: "f.csv" }, { ...files, "f.csv": table }));
    expect(manifest.weather.source).toBe("w0.csv, w1.csv, w2.csv and 197 more");
    expect(manifest.warnings.length).toBeLessThan(5);
    expect(manifest.warnings.join()).toContain("199 more like this");
  }, 60_000);

  test.each([
    ["name;field.area (ha)\nA;12,5\nB;3\n", [12.5, 3]],
    ["Fields of 2024\n\nField,Field.Area\n,ha\n1,12.5\n2,3\n", [12.5, 3]],
    ['name,field.area,field.lumped,field.soils\nA,2 ha,TRUE,"[{texture: sand}]"\nMax,3 ha,,\n', [2, 3]],
  ])("reads %j", async (table, areas) => {
    expect((await buildScenario({ fields: "f.csv" }, { "f.csv": table })).grid.areasHa).toEqual(areas);
  });

  test.each([
    ["name,field.aera (ha)\nA,1\n", /f.csv:1: .*Did you mean area/],
    ["field.area (ha),system.flow\n1,\n", /f.csv:1: No column names the fields/],
    ["name,area\nA,1\n", /f.csv:1: No column is headed by a setting/],
    ["name,field.area (ha)\n", /f.csv:1: This table has 0 fields/],
    ["name,field.area (ha),field.area\nA,1,\n", /f.csv:1: field.area heads two/],
    ["name,field.area (ha)\nA,1\nA,2\n", /f.csv:3: "A" is taken, on line 2/],
    ["name,field.area (ha)\nA,1\n,2\n", /f.csv:3: This field has no name/],
    ["name,field.area (ha)\nA,1\nTotal,1\n", /f.csv:3: "Total" is not a field/],
    ["name,field.area\nA,1 ha\nB,2\n", /f.csv:3: field.area: 2 has no unit/],
    ["name;field.area (ha)\nA;1,250\n", /f.csv:2: field.area "1,250" could be/],
    ["name,field.initial_depletion (%)\nA,0.5\n", /f.csv:1: .*may hold fractions/],
    ["name,weather.file\nA,\nB,gone.csv\n", /f.csv:3: weather.file: There is no file gone.csv/],
    ["name,management.mad\nA,50%\n", /f.csv:1: management.mad would be overwritten by the sweep/],
    ["name,system.type\nA,pivot\nB,ideal\n", /f.csv:3: field.area is missing/],
    ["name,crop.planting\nA,\nB,06-01\n", /f.csv:3: "B" is the first field with the fault at weather.csv/],
    ["name,yield.maximum\nA,\nB,null\n", /f.csv:3: "B" has no yield.maximum/],
    ["name,economics.crop_price,seed\nA,$1/t,1\n", /f.csv:1: .*same for a whole study/],
  ])("refuses %j", async (table, message) => {
    await expect(buildScenario({ ...GRID, fields: "f.csv" }, { "f.csv": table })).rejects.toThrow(message);
  });

  test("warns of a column that sets nothing", async () => {
    const { grid } = await buildScenario({ fields: "f.csv" }, { "f.csv": "name,owner,seed\nA,District,1\n" });
    expect(grid.warnings.map(describeProblem).join()).toMatch(/f.csv:1: The column "owner" is not used/);
  });
});

describe("a sample", () => {
  const over = { "management.mad": { from: "20%", to: "70%" }, "management.stop": { from: "06-01", to: "06-20" } };
  const SAMPLE = { sample: { points: 10, over } };
  const valuesOf = async (set) => (await buildScenario(set)).grid.axes.map(({ values }) => values);

  test("has a point in each stratum of each setting, by the seed", async () => {
    const [mads, stops] = await valuesOf(SAMPLE);
    mads.toSorted().forEach((mad, i) => {
      expect(Math.abs(mad - (0.225 + 0.05 * i))).toBeLessThanOrEqual(0.025 + 1e-12);
    });
    expect(new Set(stops.map((date) => Math.ceil(Number(date.slice(3)) / 2))).size).toBe(10);
    expect(await valuesOf(SAMPLE)).toEqual([mads, stops]);
    expect(await valuesOf({ ...SAMPLE, seed: 2 })).not.toEqual([mads, stops]);
  });

  test("is crossed with the rest, and a row is what its columns say", async () => {
    const set = { ...SAMPLE, fields: MANY.fields, cases: [{ name: "Only" }], sweep: { "management.scale": [1, 0.5] } };
    const crossed = await buildScenario(set, FILES);
    const sweep = await go(planSweep(crossed));
    const rows = rowsOf(sweep.results);
    expect(rows).toHaveLength(3 * 2 * 10);
    const { strategy: _, field, case: name, ...row } = rows[37];
    const paths = ["management.scale", ...Object.keys(over)];
    const settings = Object.fromEntries(paths.map((path) => [path, row[path]]));
    expect([field, name, settings["management.scale"]]).toEqual(["C", "Only", 0.5]);
    const alone = await sweepScenario({ ...ALONE.C, ...settings }, FILES);
    expect({ ...unnumbered(rowsOf(alone.results))[0], ...settings }).toEqual(row);
    expect(rowsOf((await go(planRun(crossed, 37))).results)).toEqual([rows[37]]);
    expect(rowsOf((await go(planSweep(crossed, { index: 2, count: 4 }))).results)).toEqual(rows.slice(15, 30));
    expect(renderSweepReport(sweep)).toContain("Relative yield against Stop");
  }, 60_000);

  test("refuses a setting that is swept too", async () => {
    await expect(buildScenario({ ...SAMPLE, ...GRID })).rejects.toThrow("overwritten by the sample of management.mad");
  });
});

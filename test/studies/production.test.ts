import { describe, expect, test } from "vitest";
import { fromRows } from "../../src/base/table.js";
import { reprice } from "../../src/index.js";
import { fillNormal, randomStream } from "../../src/math/random.js";
import { summarized } from "../../src/studies/sweep/batches.js";
import { KNOWN_CURVES } from "../support/known-curves.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, weatherCsv } from "../support/scenario.js";

const WATER = Array.from({ length: 12 }, (_, i) => 100 + 70 * i);

/** A sweep of made-up seasons. `season(strategy, year, replicate)` gives its water and yield. */
function madeUp({ years, replicates = 1, strategies = WATER.length, batch = strategies, scenario = {} }, season) {
  const rowsOfStrategy = (strategy) =>
    Array.from({ length: years * replicates }, (_, row) => {
      const [year, replicate] = [Math.floor(row / replicates), row % replicates];
      const [mm, share] = season(strategy, year, replicate);
      const twin = { lumped_applied_mm: mm, lumped_relative_yield: share };
      const use = { transpiration_mm: 500 * share, potential_transpiration_mm: 500, evaporation_mm: 100 };
      const totals = { irrigations: mm / 25, applied_mm: mm, relative_yield: share, yield_t_ha: 10 * share };
      return { strategy, year: 1990 + year, replicate, ...totals, ...use, et_mm: 100 + 500 * share, ...twin };
    });
  const all = Array.from({ length: strategies }, (_, strategy) => rowsOfStrategy(strategy));
  const batches = [];
  for (let first = 0; first < strategies; first += batch)
    batches.push(fromRows(all.slice(first, first + batch).flat()));
  const resolved = { yield: { maximum: "10 t/ha" } };
  return summarized(
    { command: "sweep", axes: [], warnings: [], scenario: { version: 2, ...scenario }, resolved },
    batches,
  );
}

const chosenOf = ({ fits }) => rowsOf(fits).find(({ chosen }) => chosen);

describe("on a known curve", () => {
  const { at } = KNOWN_CURVES["quadratic-plateau"];
  // The slight tilt keeps the plateau's strategies on the upper edge.
  const exact = (strategy) => [WATER[strategy], at(WATER[strategy]) + 1e-8 * strategy];

  test("the tables give its coefficients, its values and its marginal return", async () => {
    const sweep = await madeUp({ years: 1 }, exact);
    expect(rowsOf(sweep.fits).map(({ form, against }) => `${form} ${against}`)).toEqual([
      ...["linear-plateau", "quadratic-plateau", "mitscherlich", "quadratic"].map((form) => `${form} applied_mm`),
      "line et_mm",
      "line transpiration_mm",
    ]);
    expect(chosenOf(sweep)).toMatchObject({ form: "quadratic-plateau", knee_mm: expect.closeTo(700, 2) });
    // The seasons were made with T = 500 Y and ET = 100 + T.
    expect(rowsOf(sweep.fits)[4]).toMatchObject({
      slope_per_mm: expect.closeTo(0.002, 9),
      intercept: expect.closeTo(-0.2, 9),
    });
    const curve = rowsOf(sweep.production);
    expect(curve.map((row) => row.applied_mm)).toEqual(Array.from({ length: 39 }, (_, i) => 100 + 20 * i));
    // At 400 mm the slope is 2 × 1.5e-6 × 300 a mm. On 10 t/ha that is 9 kg for the 10 m³ in a mm.
    expect(curve.find((row) => row.applied_mm === 400)).toMatchObject({
      relative_yield: expect.closeTo(0.785, 5),
      marginal_return_kg_m3: expect.closeTo(0.9, 4),
      beyond_deficit_limit: 0,
    });
    expect(curve[0].beyond_deficit_limit).toBe(1);
  });

  test("the optimum is where the marginal return pays for the water", async () => {
    // $200/t × 10 t/ha × 3e-6 (700 - W) = $0.06/m³ × 10 m³ gives W = 600 mm, and 2000 × 0.905 - 360 in profit.
    const economics = { crop_price: "$200/t", water_price: "$0.06/m3" };
    const fit = chosenOf(await madeUp({ years: 1, scenario: { economics } }, exact));
    expect(fit).toMatchObject({ optimum_mm: expect.closeTo(600, 1), optimum_profit_per_ha: expect.closeTo(1450, 1) });
  });
});

describe("the 95% limits", () => {
  const TRIALS = 150;

  // Years differ in their water and in the depth of their response, fields in their yield, and each season besides.
  // Over 150 trials, a true 95% has a standard error of 1.8 points; the bounds are three of those.
  test.each([
    ["linear-plateau", { years: 10 }],
    ["quadratic-plateau", { years: 5, replicates: 4 }],
    ["mitscherlich", { years: 50 }],
  ])("cover a %s about that often, with %j", async (form, size) => {
    const { at, plateau } = KNOWN_CURVES[form];
    let [covered, intercepts, checks] = [0, 0, 0];
    for (let trial = 0; trial < TRIALS; trial++) {
      const draws = (purpose, count) => fillNormal(new Float64Array(count), randomStream(7, purpose, trial));
      const [wetness, depth, fields, noise] = [
        draws("wet", 50),
        draws("depth", 50),
        draws("field", 4),
        draws("noise", 600),
      ];
      let next = 0;
      const sweep = await madeUp(size, (strategy, year, replicate) => {
        const mm = WATER[strategy];
        const field = size.replicates ? 0.01 * fields[replicate] : 0;
        return [
          mm + 25 * wetness[year],
          plateau - (plateau - at(mm)) * (1 + 0.1 * depth[year]) + field + 0.002 * noise[next++],
        ];
      });
      for (const row of rowsOf(sweep.production).filter(({ applied_mm }) => [200, 400, 500].includes(applied_mm))) {
        checks++;
        if (row.relative_yield_low <= at(row.applied_mm) && at(row.applied_mm) <= row.relative_yield_high) covered++;
      }
      const fit = rowsOf(sweep.fits).find((row) => row.form === form);
      if (fit.intercept_low <= at(0) && at(0) <= fit.intercept_high) intercepts++;
    }
    expect(checks).toBe(3 * TRIALS);
    for (const share of [covered / checks, intercepts / TRIALS]) {
      expect(share).toBeGreaterThan(0.896);
      expect(share).toBeLessThan(0.995);
    }
  });

  test("do not depend on how the rows are cut into batches", async () => {
    const season = (strategy, year) => [
      100 + 9 * strategy + 20 * year,
      1 - Math.exp(-strategy / 20) - 0.02 * ((strategy * 7 + year) % 3),
    ];
    const [whole, cut] = await Promise.all([90, 7].map((batch) => madeUp({ years: 4, strategies: 90, batch }, season)));
    expect(chosenOf(whole).intercept_low).toBeLessThan(chosenOf(whole).intercept);
    expect([cut.fits, cut.production]).toEqual([whole.fits, whole.production]);
  });
});

describe("what cannot be fitted gets a plain note", () => {
  const rising = (strategy, year) => [WATER[strategy], KNOWN_CURVES.mitscherlich.at(WATER[strategy]) - 0.01 * year];

  test.each([
    ["one strategy", { years: 3, strategies: 1 }, rising, /one strategy is one point/],
    ["four strategies", { years: 3, strategies: 4 }, rising, /fewer than 5/],
    ["a flat edge", { years: 3 }, (strategy) => [WATER[strategy], 0.99 + 0.0005 * strategy], /flat/],
    ["no yield", { years: 3 }, (strategy) => [WATER[strategy], 0], /flat/],
  ])("%s gives no curve", async (_, size, season, note) => {
    const { fits, production, fitNotes } = await madeUp(size, season);
    expect([fits.form.length, production.applied_mm.length]).toEqual([0, 0]);
    expect(fitNotes).toEqual([{ note: expect.stringMatching(note), groups: [] }]);
  });

  test("one year gives no limits", async () => {
    const { production, fitNotes } = await madeUp({ years: 1 }, rising);
    expect(production.relative_yield_low.every(Number.isNaN)).toBe(true);
    expect(fitNotes.map(({ note }) => note)).toEqual([expect.stringMatching(/no confidence limits.*one year/)]);
  });

  test("one year on several fields, and an edge that is still rising, are said to be so", async () => {
    const { fitNotes } = await madeUp({ years: 1, replicates: 3 }, (strategy, _, field) => [
      WATER[strategy],
      WATER[strategy] / 1000 - 0.01 * field,
    ]);
    expect(fitNotes.map(({ note }) => note).join()).toMatch(/not the weather.*not leveled off/);
  });
});

test("rounding at full yield does not decide an upper edge", async () => {
  const { envelope } = await madeUp({ years: 1, strategies: 3 }, (strategy) => [
    WATER[strategy],
    [1 - 4e-16, 1 - 2e-16, 1][strategy],
  ]);
  expect([...envelope.lumped_upper_edge, ...envelope.upper_edge]).toEqual([1, 0, 0, 1, 0, 0]);
});

describe("groups", () => {
  const MADS = { "management.mad": ["30%", "50%", "70%"] };
  const UCS = { "system.uniformity.uc": ["70%", "95%"] };
  const sweepOf = (set) => sweepScenario({ version: 2, "management.depth": "20 mm", ...set });
  const many = { ...UCS, "field.initial_depletion": ["0%", "10%", "20%", "30%", "40%"] };
  const cases = (set) => [{ name: "a" }, { name: "b", set }];

  test.each([
    ["the system", { sweep: { ...MADS, ...UCS } }, ["system.uniformity.uc"]],
    ["nothing in version 1", { version: 1, sweep: { ...MADS, ...UCS } }, undefined],
    [
      "what version 1 asks for",
      { version: 1, sweep: { ...MADS, ...UCS }, "envelope.by": "management.mad" },
      ["management.mad"],
    ],
    ["nothing when pooled", { sweep: UCS, "envelope.by": [] }, undefined],
    ["cases that change the system", { sweep: MADS, cases: cases({ "system.type": "drip" }) }, ["case"]],
    ["no cases of management", { cases: cases({ "management.mad": "20%" }) }, undefined],
    ["cases on request", { cases: cases({ "management.mad": "20%" }), "envelope.by": "case" }, ["case"]],
    ["ten on request", { sweep: many, "envelope.by": Object.keys(many) }, Object.keys(many)],
  ])("are by %s", async (_, set, groups) => {
    expect((await sweepOf(set)).manifest.groups).toEqual(groups);
  });

  test("are pooled past eight, with a warning", async () => {
    const { manifest } = await sweepOf({ sweep: many });
    expect(manifest.groups).toBeUndefined();
    expect(manifest.warnings.join()).toMatch(/would make 10 groups/);
  });

  test.each([
    [{ sweep: UCS, "envelope.by": ["system.uniformity.u"] }, /is not swept. Did you mean system.uniformity.uc/],
    [{ sweep: UCS, "envelope.by": "case" }, /is not swept. Choose from system.uniformity.uc/],
    [
      {
        sample: { points: 3, over: { "system.flow": { from: "40 L/s", to: "60 L/s" } } },
        "envelope.by": "system.flow",
      },
      /is sampled/,
    ],
  ])("%j is refused", async (set, message) => {
    await expect(sweepOf(set)).rejects.toThrow(message);
  });

  test("each has the edge and the curve that it would have alone, also when stored results are regrouped", async () => {
    const mads = { "management.mad": { from: "20%", to: "90%", step: "10%" } };
    const base = { weather: { climate: "eastern-oregon", seasons: 3 } };
    const both = await sweepOf({ ...base, sweep: { ...UCS, ...mads } });
    const worn = await sweepOf({ ...base, sweep: mads, "system.uniformity.uc": "70%" });
    expect(both.envelope.upper_edge.slice(0, 8)).toEqual(worn.envelope.upper_edge);
    const ofWorn = rowsOf(both.production).filter((row) => row["system.uniformity.uc"] === 0.7);
    expect(ofWorn.length).toBeGreaterThan(10);
    expect(ofWorn).toMatchObject(rowsOf(worn.production));

    const pooled = await reprice(both, { "envelope.by": [] });
    expect(pooled.envelope.upper_edge).not.toEqual(both.envelope.upper_edge);
    expect((await reprice(pooled, { "envelope.by": null })).fits).toEqual(both.fits);
  });

  test("a region of like fields has the curve and the limits of one", async () => {
    const set = { version: 2, weather: { climate: "eastern-oregon", seasons: 3 }, "management.depth": "20 mm" };
    set.sweep = { "management.mad": { from: "20%", to: "90%", step: "10%" } };
    const region = await sweepScenario({ ...set, fields: "f.csv" }, { "f.csv": "name,field.area (ha)\nA,10\nB,30\n" });
    const one = chosenOf(await sweepScenario(set));
    expect(one.intercept_high).toBeGreaterThan(one.intercept);
    expect(chosenOf(region).intercept_high).toBeCloseTo(one.intercept_high, 5);
  });
});

describe("warnings", () => {
  const warningsOf = async (set, job = sweepScenario) => (await job(set)).manifest.warnings.join("\n");

  test("a deficit over 50% in mid-season is told, though the season's is under it", async () => {
    const set = { version: 2, "field.soils.0.texture": "sand" };
    const { manifest, results } = await runScenario({
      ...set,
      "crop.stages.initial": "5 d",
      "crop.stages.late": "15 d",
      "crop.kcb.end": 1,
      "crop.kcb.initial": 0.9,
      management: { mad: "30%", blocked: [{ from: "05-18", to: "06-12" }] },
    });
    expect(results.transpiration_mm[0] / results.potential_transpiration_mm[0]).toBeGreaterThan(0.5);
    expect(results.stage_deficit[0]).toBeGreaterThan(0.5);
    expect(manifest.warnings.join()).toMatch(/deficit passes 50%/);
    expect(await warningsOf({ version: 2 }, runScenario)).not.toMatch(/deficit/);
  });

  test("a sweep counts and flags its strategies beyond the limit", async () => {
    const { manifest, envelope } = await sweepScenario({ version: 2, sweep: { "management.rule": ["mad", "none"] } });
    expect([...envelope.beyond_deficit_limit]).toEqual([0, 1]);
    expect(manifest.warnings.join()).toMatch(/In 1 of 2 strategies/);
  });

  test("water that only evaporates is said to rank strategies, on ET alone", async () => {
    const set = {
      // A dry surface takes up all of so light a pass.
      "field.initial_depletion": "70%",
      "yield.ky": 0.8,
      system: { type: "ideal" },
      management: { interval: "1 d", depth: "1 mm" },
      sweep: { "management.depth": ["0 mm", "0.3 mm"] },
    };
    const dry = (set) => sweepScenario(set, { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) });
    expect(await warningsOf(set, dry)).toMatch(
      /yield.basis is et.*strategy 1 yields [\d.]+ points more than strategy 0/,
    );
    expect(await warningsOf({ ...set, version: 2 }, dry)).not.toMatch(/yield.basis/);
  });

  test.each([
    [true, { sweep: { "system.uniformity.uc": ["70%", "90%"] } }],
    [true, { cases: [{ name: "a" }, { name: "b", set: { system: { type: "pivot", uniformity: { du: "60%" } } } }] }],
    [false, { version: 2, sweep: { "system.uniformity.uc": ["70%", "90%"] } }],
    [false, { sweep: { "system.uniformity.uc": ["70%", "90%"], "system.uniformity.persistence": ["0%", "100%"] } }],
    [false, { sweep: { "management.mad": ["30%", "50%"] } }],
  ])("uniformity swept at zero persistence: %s for %j", async (warned, set) => {
    expect(/persistence is 0%/.test(await warningsOf(set))).toBe(warned);
  });

  test("roots that a soil cuts get a note", async () => {
    const notesOf = async (depth) => (await buildScenario({ "field.soils.0.depth": depth })).grid.outline.notes;
    expect(await notesOf("50 cm")).toEqual([expect.stringMatching(/averages 50 cm deep, short of the 80 cm/)]);
    expect(await notesOf("90 cm")).toEqual([]);
  });
});

import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { farm, loadScenario } from "../../dist/index.js";
import { InputError } from "../../src/base/problem.js";
import { execute } from "../../src/execution/execute.js";
import { dataFiles } from "../../src/files/results.js";
import { bestSplits } from "../../src/math/knapsack.js";
import { planFarm } from "../../src/studies/farm/plan.js";
import { renderFarmReport } from "../../src/studies/farm/report.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, weatherCsv } from "../support/scenario.js";

async function runFarm(unit, set, files) {
  const scenario = await buildScenario(
    { ...set, farm: { units: [unit].flat().map((each) => ({ name: "Well", ...each })) } },
    files,
  );
  return execute(await planFarm(scenario), { threads: 1 });
}

const total = (values) => [...values].reduce((sum, value) => sum + value, 0);
const GENERATED = { weather: { climate: "eastern-oregon", seasons: 2 }, replicates: 2 };
const PRICED = { "yield.maximum": "10 t/ha", economics: { crop_price: "$200/t", water_price: "$0.02/m3" } };

/** A solid set on 8.64 ha draws 24 L/s for each mm/h, and takes depth / rate hours. */
const plot = (name, rate, events, more) => ({
  name,
  area: "8.64 ha",
  set: {
    system: { type: "solid-set", sets: 1, rate: `${rate} mm/h`, set_times: { min: "1 h", max: "200 h" } },
    management: { events: events.map(([date, depth]) => ({ date, depth: `${depth} mm` })) },
    ...more,
  },
});
const starts = ({ irrigations }) =>
  rowsOf(irrigations).map(({ field, date, start_h, delay_h }) => [
    field,
    date.slice(5),
    Math.round(start_h),
    Math.round(delay_h),
  ]);

describe("one unconstrained field equals run", () => {
  test.each([
    ["a pivot", {}],
    ["carry-over", { "field.carry_over": true }],
    ["the ET rule, in the evening", { management: { rule: "et", depth: "20 mm", decide_at: "evening" } }],
    ["a wheel line on an interval", { system: { type: "wheel-line" }, management: { interval: "3 d" } }],
    ["an ideal system on the bucket", { system: { type: "ideal" }, "field.soil_model": "fao56" }],
    ["floods on the layered soil", { system: { type: "surface" }, "field.soil_model": "layered" }],
    ["prices", PRICED],
    [
      "a winter crop",
      {
        crop: { preset: "winter-wheat" },
        "yield.excess": [
          [1, 1],
          [2, 0.5],
        ],
      },
    ],
  ])("%s", async (_, own) => {
    const set = { ...GENERATED, "field.area": "50 ha", "yield.maximum": "9 t/ha", ...own };
    const alone = await runScenario(set);
    const { results, irrigations } = await runFarm({ priority: "driest", fields: [{ name: "Only" }] }, set);
    expect(results).toMatchObject(alone.results);
    // Run dates an evening's pass by its decision, so compare the instants.
    const minutes = (passes) =>
      rowsOf(passes).map(({ date, start_h }) => Date.parse(date) / 60_000 + Math.round(60 * start_h));
    expect(minutes(irrigations)).toEqual(minutes(alone.irrigations));
    expect(total(results.irrigations)).toBeGreaterThan(4);
  });
});

test("fields that do not compete each equal their own run", async () => {
  const sets = [{ "crop.preset": "winter-wheat" }, { "crop.preset": "corn", "field.sectors": 7 }, {}];
  const base = { ...GENERATED, crop: { preset: "dry-bean" } };
  const { results, units } = await runFarm({ fields: sets.map((set, i) => ({ name: `F${i}`, set })) }, base);
  for (const [i, set] of sets.entries()) {
    const own = rowsOf(results).filter(({ field }) => field === `F${i}`);
    expect(own).toMatchObject(rowsOf((await runScenario({ ...base, ...set })).results));
  }
  // The first year has no wheat to harvest, and the third has only that.
  const years = rowsOf(units).filter(({ replicate }) => replicate === 0);
  expect(years.map(({ water_year, partial }) => [water_year, partial])).toEqual([
    [1, 1],
    [2, 0],
    [3, 1],
  ]);
});

test("a field carries over the water that the farm left it, not what it would have had alone", async () => {
  const set = { ...GENERATED, "field.carry_over": true };
  const { results } = await runFarm({ allocation: "0 m3", fields: [{ name: "Dry" }] }, set);
  expect(results).toMatchObject((await runScenario({ ...set, management: { rule: "none" } })).results);
});

test("no unit ever exceeds its allocation or its capacity", async () => {
  const files = { "weather.csv": weatherCsv(undefined, { from: [2001, 11, 1], days: 160 }) };
  const field = fc.record({
    kind: fc.constantFrom("pivot", "sets", "ideal"),
    flow: fc.integer({ min: 10, max: 60 }),
    planting: fc.constantFrom("11-01", "11-20", "12-10", "12-31"),
    lumped: fc.boolean(),
    management: fc.constantFrom(
      { mad: "20%" },
      { rule: "et", depth: "15 mm", decide_at: "evening" },
      { mad: "40%", depth: "12 mm" },
      { interval: "2 d", depth: "30 mm" },
      { events: ["12-31", "12-31"].map((date) => ({ date, depth: "45 mm" })), scale: "150%" },
    ),
  });
  const unit = fc.record({
    fields: fc.array(field, { minLength: 2, maxLength: 4 }),
    spare: fc.integer({ min: 0, max: 60 }),
    allocation: fc.integer({ min: 1, max: 150_000 }),
    priority: fc.constantFrom("listed", "driest", "longest-wait"),
    split: fc.constantFrom("shared", "shared", "area"),
    renewal: fc.constantFrom("01-01", "06-01"),
  });
  const AREA_M2 = Math.PI * 200 * 200;
  const systems = (flow) => ({
    pivot: { type: "pivot", radius: "200 m", flow: `${flow} L/s` },
    sets: { type: "wheel-line", sets: 5, rate: `${(flow * 3600 * 5) / AREA_M2} mm/h` },
    ideal: { type: "ideal" },
  });
  const seen = { waits: 0, cuts: 0 };
  const holds = async ({ fields, spare, allocation, ...rest }) => {
    const capacity = Math.max(...fields.map(({ flow }) => flow)) + spare;
    const given = fields.map(({ kind, flow, planting, lumped, management }, i) => ({
      name: `${i}`,
      area: `${AREA_M2} m2`,
      ...(kind === "ideal" && { flow: `${flow} L/s` }),
      set: {
        system: systems(flow)[kind],
        "crop.planting": management.events ? "12-10" : planting,
        "field.lumped": lumped,
        management,
      },
    }));
    const limits = { capacity: `${capacity} L/s`, allocation: `${allocation} m3` };
    const result = await runFarm(
      { ...rest, ...limits, fields: given },
      { "crop.planting": "11-01", "solver.kernel": "plain" },
      files,
    );
    const passes = rowsOf(result.irrigations).map((pass) => ({
      ...pass,
      from: Date.parse(pass.date) / 3_600_000 + pass.start_h,
      year: rest.renewal === "01-01" ? pass.date.slice(0, 4) : "2001",
    }));
    // Flow rises only when a pass starts, so those are all the instants that matter. The flows are the generator's.
    for (const { from } of passes) {
      const running = passes.filter((pass) => pass.from <= from + 1e-6 && from + 1e-6 < pass.from + pass.duration_h);
      expect(total(running.map((pass) => fields[pass.field].flow))).toBeLessThanOrEqual(capacity);
    }
    for (const year of ["2001", "2002"]) {
      const used = total(passes.filter((pass) => pass.year === year).map((pass) => pass.applied_m3));
      expect(used).toBeLessThanOrEqual(allocation + 1e-6);
    }
    // The passes hold all the water that the soils got.
    expect(total(result.irrigations.applied_m3)).toBeCloseTo(total(result.results.applied_m3), 5);
    expect(total(result.units.used_m3)).toBeCloseTo(total(result.results.applied_m3), 5);
    expect(Math.max(...result.daily.delivered_l_s, ...result.daily.peak_flow_l_s)).toBeLessThanOrEqual(capacity + 1e-6);
    seen.waits += Number(total(result.results.delay_days) > 0);
    seen.cuts += Number(total(result.results.short_days) > 0);
  };
  const numRuns = 40;
  await fc.assert(fc.asyncProperty(unit, holds), { numRuns, seed: 6 });
  expect(Math.min(seen.waits, seen.cuts)).toBeGreaterThan(numRuns / 5);
}, 100_000);

// The times in these are worked by hand from the rates and depths.
describe("competing for flow", () => {
  test("a pass waits for one that lasts days, and no dated pass is lost", async () => {
    const fields = [
      plot("A", 1, [["05-10", 60]]),
      plot("B", 1, [
        ["05-10", 10],
        ["05-11", 10],
      ]),
    ];
    const result = await runFarm({ capacity: "30 L/s", fields });
    expect(starts(result)).toEqual([
      ["A", "05-10", 0, 0],
      ["B", "05-12", 12, 60],
      ["B", "05-12", 22, 0],
    ]);
    expect([...result.results.delay_days]).toEqual([0, 2.5]);
    const day = rowsOf(result.daily).find(({ date }) => date === "2001-05-11");
    expect(day).toMatchObject({ demand_l_s: 48, delivered_l_s: 24, peak_flow_l_s: 24, fields_waiting: 1 });
  });

  test("a small field slips in only if that does not put off a larger one ahead of it", async () => {
    const fields = (depth) => [
      plot("Big", 2, [["05-11", 20]]),
      plot("On", 1, [["05-10", 60]]),
      plot("Small", 1, [["05-11", depth]]),
    ];
    const at = async (depth) => starts(await runFarm({ capacity: "50 L/s", fields: fields(depth) }));
    expect(await at(30)).toEqual([
      ["Big", "05-12", 12, 36],
      ["On", "05-10", 0, 0],
      ["Small", "05-11", 0, 0],
    ]);
    expect(await at(40)).toEqual([
      ["Big", "05-12", 12, 36],
      ["On", "05-10", 0, 0],
      ["Small", "05-12", 22, 46],
    ]);
  });

  test.each([
    ["listed", "First"],
    ["driest", "Dry"],
    ["longest-wait", "Early"],
  ])("%s serves %s next", async (priority, next) => {
    const fields = [
      plot("First", 1, [["05-04", 30]]),
      plot("Dry", 1, [["05-04", 30]], { "field.initial_depletion": "80%" }),
      plot("Early", 1, [["05-03", 30]]),
      plot("On", 1, [["05-02", 80]]),
    ];
    const passes = starts(await runFarm({ capacity: "24 L/s", priority, fields }));
    expect(passes.filter(([, date]) => date === "05-05").map(([field]) => field)).toEqual([next]);
  });

  test.each([
    [{}, ["B", "05-11", 6, 6]],
    [{ "management.blocked": ["05-11"] }, ["B", "05-13", 0, 0]],
    [{ "management.stop": "05-10" }, undefined],
  ])("an evening's pass that waits past midnight, with %j, starts at %j", async (limit, start) => {
    const evening = plot("B", 1, [["05-10", 10]], { "management.decide_at": "evening", ...limit });
    const result = await runFarm({ capacity: "24 L/s", fields: [plot("A", 1, [["05-10", 30]]), evening] });
    expect(starts(result)[1]).toEqual(start);
  });

  test.each(["ideal", "surface"])("type %s holds its stated flow until its volume is drawn", async (type) => {
    const ideal = { ...plot("A", 1, [["05-10", 30]], { system: { type } }), flow: "24 L/s" };
    const result = await runFarm({ capacity: "24 L/s", fields: [ideal, plot("B", 1, [["05-10", 10]])] });
    expect(starts(result)[1]).toEqual(["B", "05-11", 6, 30]);
  });

  test("the MAD rule drops a waiting pass that rain has made needless", async () => {
    const files = { "weather.csv": weatherCsv((i) => ({ rain_mm: i === 1 ? 60 : 0 })) };
    const thirsty = plot("B", 1, [], { management: { mad: "50%", stop: "05-06" }, "field.initial_depletion": "60%" });
    const { results } = await runFarm(
      { capacity: "24 L/s", fields: [plot("A", 1, [["05-01", 90]]), thirsty] },
      {},
      files,
    );
    expect(rowsOf(results)[1]).toMatchObject({ irrigations: 0, delay_days: 2 });
  });
});

test("the last pass is shortened to fit the allocation, which renews on its date", async () => {
  const fields = [
    plot("A", 1, [
      ["05-10", 20],
      ["06-10", 20],
    ]),
    plot("B", 1, [["05-12", 20]]),
  ];
  // 30 mm on one field.
  const { irrigations, units } = await runFarm({ allocation: "2592 m3", renewal: "06-01", fields });
  expect([...irrigations.depth_mm].map(Math.round)).toEqual([20, 20, 10]);
  expect(rowsOf(units)).toMatchObject([
    { water_year: 2000, allocation_used: 1, short_date: "2001-05-12" },
    { water_year: 2001, used_m3: 1728, short_date: "" },
  ]);
});

describe("the split for profit", () => {
  test("is the best of every split of any curves", () => {
    const curve = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(curve, curve, curve, (a, b, c) => {
        const all = a.flatMap((x, i) => b.flatMap((y, j) => c.map((z, k) => ({ used: i + j + k, gain: x + y + z }))));
        for (const [budget, { total: best, steps }] of bestSplits([a, b, c]).entries()) {
          expect(best).toBe(Math.max(...all.filter(({ used }) => used <= budget).map(({ gain }) => gain)));
          expect(a[steps[0]] + b[steps[1]] + c[steps[2]]).toBe(best);
          expect(total(steps)).toBe(Math.min(...all.filter(({ gain }) => gain === best).map(({ used }) => used)));
        }
      }),
    );
  });

  test("matches brute force on a small farm", async () => {
    const base = {
      ...PRICED,
      system: { type: "solid-set" },
      "management.depth": "30 mm",
      "field.initial_depletion": "60%",
    };
    const [STEP_M3, STEPS] = [4000, 8];
    const fields = [
      { ha: 10, price: 200, set: {} },
      { ha: 6, price: 500, set: { "field.soils.0.texture": "sand" } },
      { ha: 15, price: 260, set: { "yield.ky": 1.4 } },
    ];
    // Profit by hand, from sweeps of each field's own allocation.
    const profits = [];
    for (const { ha, price, set } of fields) {
      const depths = Array.from({ length: STEPS + 2 }, (_, k) => `${(k * STEP_M3) / (10 * ha)} mm`);
      const { results } = await sweepScenario({ ...base, ...set, sweep: { "management.allocation": depths } });
      profits.push(rowsOf(results).map((row) => ha * (price * row.yield_t_ha - 0.02 * 10 * row.applied_mm)));
    }
    const [a, b, c] = profits;
    const all = a.flatMap((x, i) => b.flatMap((y, j) => c.map((z, k) => ({ steps: [i, j, k], profit: x + y + z }))));
    const best = (budget) => all.filter(({ steps }) => total(steps) <= budget).sort((x, y) => y.profit - x.profit)[0];

    const given = fields.map(({ ha, price, set }, i) => ({
      name: `F${i}`,
      area: `${ha} ha`,
      set: { ...set, "economics.crop_price": `$${price}/t` },
    }));
    const unit = { allocation: `${STEPS * STEP_M3} m3`, split: "profit", steps: STEPS, fields: given };
    const { shares, results, values } = await runFarm(unit, base);
    expect([...shares.share_m3]).toEqual(best(STEPS).steps.map((k) => k * STEP_M3));
    expect(total(results.profit)).toBeCloseTo(best(STEPS).profit, 5);
    const slope = (best(STEPS + 1).profit - best(STEPS - 1).profit) / (2 * STEP_M3);
    expect(slope).toBeGreaterThan(0);
    expect(values.marginal_value_per_m3[STEPS]).toBeCloseTo(slope, 9);
  });
});

test("the files are the same bytes on one thread and on two", async () => {
  // Large enough for a worker to start.
  const scenario = await loadScenario("scenarios/farm.yaml", {
    set: { "weather.seasons": 3, "farm.units.0.steps": 30 },
  });
  const texts = async (threads) =>
    Promise.all(
      Object.values(await dataFiles(await farm(scenario, { threads }), ".")).map((chunks) =>
        text(Readable.from(chunks)),
      ),
    );
  expect(await texts(2)).toEqual(await texts(1));
}, 60_000);

const A = { name: "A" };
const ideal = { name: "A", area: "1 ha", set: { system: { type: "ideal" } } };
test.each([
  [{ allocation: "1 ML", split: "profit", fields: [A] }, {}, /\(A\) has no prices.*economics.crop_price/],
  [
    { fields: [{ name: "A", set: { "economics.fixed_cost": "$5/ha" } }] },
    {},
    /In field "A", economics.crop_price is missing/,
  ],
  [{ fields: [A] }, { economics: PRICED.economics }, /yield.maximum is missing/],
  [{ fields: [{ name: "A", set: { "system.type": "drip" } }] }, {}, /fields.0.area is missing/],
  [{ fields: [A, A] }, {}, /fields.1.name: "A" is taken/],
  [[{ fields: [A] }, { fields: [{ name: "B" }] }], {}, /units.1.name: "Well" is taken/],
  [{ capacity: "59 L/s", fields: [A] }, {}, /draws 60 L\/s, over its unit's capacity of 59 L\/s/],
  [{ capacity: "59 L/s", fields: [ideal] }, {}, /flow is missing. An ideal system/],
  [
    { capacity: "59 L/s", fields: [{ ...ideal, set: { system: { type: "surface" } } }] },
    {},
    /A surface system has none/,
  ],
  [{ fields: [{ name: "A", flow: "5 L/s" }] }, {}, /flow is only for an ideal or surface system/],
  [{ split: "area", fields: [A] }, {}, /allocation is missing, so there is nothing to split/],
  [{ allocation: "300 mm", fields: [A] }, {}, /Use m3, ML, acre-ft/],
  [{ fields: [{ name: "A", set: { "management.mda": 0.3 } }] }, {}, /mad\?/],
  [{ fields: [{ name: "A", set: { seed: 2 } }] }, {}, /one seed for the whole farm/],
  [{ fields: [A, { name: "B", set: { "weather.seasons": 3 } }] }, GENERATED, /\(B\) has other weather than A/],
  [{ fields: [A, { name: "B", set: { economics: { crop_price: "€9/t" } } }] }, PRICED, /Use one currency/],
])("bad input %# is refused in words", async (unit, set, message) => {
  const error = await runFarm(unit, set).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a field's own doubtful settings get the warning that a run gives", async () => {
  const set = { "field.soils.0.depth": { mean: "20 cm", sd: "15 cm" } };
  const { manifest } = await runFarm({ fields: [{ name: "A", set }] });
  const { warnings } = (await runScenario(set)).manifest;
  expect(warnings.join()).toContain("field.soils.0.depth");
  expect(manifest.warnings.toSorted()).toEqual(warnings.toSorted());
});

test("settings that do nothing get a warning, and names stay text in the report", async () => {
  const fields = [{ name: "<b>A", set: { "system.sets": 4 } }, plot("B", 1, [["05-10", 20]])];
  const set = { sweep: { "management.mad": [0.3] }, "weather.reference": "alfalfa" };
  const result = await runFarm({ name: "<script>x", steps: 5, fields }, set);
  expect(result.manifest.warnings.map((text) => /(\S+) has no effect/.exec(text)?.[1] ?? text)).toEqual([
    "system.sets",
    "farm.units.0.steps",
    "sweep",
  ]);
  const [page] = renderFarmReport(result).split('<script type="module">');
  expect(page).toContain("&lt;b&gt;A");
  expect(page.match(/.{0,40}(<b>A|<script>x|NaN|undefined)/g)).toBeNull();
});

test("a field that changes the crop is told what it keeps of the scenario's", async () => {
  const warningsFor = async (set, crop = { crop: { preset: "spring-wheat" } }) => {
    const farm = { units: [{ name: "Well", fields: [{ name: "A", set }] }] };
    const scenario = await buildScenario({ ...GENERATED, ...PRICED, ...crop, farm });
    return (await planFarm(scenario)).manifest.warnings.join("\n");
  };
  const corn = { "crop.preset": "corn" };
  expect(await warningsFor(corn)).toMatch(/\(A\) changes the crop, .* yield.maximum and economics.crop_price\./);
  expect(await warningsFor({ ...corn, "yield.maximum": "14 t/ha" })).toMatch(/scenario's economics.crop_price\./);
  expect(await warningsFor({ ...corn, "yield.maximum": "14 t/ha", "economics.crop_price": "$190/t" })).toBe("");
  expect(await warningsFor({ "crop.planting": "04-20" })).toBe("");
  expect(await warningsFor(corn, {})).toMatch(/fills nothing of the crop's curve/);
});

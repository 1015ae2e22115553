// What every member of a family must do. The lists come from the registries, so a new member is tested at once.

import { describe, expect, test } from "vitest";
import { YIELD_MODELS } from "../../src/model/crop/yield/index.js";
import { seasonTotals } from "../../src/model/harvest.js";
import { RULES } from "../../src/model/irrigation/rules/index.js";
import { systemOf } from "../../src/model/irrigation/systems/index.js";
import { Simulator } from "../../src/model/simulator.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { systemSchema } from "../../src/scenario/sections/system.js";
import { childOf, unwrap } from "../../src/scenario/walk.js";
import { expectNear } from "../support/near.js";
import { buildScenario, rowsOf, runScenario, startSeason, totalsOf, weatherCsv } from "../support/scenario.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const DRY = { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) };
const daily = (depth) => ({ system: { type: "ideal" }, management: { interval: "1 d", depth } });

/** What a rule needs beside its name. */
const RULE_SETTINGS = {
  interval: { interval: "4 d" },
  et: { depth: "20 mm" },
  calendar: { events: ["05-05", "05-20", "05-21", "06-01", "06-25"].map((date) => ({ date, depth: "30 mm" })) },
};

describe.each(Object.keys(RULES))("the %s rule", (rule) => {
  const run = (more, set) => runScenario({ management: { rule, ...RULE_SETTINGS[rule], ...more }, ...set });

  test("runs one pass at a time, and logs all its water", async () => {
    const { irrigations, results, daily } = await run();
    const passes = rowsOf(irrigations);
    expect(passes.length > 0).toBe(rule !== "none");
    expect(passes).toHaveLength(results.irrigations[0]);
    let freeAt = 0;
    for (const { date, start_h, duration_h } of passes) {
      const start = 24 * daily.date.indexOf(date) + start_h;
      expect(start).toBeGreaterThanOrEqual(freeAt - 1e-9);
      freeAt = start + duration_h;
    }
    expect(sum(irrigations.applied_mm)).toBeCloseTo(results.applied_mm[0], 6);
  });

  test("keeps between start and stop", async () => {
    const { irrigations } = await run({ start: "05-15", stop: "06-10" }, { system: { type: "ideal" } });
    expect(rowsOf(irrigations).filter(({ date }) => date < "2001-05-15" || date > "2001-06-10")).toEqual([]);
  });

  test.each([0, 47])("keeps within an allocation of %d mm", async (mm) => {
    expect((await run({ allocation: `${mm} mm` })).results.applied_mm[0]).toBeLessThanOrEqual(mm);
  });

  test("applies nothing at a scale of zero", async () => {
    expect((await run({ scale: 0 })).results.irrigations[0]).toBe(0);
  });
});

describe.each(unwrap(childOf(systemSchema, "type")).about.choices)("the %s system", (type) => {
  test("keeps to its own limits, and reaches positions in order within the pass", async () => {
    const system = systemOf((await startSeason({ system: { type } })).setup.system.machine);
    let last = 0;
    for (const askedMm of [0.1, 5, 20, 45, 90, 2000]) {
      const depthMm = system.nearestDepth(askedMm);
      expect(depthMm).toBeGreaterThanOrEqual(last);
      expect(system.nearestDepth(depthMm)).toBe(depthMm);
      expect(system.deepestWithin(askedMm)).toBeLessThanOrEqual(askedMm);
      expect(system.deepestWithin(depthMm)).toBe(depthMm);
      expect(system.wettingDays(depthMm) * system.wettingShare(0.001)).toBeLessThanOrEqual(
        system.durationDays(depthMm),
      );
      last = depthMm;
    }
    const arrivals = [0, ...[0, 0.1, 0.5, 0.77, 0.9999].map(system.arrival), 1];
    expect(arrivals).toEqual(arrivals.toSorted((a, b) => a - b));
  });

  test("lands a whole pass, less its spray loss or tail water", async () => {
    const management = { events: [{ date: "05-10", depth: "30 mm" }] };
    const { results, sectors } = await runScenario({ system: { type }, management });
    expect(results.applied_mm[0]).toBe(30);
    const landedMm = sum(sectors.received_mm.map((mm, i) => mm * sectors.weight[i]));
    const lostMm = type === "surface" ? results.runoff_mm[0] : results.spray_loss_mm[0];
    expect(landedMm + lostMm).toBeCloseTo(30, 9);
  });
});

describe.each(Object.keys(SOIL_MODELS))("the %s soil model", (model) => {
  const on = (set) => ({ ...set, "field.soil_model": model });

  test("closes its balance every day, and no total ever falls", async () => {
    const storm = { "weather.csv": weatherCsv((day) => (day === 30 ? { rain_mm: 200 } : {})) };
    const season = await startSeason(on({ "field.sectors": 7 }), storm);
    const { soil, state, sectors, irrigator } = season;
    let before = Array(21).fill(0);
    season.run({
      afterDay() {
        const totals = [state.evaporationMm, state.transpirationMm, state.deepPercolationMm].flatMap((mm) => [
          ...mm.subarray(0, 7),
        ]);
        expect(totals.every((mm, i) => mm >= before[i] - 1e-9)).toBe(true);
        before = totals;
        const weighted = totals.map((mm, i) => mm * sectors.weight[i % 7]);
        const gainMm =
          season.rainMm + irrigator.appliedMm - irrigator.sprayLossMm - state.fieldRunoffMm - sum(weighted);
        expect(soil.storageMm() - season.initialStorageMm).toBeCloseTo(gainMm, 6);
        expect(state.fieldTranspirationMm).toBeCloseTo(sum(weighted.slice(7, 14)), 9);
      },
    });
  });

  test("transpires at the potential rate, and drains, when kept wet", async () => {
    const totals = await totalsOf(on(daily("20 mm")));
    expectNear(totals, { transpiration_mm: totals.potential_transpiration_mm, stress_days: 0 }, 1e-6);
    expect(totals.deep_percolation_mm).toBeGreaterThan(0);
  });

  test("gives up no more than it holds, and does not drain, when left dry", async () => {
    const { sectors } = await runScenario(on({ management: { rule: "none" } }), DRY);
    for (const sector of rowsOf(sectors)) {
      expect(sector.transpiration_mm).toBeGreaterThan(0);
      expect(sector.transpiration_mm).toBeLessThanOrEqual(sector.awhc * sector.profile_depth_mm);
      expect(sector.deep_percolation_mm).toBe(0);
    }
  });

  test.each([{ type: "pivot" }, { type: "drip" }])("reads and corrects its layers under %j", async (system) => {
    const season = await startSeason(on({ system, "field.sectors": 7 }));
    const { soil, state, sectors, days } = season;
    for (const day of days.slice(0, 8)) season.step(day);
    const all = Array.from(sectors.weight, (_, i) => soil.layersOf(i));
    const heldMm = sum(all.map((layers, i) => sectors.weight[i] * sum(layers.map(({ waterMm }) => waterMm))));
    expect(heldMm).toBeCloseTo(soil.storageMm(), 9);

    const layers = all[3];
    expect(layers.map(({ topMm }) => topMm)).toEqual([0, ...layers.slice(0, -1).map(({ bottomMm }) => bottomMm)]);
    for (const [index, layer] of layers.entries()) {
      expectNear(layer, { fieldCapacity: 0.25, awhc: sectors.awhc[3] }, 1e-12);
      const [storageMm, beforeMm] = [soil.storageMm(), layer.waterMm];
      const waterMm = -0.7 * layer.awhc * (layer.bottomMm - layer.topMm);
      layer.set(waterMm);
      expect(layer.waterMm).toBeCloseTo(waterMm, 9);
      expect(soil.layersOf(3)[index].waterMm).toBeCloseTo(waterMm, 9);
      expect(soil.storageMm() - storageMm).toBeCloseTo(sectors.weight[3] * (waterMm - beforeMm), 9);
    }
    expect(state.rootWaterMm[3] / state.availableMm[3]).toBeCloseTo(-0.7, 9);
  });

  test.each(["wasm", "plain"])("drains a reading above field capacity, on the %s kernel", async (kernel) => {
    const still = { "weather.csv": weatherCsv(() => ({ rain_mm: 0, etr_mm: 0 })) };
    const set = { management: { rule: "none" }, "field.lumped": true, "field.initial_depletion": 0 };
    const season = await startSeason(on({ ...set, solver: { kernel } }), still);
    const { soil, state, days } = season;
    season.step(days[0]);
    for (const layer of soil.layersOf(0).reverse()) layer.set(5);
    const addedMm = 5 * soil.layersOf(0).length;
    expect(soil.storageMm()).toBeCloseTo(addedMm, 9);
    for (const day of days.slice(1)) season.step(day);
    expect(state.deepPercolationMm[0]).toBeGreaterThan(addedMm / 2);
    expect(state.deepPercolationMm[0] + soil.storageMm()).toBeCloseTo(addedMm, 9);
  });

  test.each(["wasm", "plain"])("runs seasons side by side as it runs them alone, on the %s kernel", async (kernel) => {
    const { weathers, grid } = await buildScenario(on({ solver: { kernel }, sweep: { "management.mad": [0.2, 0.7] } }));
    const simulator = new Simulator(weathers);
    const alone = grid.strategies.map(({ setup }) => simulator.totals(setup, 2001, 0));
    const seasons = grid.strategies.map(({ setup }) => simulator.start(setup, 2001, 0));
    for (const day of seasons[0].days) for (const season of seasons) season.step(day);
    expect(seasons.map(seasonTotals)).toEqual(alone);
    expect(alone[0]).not.toEqual(alone[1]);
  });

  test("lets each sector have its own demand and its own share of a pass", async () => {
    const season = await startSeason(on({ ...daily("20 mm"), "field.sectors": 2, "field.initial_depletion": 0 }), DRY);
    const { state, irrigator, stand } = season;
    state.canopy[0] = 0.5;
    irrigator.rates = Float64Array.of(1, 3);
    const todayMm = state.daily("infiltratedMm");
    season.run();
    // A mean of 20 mm, dealt 1 to 3 between two equal sectors.
    expectNear([...todayMm], [10, 30], 1e-9);
    expectNear([...state.transpirationMm], [stand.potentialMm / 2, stand.potentialMm], 1e-6);
  });

  test("carries nothing over from the season before", async () => {
    const { weathers, grid } = await buildScenario(
      on({ sweep: { "management.mad": [0.2, 0.7], "field.sectors": [11, 12] } }),
    );
    const used = new Simulator(weathers);
    for (const { setup } of grid.strategies) {
      expect(used.totals(setup, 2001, 0)).toEqual(new Simulator(weathers).totals(setup, 2001, 0));
    }
  });
});

/** What a yield model needs beside its name. */
const YIELD_SETTINGS = {
  stages: { stage_ky: { development: 0.4, mid: 1, late: 0.3 } },
  "water-productivity": { water_productivity: "20 g/m2", harvest_index: "50%" },
};

describe.each(Object.keys(YIELD_MODELS))("the %s yield model", (model) => {
  const yields = async (depth, files) =>
    (await runScenario({ ...daily(depth), yield: { model, ...YIELD_SETTINGS[model] } }, files)).sectors.relative_yield;

  test("rises with water, from no less than 0 to 1 with no stress", async () => {
    const [dry, short, full] = await Promise.all(["0 mm", "5 mm", "20 mm"].map((depth) => yields(depth, DRY)));
    for (const sector of dry.keys()) {
      expect(dry[sector]).toBeGreaterThanOrEqual(0);
      expect(short[sector]).toBeGreaterThan(dry[sector]);
      expect(full[sector]).toBeGreaterThanOrEqual(short[sector] - 1e-9);
      expect(full[sector]).toBeCloseTo(1, 9);
    }
  });

  test("stays within 0 and 1 with no demand at all", async () => {
    const values = await yields("0 mm", { "weather.csv": weatherCsv(() => ({ etr_mm: 0 })) });
    expect(values.every((value) => value >= 0 && value <= 1)).toBe(true);
  });
});

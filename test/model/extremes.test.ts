import { describe, expect, test } from "vitest";
import { rowsOf, runScenario, weatherCsv } from "../support/scenario.js";

describe.each(["wasm", "plain"])("on the %s kernel", (kernel) => {
  /** The season's totals, once every number in every table is seen to be finite. */
  async function finiteTotals(set, weather) {
    const { manifest: _, ...tables } = await runScenario(
      { ...set, solver: { kernel } },
      { "weather.csv": weatherCsv(weather) },
    );
    const [totals] = rowsOf(tables.results);
    const mayBeEmpty = ["wetted_fraction", "mad", ...(totals.applied_mm === 0 ? ["application_efficiency"] : [])];
    for (const [name, column] of Object.values(tables).flatMap(Object.entries)) {
      if (column instanceof Float64Array && !mayBeEmpty.includes(name))
        expect(column.every(Number.isFinite), name).toBe(true);
    }
    expect(Math.abs(totals.balance_error_mm)).toBeLessThan(1e-6);
    return totals;
  }

  test("zero ET needs no water and costs no yield", async () => {
    const totals = await finiteTotals(
      {
        "yield.excess": [
          [1, 1],
          [2, 0.5],
        ],
      },
      () => ({ etr_mm: 0 }),
    );
    expect(totals).toMatchObject({ et_mm: 0, applied_mm: 0, relative_yield: 1, stress_days: 0 });
  });

  test("a crop sown in dry soil that gets no water yields nothing", async () => {
    const set = { "field.initial_depletion": 1, management: { rule: "none" }, "yield.ky": 1.5 };
    const totals = await finiteTotals(set, () => ({ rain_mm: 0 }));
    expect(totals).toMatchObject({ relative_yield: 0, relative_yield_sd: 0, adequacy: 0, stress_days: 60 });
    expect(totals.transpiration_mm).toBeCloseTo(0, 9);
  });

  test("with no irrigation the crop lives on rain and the soil", async () => {
    const totals = await finiteTotals({ management: { rule: "none" } });
    expect(totals).toMatchObject({ irrigations: 0, applied_mm: 0, spray_loss_mm: 0, application_efficiency: NaN });
    expect(totals.et_mm).toBeGreaterThan(totals.rain_mm);
    expect(totals.relative_yield).toBeGreaterThan(0);
    expect(totals.relative_yield).toBeLessThan(0.6);
  });

  test("one sector has no spread", async () => {
    const totals = await finiteTotals({ "field.sectors": 1 });
    expect(totals).toMatchObject({ et_sd_mm: 0, relative_yield_sd: 0 });
    const dryland = await finiteTotals({ "field.sectors": 1, management: { rule: "none" } });
    expect(totals.relative_yield).toBeGreaterThan(dryland.relative_yield);
  });

  test.each([
    ["sand", false],
    ["clay", true],
  ])("a 200 mm storm on shallow %s drains away", async (texture, runsOff) => {
    const set = { "field.soils": [{ texture, depth: "30 cm" }], management: { rule: "none" } };
    const totals = await finiteTotals(set, (day) => ({ rain_mm: day === 5 ? 200 : 0 }));
    expect(totals.runoff_mm > 0).toBe(runsOff);
    expect(totals.runoff_mm + totals.deep_percolation_mm).toBeGreaterThan(100);
    expect(totals.runoff_mm + totals.deep_percolation_mm).toBeLessThan(200);
  });
});

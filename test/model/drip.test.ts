import { describe, expect, test } from "vitest";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { runScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe.each(Object.keys(SOIL_MODELS))("drip on the %s model", (model) => {
  const drip = (system, management) => ({ "field.soil_model": model, system: { type: "drip", ...system }, management });

  test.each([
    ["dry", { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) }],
    ["showery", {}],
  ])("evaporates less the less it wets, in %s weather", async (_, files) => {
    let lastMm = Number.POSITIVE_INFINITY;
    for (const wetted_fraction of [1, 0.6, 0.3, 0.1]) {
      const totals = await totalsOf(drip({ wetted_fraction }, { interval: "3 d", depth: "20 mm" }), files);
      expect(totals.evaporation_mm).toBeLessThan(lastMm);
      expect(totals.spray_loss_mm).toBe(0);
      lastMm = totals.evaporation_mm;
    }
  });

  test.each(["normal", "uniform"])(
    "gives a season's %s depths the low-quarter uniformity asked for",
    async (distribution) => {
      const set = drip({ uniformity: { eu: 0.8, distribution } }, { interval: "20 d", depth: "20 mm" });
      const depths = (await runScenario({ ...set, "field.sectors": 4000 })).sectors.received_mm.toSorted();
      // The sampling error at 4,000 sectors is about 0.003.
      expect(Math.abs(mean(depths.slice(0, 1000)) / mean(depths) - 0.8)).toBeLessThan(0.01);
    },
  );
});

// Expected figures, and their tolerances, are reference values from separate implementations of the model: two that agree
// for scenario version 1, and one for version 2.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { loadScenario, run, sweep } from "../../src/index.js";
import { expectNear } from "../support/near.js";
import { rowsOf } from "../support/scenario.js";

const example = (name) => fileURLToPath(new URL(`../../../shared/examples/${name}.yaml`, import.meta.url));
const management = { rule: "interval", interval: "6 d", depth: "40 mm", start: "04-25", stop: "08-05" };
const COLUMNS = ["applied", "spray_loss", "runoff", "deep_percolation", "evaporation", "transpiration", "et_sd"];
const water = (...values) => Object.fromEntries(values.map((value, i) => [`${COLUMNS[i]}_mm`, value]));

describe("wheat at Crane in 2004", () => {
  async function season(set) {
    const scenario = await loadScenario(example("crane-wheat"), {
      set: { sweep: null, ...set },
    });
    const [totals] = rowsOf((await run(scenario, { threads: 1 })).results);
    expectNear(totals, { rain_mm: 68.2 }, 0.05);
    expectNear(totals, { potential_transpiration_mm: 537.68 }, 0.005);
    return totals;
  }

  test.each(["wasm", "plain"])("lumped, every 6 days, on the %s kernel", async (kernel) => {
    const totals = await season({ management, "field.lumped": true, "solver.kernel": kernel });
    expect(totals.irrigations).toBe(18);
    expectNear(totals, water(720, 26.19, 28.57, 60.31, 230.62, 530.25, 0), 0.2);
    // The yield is given no tolerance of its own: 0.2 mm is worth ky 0.2 / ETm, with ETm = 768 mm.
    expectNear(totals, { relative_yield: 0.9889 }, (1.15 * 0.2) / 768);
  });

  describe.each(["wasm", "plain"])("version 2, lumped, on the %s kernel", (kernel) => {
    test.each([
      ["40 mm", water(720, 23.83, 32.22, 76.03, 183.6, 535.63, 0), 0.9956],
      ["22 mm", water(396, 13.11, 0, 0, 178.17, 401.33, 0), 0.7084],
    ])("%s every 6 days", async (depth, expected, relativeYield) => {
      const totals = await season({
        version: 2,
        "weather.wind_height": "10 m",
        management: { ...management, depth },
        "field.lumped": true,
        "solver.kernel": kernel,
      });
      expect(totals.irrigations).toBe(18);
      expectNear(totals, expected, 0.2);
      // Here 0.2 mm is worth ky 0.2 / Tp, with Tp = 538 mm.
      expectNear(totals, { relative_yield: relativeYield }, (1.15 * 0.2) / 538);
    });
  });

  test("4000 sectors, every 6 days", async () => {
    const totals = await season({ management, "field.sectors": 4000 });
    expect(totals.irrigations).toBe(18);
    expectNear(totals, water(720, 27.1, 28.6, 65.8, 227.7, 517.5, 29.8), 2);
    expectNear(totals, { relative_yield: 0.969 }, (1.15 * 2) / 768);
  });

  test("2000 sectors, by MAD", async () => {
    const totals = await season({ "field.sectors": 2000 });
    expect(totals.irrigations).toBe(27);
    expectNear(totals, water(675, 25.6, 9.4, 0.3, 222.7, 522.6, 16.6), 5);
    expectNear(totals, { relative_yield: 0.977 }, 0.006);
  });
});

test.each([
  ["crane-wheat", { strategies: 17 * 9 * 4, seasons: 1, generated: false, mostMm: Infinity }],
  ["wheel-line-us-units", { strategies: 7 * 3, seasons: 20, generated: true, mostMm: 30 * 25.4 }],
])("%s sweeps as it stands", async (name, { strategies, seasons, generated, mostMm }) => {
  const { manifest, results, envelope } = await sweep(await loadScenario(example(name)), { threads: 1 });
  expect(manifest.weather.generated).toBe(generated);
  expect(envelope.strategy).toHaveLength(strategies);
  expect(results.strategy).toHaveLength(strategies * seasons);
  expect(Math.max(...results.balance_error_mm.map(Math.abs))).toBeLessThan(1e-6);
  expect(Math.max(...results.applied_mm)).toBeLessThanOrEqual(mostMm);
  expect(results.relative_yield.every((value) => value > 0 && value <= 1)).toBe(true);
  expect(envelope.upper_edge.filter(Boolean).length).toBeGreaterThan(2);
});

// Expected dates and depths are worked by hand from the settings.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectNear } from "../support/near.js";
import { rowsOf, runScenario, startSeason, weatherCsv } from "../support/scenario.js";

const IDEAL = { type: "ideal" };
/** 10 mm a day, so 5 to 70 mm a pass. */
const PIVOT = { type: "pivot", radius: "400 m", flow: `${(10 * Math.PI * 400 * 400) / 86_400} L/s` };
const SETS = { type: "wheel-line", rate: "5 mm/h", sets: 4, move_time: "1 h", set_times: ["4 h", "8 h"] };
const log = async (system, management) => rowsOf((await runScenario({ system, management })).irrigations);
const dates = (passes) => passes.map(({ date }) => date.slice(5));
const events = (...pairs) => pairs.map(([date, mm]) => ({ date, depth: `${mm} mm` }));

describe("calendar", () => {
  test("runs events in order of date, each waiting for the machine", async () => {
    const passes = await log(PIVOT, { events: events(["05-20", 10], ["05-10", 25], ["05-11", 12]) });
    expect(dates(passes)).toEqual(["05-10", "05-12", "05-20"]);
    expectNear(passes[1], { start_h: 12, duration_h: 28.8, depth_mm: 12 }, 1e-9);
  });

  test("counts only the water delivered before the season ends", async () => {
    const management = { events: events(["06-29", 40]) };
    const { results } = await runScenario({ system: { ...PIVOT, uniformity: { uc: 1 } }, management });
    expect(results.applied_mm[0]).toBeCloseTo(10, 9);
  });
});

describe("interval", () => {
  test("is due from start to stop, both included", async () => {
    const passes = await log(IDEAL, { interval: "7 d", depth: "20 mm", start: "05-03", stop: "05-24" });
    expect(dates(passes)).toEqual(["05-03", "05-10", "05-17", "05-24"]);
  });

  test("keeps its beat from a start before planting", async () => {
    expect(dates(await log(IDEAL, { interval: "7 d", depth: "20 mm", start: "04-28", stop: "05-15" }))).toEqual([
      "05-05",
      "05-12",
    ]);
  });

  test("lets only one pass wait", async () => {
    expect(dates(await log(PIVOT, { interval: "1 d", depth: "65 mm", stop: "05-12" }))).toEqual(["05-01", "05-07"]);
  });
});

describe("mad", () => {
  test("irrigates on just those days when the monitor reaches the threshold", async () => {
    const { daily, irrigations } = await runScenario({ system: IDEAL, management: { mad: "40%", depth: "15 mm" } });
    expect(irrigations.date.length).toBeGreaterThan(5);
    expect(irrigations.date).toEqual(daily.date.filter((_, day) => daily.monitored_depletion[day] >= 0.4));
  });

  test("asks for the need over the efficiency", async () => {
    // At planting, half of 0.15 is gone from 100 mm of surface and 100 mm of roots; 20% of TAW, 3 mm, is left unfilled.
    const field = { lumped: true, initial_depletion: "50%", soils: [{ texture: "loam", awhc: 0.15 }] };
    const management = { mad: "40%", target: "80%", efficiency: "75%" };
    const set = { field, system: IDEAL, management, "crop.roots": { initial: "20 cm", maximum: "20 cm" } };
    expect((await runScenario(set)).irrigations.depth_mm[0]).toBeCloseTo((15 - 3) / 0.75, 9);
  });

  test("starts no pass when the soil is already above the target", async () => {
    // At planting, 20% is gone from a surface and a root layer of equal depth: a deficit of 40% of TAW.
    const management = { mad: "10%", depth: "20 mm", stop: "05-01" };
    expect(await log(IDEAL, { ...management, target: "55%" })).toHaveLength(0);
    expect(await log(IDEAL, { ...management, target: "65%" })).toHaveLength(1);
  });
});

test.each([
  [PIVOT, 30, 30, 72, "none"],
  [PIVOT, 2, 5, 12, "shortest rotation"],
  [PIVOT, 99, 70, 168, "longest rotation"],
  [SETS, 10, 20, 20, "shortest set"],
  [SETS, 33, 40, 36, "nearest set"],
  [SETS, 99, 40, 36, "longest set"],
  [{ ...SETS, set_times: { min: "4 h", max: "8 h" } }, 30, 30, 28, "none"],
])("limit %#: the log names what bound a pass", async (system, requested_mm, depth_mm, duration_h, limit) => {
  const [pass] = await log(system, { events: events(["05-10", requested_mm]) });
  expectNear(pass, { requested_mm, depth_mm, duration_h }, 1e-9);
  expect(pass.limit).toBe(limit);
});

test.each([
  ["cuts the last pass", PIVOT, 92, ["40 none", "40 none", "12 allocation"]],
  ["drops a pass too small for the machine", PIVOT, 83, ["40 none", "40 none"]],
  ["falls back on a shorter set", SETS, 75, ["40 none", "20 allocation"]],
])("an allocation %s", async (_, system, mm, expected) => {
  const passes = await log(system, { interval: "8 d", depth: "40 mm", allocation: `${mm} mm` });
  expect(passes.map(({ depth_mm, limit }) => `${depth_mm} ${limit}`)).toEqual(expected);
});

describe("a monitor agrees with sorting the sectors", () => {
  const soils = [
    { texture: "loam", share: "70%" },
    { texture: "sand", share: "30%", depth: { mean: "50 cm", cv: "20%" } },
  ];

  /** Each sector's state, counting the water on its way. */
  function sectorStates({ state, sectors, irrigator, setup }) {
    return Array.from(sectors.weight, (weight, i) => {
      const coming =
        irrigator.passes.reduce((mm, pass) => mm + (i >= pass.to ? pass.depthMm : 0), 0) * setup.management.efficiency;
      const surface = state.surfaceDeficitMm[i] - coming;
      const root = Math.max(0, -state.rootWaterMm[i] + Math.min(0, surface));
      const available = state.availableMm[i];
      return {
        weight,
        awhc: sectors.awhc[i],
        depletion: root / available,
        deficit: Math.max(0, surface) + root,
        available,
      };
    });
  }

  function driest(states, share) {
    const mean = { depletion: 0, deficit: 0, available: 0 };
    let left = share;
    for (const state of states.toSorted((a, b) => b.depletion - a.depletion)) {
      const part = Math.min(left, state.weight);
      for (const name in mean) mean[name] += (part / share) * state[name];
      left -= part;
    }
    return mean;
  }

  function percentile(states, share) {
    const sorted = states.toSorted((a, b) => a.awhc - b.awhc);
    let below = 0;
    for (const state of sorted) {
      below += state.weight;
      if (below > share) return state;
    }
    return sorted.at(-1);
  }

  test.each([
    ["driest", driest],
    ["awhc_percentile", percentile],
  ])("by %s", async (key, oracle) => {
    // Shares that fall on no boundary between sectors, where a percentile has two right answers.
    const shares = fc.constantFrom(0.013, 0.2503, 0.5007, 0.9001, 1);
    const property = fc.asyncProperty(shares, fc.integer({ min: 2, max: 30 }), async (share, sectors) => {
      const management = { mad: "45%", target: "90%", monitor: { [key]: share }, start: "05-02" };
      const set = { field: { sectors, soils, initial_depletion: "30%" }, system: PIVOT, management };
      const season = await startSeason(set);
      const { irrigator } = season;
      let [wanted, started, checked] = [0, 0, 0];
      season.run({
        beforeDecision(day) {
          const { depletion, deficit, available } = oracle(sectorStates(season), share);
          const due = day.index > 0 && irrigator.isFree(day) && depletion >= 0.45;
          wanted = due ? (deficit - 0.1 * available) / 0.85 : 0;
          started = irrigator.started;
        },
        afterDay() {
          expect(irrigator.started > started ? irrigator.passes.at(-1).requestedMm : 0).toBeCloseTo(wanted, 8);
          checked += Math.sign(wanted);
        },
      });
      expect(checked).toBeGreaterThan(2);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

test("a season runs across New Year, and over a leap day", async () => {
  const { daily, irrigations } = await runScenario(
    {
      "crop.planting": "12-20",
      "crop.stages.late": "30 d",
      system: IDEAL,
      management: { interval: "20 d", depth: "10 mm", start: "12-30", stop: "03-01" },
    },
    { "weather.csv": weatherCsv(undefined, { from: [2003, 12, 1], days: 120 }) },
  );
  expect([daily.year[0], daily.date[0], daily.date.at(-1)]).toEqual([2003, "2003-12-20", "2004-03-08"]);
  expect(irrigations.date).toEqual(["2003-12-30", "2004-01-19", "2004-02-08", "2004-02-28"]);
});

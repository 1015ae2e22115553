// Expected dates and depths are worked by hand from the settings. 1 May 2001 was a Tuesday.

import { describe, expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { execute } from "../../src/execution/execute.js";
import { SOIL_MODELS } from "../../src/model/soil/index.js";
import { Notes } from "../../src/scenario/notes.js";
import { overridesFor, parametersOf, valueAtShare } from "../../src/scenario/parameters.js";
import { evaluateCandidates } from "../../src/studies/candidates.js";
import { buildScenario, rowsOf, runScenario, startSeason, sweepScenario, weatherCsv } from "../support/scenario.js";

const CUT = { "crop.cuts": ["05-30"], "crop.harvest": "06-29" };

const IDEAL = { type: "ideal" };
/** 10 mm a day, so 5 to 70 mm a pass. */
const PIVOT = { type: "pivot", radius: "400 m", flow: `${(10 * Math.PI * 400 * 400) / 86_400} L/s` };
const run = (management, set, files) => runScenario({ system: IDEAL, management, ...set }, files);
const datesOf = async (...given) => (await run(...given)).irrigations.date.map((date) => date.slice(5));
const events = (...dates) => dates.map((date) => ({ date, depth: "25 mm" }));
const repeated = (...runs) => runs.flatMap(([days, value]) => Array(days).fill(value));

describe("thresholds", () => {
  test("MAD follows the stage, and passes follow it", async () => {
    const stages = { development: { mad: 0.7 }, mid: { mad: 0.3 } };
    const { daily, irrigations } = await run({ mad: 0.45, depth: "15 mm", stages });
    expect([...daily.mad]).toEqual(repeated([10, 0.45], [15, 0.7], [25, 0.3], [10, 0.45]));
    expect(irrigations.date).toEqual(daily.date.filter((_, day) => daily.monitored_depletion[day] >= daily.mad[day]));
  });

  test("a stage's depth replaces the season's, and none skips the stage", async () => {
    const stages = { development: { depth: 0 }, mid: { depth: "30 mm" } };
    const { irrigations } = await run({ interval: "10 d", depth: "12 mm", stages });
    expect([...irrigations.depth_mm]).toEqual([12, 30, 30, 12]);
  });

  test("a stage's target sizes the refill", async () => {
    // Half of 0.15 is gone from 100 mm of surface and 100 mm of roots; 20% of TAW, 3 mm, is left unfilled.
    const field = { lumped: true, initial_depletion: "50%", soils: [{ texture: "loam", awhc: 0.15 }] };
    const set = { field, "crop.roots": { initial: "20 cm", maximum: "20 cm" } };
    const { irrigations } = await run({ mad: 0.4, efficiency: 1, stages: { initial: { target: 0.8 } } }, set);
    expect(irrigations.depth_mm[0]).toBeCloseTo(12, 9);
  });

  test("a dated MAD steps, in any order, under a stage's", async () => {
    const mad = [
      { date: "05-21", value: 0.6 },
      { date: "05-05", value: 0.3 },
    ];
    const { daily } = await run({ mad, stages: { late: { mad: 0.8 } } });
    expect([...daily.mad]).toEqual(repeated([20, 0.3], [30, 0.6], [10, 0.8]));
  });

  test("cycles are idle on a crop with no cuts, and the season's MAD holds", async () => {
    const { daily, manifest } = await run({ mad: 0.6, cycles: [{ mad: 0.3 }] });
    expect(new Set(daily.mad)).toEqual(new Set([0.6]));
    expect(manifest.warnings.filter((text) => text.includes("management."))).toEqual([
      expect.stringContaining("management.cycles has no effect on a crop with no cuts"),
    ]);
  });

  test("the last cycle's MAD repeats", async () => {
    const { context, days } = await startSeason({ ...CUT, management: { cycles: [{ mad: 0.3 }, { mad: 0.6 }] } });
    expect([0, 1, 4].map((cycle) => context.thresholds.mad({ ...days[0], cycle }))).toEqual([0.3, 0.6, 0.6]);
  });
});

/** Each of these wants a pass on nearly every day. */
const EAGER = {
  mad: { mad: 0.01, depth: "5 mm" },
  interval: { interval: "1 d", depth: "25 mm" },
  calendar: { events: events(...Array(40).fill("05-02")) },
  et: { et_share: 2, depth: "5 mm" },
};

describe.each(Object.keys(EAGER).flatMap((rule) => ["morning", "evening"].map((time) => [rule, time])))(
  "the %s rule, in the %s",
  (rule, decide_at) => {
    const dates = (more, system) => datesOf({ ...EAGER[rule], decide_at, ...more }, { system });

    test("starts nothing on a blocked day or after stop, though a pass waits", async () => {
      const blocked = ["Sunday", "05-15", { from: "05-22", to: "05-25" }];
      const closed = /05-(06|13|15|20|22|23|24|25|27)|06-/;
      const passes = await dates({ blocked, stop: "05-31" }, PIVOT);
      expect(passes.length).toBeGreaterThan(5);
      expect(passes.filter((date) => closed.test(date))).toEqual([]);
    });

    test("keeps the minimum interval, and no more", async () => {
      const passes = await dates({ minimum_interval: "6 d", start: "05-02", stop: "05-31" }, IDEAL);
      const days = passes.map((date) => Number(date.slice(3)));
      expect(days.slice(1).map((day, i) => day - days[i])).toEqual([6, 6, 6, 6]);
    });
  },
);

describe("blocked days", () => {
  test("put a pass off, and the interval keeps its beat", async () => {
    const management = { interval: "5 d", depth: "9 mm", stop: "05-17", blocked: ["sun", "2001-05-07"] };
    expect(await datesOf(management)).toEqual(["05-01", "05-08", "05-11", "05-16"]);
  });

  test("may run across New Year", async () => {
    const blocked = [{ from: "11-01", to: "05-09" }];
    expect(await datesOf({ events: events("05-03"), blocked })).toEqual(["05-10"]);
  });
});

describe("the et rule", () => {
  test.each(Object.keys(SOIL_MODELS))("pays a share of crop ET less rain at each turn, on %s", async (model) => {
    const files = { "weather.csv": weatherCsv((day) => ({ rain_mm: day % 10 === 9 ? 3 : 0 })) };
    const management = { et_share: 0.7, interval: "10 d", efficiency: 0.8 };
    const { daily, irrigations } = await run(management, { "field.soil_model": model }, files);
    const cropEt = rowsOf(daily).map((day) => day.potential_transpiration_mm + day.evaporation_mm);
    expect(irrigations.date).toHaveLength(5);
    irrigations.depth_mm.forEach((mm, turn) => {
      const etMm = cropEt.slice(10 * turn, 10 * turn + 10).reduce((sum, value) => sum + value);
      expect(mm).toBeCloseTo((0.7 * etMm - 3) / 0.8, 9);
    });
  });

  test("pays a fixed depth once it is owed, and a storm earns no credit", async () => {
    const files = { "weather.csv": weatherCsv((day) => ({ rain_mm: day === 30 ? 150 : 0 })) };
    const { daily } = await run({ rule: "et", depth: "20 mm", efficiency: 0.9 }, {}, files);
    let owed = 0;
    for (const day of rowsOf(daily)) {
      expect(day.applied_mm).toBeCloseTo(owed >= 18 ? 20 : 0, 9);
      owed = Math.max(
        0,
        owed - 0.9 * day.applied_mm + day.potential_transpiration_mm + day.evaporation_mm - day.rain_mm,
      );
    }
  });
});

describe.each(Object.keys(SOIL_MODELS))("an evening decision on %s", (model) => {
  const on = { "field.soil_model": model, "field.lumped": true };

  test("tests the end of the day, and dates the pass that day", async () => {
    const { daily, irrigations } = await run({ mad: 0.4, decide_at: "evening" }, on);
    expect(irrigations.date.length).toBeGreaterThan(2);
    expect(irrigations.date).toEqual(daily.date.filter((_, day) => day < 59 && daily.depletion[day] >= 0.4));
    expect(new Set(irrigations.start_h)).toEqual(new Set([24]));
  });

  test("has its water in the soil before the next day's ET", async () => {
    const { daily } = await run({ events: [{ date: "06-10", depth: "150 mm" }], decide_at: "evening" }, on);
    expect(daily.ks[40]).toBeLessThan(0.5);
    expect([daily.applied_mm[40], daily.applied_mm[41]]).toEqual([0, 150]);
    expect(daily.ks[41]).toBeCloseTo(1, 9);
  });

  test("starts nothing on the last day", async () => {
    const management = { interval: "1 d", depth: "5 mm", start: "06-27", decide_at: "evening" };
    expect(await datesOf(management, on)).toEqual(["06-27", "06-28"]);
  });
});

test("after a replayed log, the scheduler tells what is due from what holds it", async () => {
  const management = { interval: "4 d", depth: "20 mm", scale: 0.5, blocked: ["05-12"], stop: "05-13" };
  const season = await startSeason({ system: IDEAL, management });
  const { scheduler } = season;
  scheduler.replay([{ date: { month: 5, day: 8 }, depthMm: 33 }], 9);
  const seen = [];
  season.run({ beforeDecision: (day) => seen.push([scheduler.dueMm(day), scheduler.hold(day)]), afterDay() {} });
  expect(seen.slice(10, 14)).toEqual([
    [0, undefined],
    [10, "blocked"],
    [10, undefined],
    [0, "after-stop"],
  ]);
  expect(season.irrigator.appliedMm).toBeCloseTo(43, 9);
});

test.each([
  ["stages.mid.mad", 0.2, 0.8],
  ["stages.mid.target", 0.7, 1],
  ["stages.late.depth", "5 mm", "30 mm", { mad: 0.2 }],
  ["minimum_interval", "1 d", "20 d"],
  ["stop", "05-20", "06-25"],
  ["et_share", 0.4, 1, { interval: "5 d" }],
  ["cycles.0.mad", 0.2, 0.8, {}, CUT],
  ["mad.0.value", 0.2, 0.8, { mad: [{ date: "05-01", value: 0.5 }] }],
  ["blocked.0.to", "05-11", "06-28", { blocked: [{ from: "05-10", to: "05-12" }] }],
])("%s gives the same swept as between bounds", async (key, from, to, management = {}, crop = {}) => {
  const path = `management.${key}`;
  const { results } = await sweepScenario({ ...crop, management, sweep: { [path]: [from, to] } });
  expect(results.applied_mm[0]).not.toBe(results.applied_mm[1]);

  const scenario = await buildScenario({ ...crop, management });
  const parameters = parametersOf({ [path]: { from, to } }, "over", new Notes(scenario.source).findings());
  const setups = [];
  for (const share of [0, 1]) {
    setups.push((await scenario.vary(overridesFor(parameters, [valueAtShare(parameters[0], share)]))).setup);
  }
  const study = {
    work: 0,
    weathers: scenario.weathers,
    run: (evaluate) => evaluateCandidates(evaluate, setups, { replicates: 1 }),
  };
  const candidates = await execute(study);
  expect(candidates.map(({ means }) => means.applied_mm)).toEqual([...results.applied_mm]);
});

test.each([
  [{ blocked: ["sundy"] }, /Did you mean sunday/],
  [{ blocked: ["02-30"] }, /neither a date nor a weekday/],
  [{ blocked: [{ from: "2001-06-02", to: "2001-06-01" }] }, /ends before it begins/],
  [{ blocked: [{ from: "2001-06-02", to: "06-09" }] }, /one end only/],
  [{ rule: "et" }, /needs a depth/],
  [{ mad: [] }, /is empty/],
  [{ mad: Array(2).fill({ date: "05-09", value: 0.4 }) }, /listed twice/],
  [{ stages: { middle: { mad: 0.4 } } }, /middle/],
])("%j is refused", (management, message) => expect(buildScenario({ management })).rejects.toThrow(message));

test.each([
  [{ blocked: ["10-01"] }, /outside every season/],
  [{ blocked: [{ from: "06-09", to: "06-02" }] }, /both ends of the season/],
  [{ blocked: [{ from: "04-01", to: "09-01" }] }, /every day/],
  [{ interval: "4 d", stages: { mid: { mad: 0.4 } } }, /unless the rule is mad/],
  [{ events: events("06-29"), decide_at: "evening" }, /last evening/],
])("%j gets a warning", async (management, message) => {
  expect((await buildScenario({ management })).grid.warnings.map(describeProblem).join()).toMatch(message);
});

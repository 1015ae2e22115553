import fc from "fast-check";
import { expect, test } from "vitest";
import { csvChunks } from "../../src/files/csv.js";
import { TEXTURES } from "../../src/scenario/presets/textures.js";
import { expectNear } from "../support/near.js";
import { rowsOf, runScenario, startSeason, sweepScenario, totalsOf, weatherCsv } from "../support/scenario.js";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const amount = (min, max, unit) => whole(min, max).map((value) => `${value} ${unit}`);
const percent = (min, max) => amount(min, max, "%");
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const soil = (share) =>
  fc.record({
    share: fc.constant(share),
    texture: fc.constantFrom(...Object.keys(TEXTURES)),
    depth: fc.record({ mean: amount(15, 200, "cm"), cv: percent(0, 40) }),
    awhc: fc.record({ cv: percent(0, 40) }),
  });
const fixedDates = fc.oneof(
  fc.record({ interval: amount(1, 15, "d"), depth: amount(3, 120, "mm"), allocation: maybe(amount(0, 500, "mm")) }),
  fc.record({
    events: fc.array(
      fc.record({
        date: fc.tuple(whole(5, 6), whole(1, 29)).map((date) => date.join("-")),
        depth: amount(1, 150, "mm"),
      }),
      { minLength: 1 },
    ),
  }),
);
const monitored = fc.record({
  rule: fc.constantFrom("mad", "interval", "none"),
  interval: amount(1, 10, "d"),
  mad: percent(5, 90),
  target: percent(60, 120),
  depth: maybe(amount(5, 80, "mm")),
  allocation: maybe(amount(0, 400, "mm")),
  monitor: fc.oneof(fc.record({ driest: percent(1, 100) }), fc.record({ awhc_percentile: percent(0, 100) })),
});
const anyRule = fc.oneof(fixedDates, monitored);

const settings = (management) =>
  fc.record({
    seed: whole(0, 1e6),
    "crop.roots": fc.record({ initial: amount(0, 20, "cm"), maximum: amount(20, 180, "cm") }),
    "crop.stress_group": whole(1, 4),
    field: fc.record({
      sectors: whole(2, 9),
      initial_depletion: percent(0, 100),
      surface_layer: amount(10, 15, "cm"),
      soils: fc.oneof(fc.tuple(soil(1)), fc.tuple(soil(0.65), soil(0.35))),
      redistribution: fc.record({ retention: amount(0, 10, "mm"), pond_area: percent(0, 100) }),
    }),
    system: fc.record({
      type: fc.constantFrom("pivot", "wheel-line", "hand-line", "solid-set", "ideal"),
      uniformity: fc.record({
        uc: percent(40, 100),
        distribution: fc.constantFrom("normal", "uniform"),
        persistence: percent(0, 100),
      }),
    }),
    management,
  });
const rain = fc.oneof(
  { arbitrary: fc.constant(0), weight: 30 },
  { arbitrary: whole(1, 25), weight: 6 },
  whole(25, 200),
);
const weather = fc
  .array(fc.record({ etr_mm: whole(0, 14), rain_mm: rain, wind_m_s: whole(0, 10) }), { minLength: 60, maxLength: 60 })
  .map((days) => ({ "weather.csv": weatherCsv((day) => days[day]) }));

const horizons = fc.uniqueArray(whole(1, 200), { minLength: 1, maxLength: 7 }).chain((bottoms) =>
  fc.tuple(
    ...bottoms
      .toSorted((a, b) => a - b)
      .map((cm) =>
        fc.record({
          bottom: fc.constant(`${cm + 5} cm`),
          texture: fc.constantFrom(...Object.keys(TEXTURES)),
          above_capacity: maybe(percent(0, 30)),
        }),
      ),
  ),
);
const LAYERED = {
  "field.soils.0.horizons": maybe(horizons),
  "field.layered": fc.record({
    uptake: fc.constantFrom("40-30-20-10", "linear", [0, 0.9, 0.1]),
    stress: fc.constantFrom("root-zone", "per-layer"),
    partly_rooted: fc.constantFrom("split", "mixed"),
    above_capacity: maybe(percent(0, 15)),
    waterlogging: maybe(amount(0, 4, "d")),
    rain_loss: fc.record({ depth: maybe(amount(0, 8, "mm")), share: maybe(percent(0, 100)) }),
  }),
};

/** Laid over a scenario: a soil model, and perhaps drip or a flood, lasting stress, runoff and events that wet their own share. */
const extras = (soilModel) =>
  fc.record({
    "field.soil_model": fc.constant(soilModel),
    "field.newly_rooted": fc.constantFrom("field-capacity", "initial-depletion"),
    "field.soils.0.curve_number": maybe(whole(20, 100)),
    "crop.canopy_loss": maybe(percent(0, 20)),
    "system.type": maybe(fc.constantFrom("drip", "surface")),
    wetted: fc.array(maybe(percent(1, 100))),
    ...(soilModel === "layered" && LAYERED),
  });
const withExtras = (plain, soilModel) =>
  fc.tuple(plain, extras(soilModel)).map(([set, { wetted, ...more }]) => {
    const events = set.management.events?.map((event, i) => ({ ...event, wetted_fraction: wetted[i] }));
    return { ...set, management: { ...set.management, events }, ...more };
  });

/** The round trip through JSON drops the settings that were left out. */
const forAll = (management, numRuns, check, soilModel) =>
  fc.assert(
    fc.asyncProperty(
      soilModel ? withExtras(settings(management), soilModel) : settings(management),
      weather,
      (set, files) => check(JSON.parse(JSON.stringify(set)), files),
    ),
    { seed: 3, numRuns, endOnFailure: true },
  );
const depths = (totals) => Object.fromEntries(Object.entries(totals).filter(([name]) => name.endsWith("_mm")));

test.each([
  ["three-layer", "wasm"],
  ["three-layer", "plain"],
  ["fao56", "plain"],
  ["layered", "plain"],
])("in %s on the %s kernel, water is conserved and no root zone dries past wilting", (soilModel, kernel) =>
  forAll(
    anyRule,
    60,
    async (set, files) => {
      const season = await startSeason({ ...set, solver: { kernel } }, files);
      const { state, sectors } = season;
      let least = 0;
      season.run({
        afterDay() {
          for (let i = 0; i < sectors.count; i++)
            least = Math.min(least, state.rootWaterMm[i] + state.availableMm[i], state.surfaceDeficitMm[i]);
        },
      });
      expect(least).toBeGreaterThan(-1e-9);
      const t = await totalsOf({ ...set, solver: { kernel } }, files);
      const lostMm = t.spray_loss_mm + t.runoff_mm + t.deep_percolation_mm + t.evaporation_mm + t.transpiration_mm;
      expectNear(t, { storage_change_mm: t.applied_mm + t.rain_mm - lostMm, balance_error_mm: 0 }, 1e-6);
    },
    soilModel,
  ),
);

// The kernels round differently, so they may choose different steps. Fixed dates keep a threshold from flipping.
test.each([
  ["three-layer", 0.01, 0.01],
  ["three-layer", 1e-7, 1e-5],
  ["fao56", 0.01, 1e-9],
])("in %s at a tolerance of %d mm, the kernels agree to %d mm a season", (soilModel, tolerance, mostMm) =>
  forAll(
    fixedDates,
    50,
    async (set, files) => {
      const { results } = await sweepScenario(
        { ...set, solver: { tolerance }, sweep: { "solver.kernel": ["wasm", "plain"] } },
        files,
      );
      const [wasm, plain] = rowsOf(results);
      expectNear(wasm, depths(plain), mostMm);
    },
    soilModel,
  ),
);

test("tightening the tolerance a thousandfold moves no season total by 0.1 mm", () =>
  forAll(fixedDates, 150, async (set, files) => {
    const [usual, tight] = [await totalsOf(set, files), await totalsOf({ ...set, "solver.tolerance": 1e-5 }, files)];
    expectNear(usual, depths(tight), 0.1);
  }));

test.each(["three-layer", "fao56", "layered"])(
  "in %s, replaying an exported irrigation log gives the same season",
  (soilModel) =>
    forAll(
      anyRule,
      40,
      async (set, files) => {
        const first = await runScenario(set, files);
        const log = [...csvChunks(first.irrigations)].join("");
        const again = await runScenario(
          { ...set, management: { events: "irrigations.csv" } },
          { ...files, "irrigations.csv": log },
        );
        expect(again.sectors).toEqual(first.sectors);
        expect(again.irrigations.start_h).toEqual(first.irrigations.start_h);
        expect(again.results.applied_mm).toEqual(first.results.applied_mm);
      },
      soilModel,
    ),
);

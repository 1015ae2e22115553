import fc from "fast-check";
import { mean, sampleCorrelation, sampleStandardDeviation } from "simple-statistics";
import { describe, expect, test } from "vitest";
import { dealSectors } from "../../src/model/field/sampling.js";
import { expectNear } from "../support/near.js";
import { rowsOf, runScenario, startSeason, totalsOf, weatherCsv } from "../support/scenario.js";

const SHORT = { "crop.stages": { initial: "0 d", development: "1 d", mid: "6 d", late: "1 d" } };

test("sectors are dealt by largest remainder, with at least one for each soil", () => {
  expect(dealSectors([0.46, 0.35, 0.19], 10)).toEqual([5, 3, 2]);
  expect(dealSectors([0.98, 0.01, 0.01, 0], 5)).toEqual([3, 1, 1, 0]);
});

test("a Latin hypercube has the moments asked for, and one sector in each stratum", async () => {
  const soil = { texture: "loam", depth: { mean: "1 m", sd: "10 cm" }, awhc: { mean: 0.12, sd: 0.02 } };
  const { sectors } = await startSeason({ field: { sectors: 500, soils: [soil] } });
  const moments = (values) => ({ mean: mean([...values]), sd: sampleStandardDeviation([...values]) });
  expectNear(moments(sectors.soilDepthMm), { mean: 1000, sd: 100 }, 2);
  expectNear(moments(sectors.awhc), { mean: 0.12, sd: 0.02 }, 0.0004);
  expect(sectors.position.every((position, i) => Math.floor(position * 500) === i)).toBe(true);
  expect(Math.max(...sectors.profileMm)).toBe(800);
});

test("sampled applications have the UC, DU and persistence asked for", async () => {
  const count = 4000;
  // The low-quarter DU of each distribution, from the thesis.
  const DU = { normal: (uc) => 1.59 * uc - 0.59, uniform: (uc) => 1.5 * uc - 0.5 };
  const asked = fc.record({
    uc: fc.integer({ min: 78, max: 97 }).map((percent) => percent / 100),
    distribution: fc.constantFrom("normal", "uniform"),
    persistence: fc.constantFrom(0, 0.3, 0.7, 1),
  });
  const property = fc.asyncProperty(asked, fc.nat(), async (uniformity, seed) => {
    const season = await startSeason(
      {
        ...SHORT,
        seed,
        "field.sectors": count,
        system: { type: "pivot", uniformity: { ...uniformity, wind: { linear: -0.01 } }, spray_loss: { fraction: 0 } },
        management: { interval: "3 d", depth: "20 mm", stop: "05-04" },
      },
      { "weather.csv": weatherCsv(() => ({ wind_m_s: 3 })) },
    );
    const shares = [[], []];
    season.run({
      afterDay() {
        for (const pass of season.irrigator.passes) {
          for (let i = pass.from; i < pass.to; i++) shares[pass.number][i] = pass.landingMm(i) / 20;
        }
      },
    });
    const { distribution, persistence } = uniformity;
    const uc = uniformity.uc - 0.03;
    // Four standard errors: about (1 - UC)/√n for UC, twice that for DU, and 1/√n for a correlation.
    const error = 4 / Math.sqrt(count);
    for (const pass of shares) {
      expect(mean(pass)).toBeCloseTo(1, 12);
      expectNear({ uc: 1 - mean(pass.map((share) => Math.abs(share - 1))) }, { uc }, error * (1 - uc));
      const du = mean(pass.toSorted((a, b) => a - b).slice(0, count / 4));
      expectNear({ du }, { du: DU[distribution](uc) }, 2 * error * (1 - uc));
    }
    expectNear({ persistence: sampleCorrelation(...shares) }, { persistence }, error);
  });
  await fc.assert(property, { seed: 2, numRuns: 10 });
});

describe("water applied faster than it soaks in", () => {
  const run = (redistribution) =>
    runScenario(
      {
        "field.sectors": 20,
        "field.redistribution": { retention: "2 mm", ...redistribution },
        system: { type: "pivot", uniformity: { uc: 1 }, spray_loss: { fraction: 0 } },
        management: { events: [{ date: "05-10", depth: "40 mm" }] },
      },
      { "weather.csv": weatherCsv(() => ({ rain_mm: 0 })) },
    );

  test("leaves as runoff by its share", async () => {
    const [all, quarter] = [await run({ runoff: 1 }), await run({ runoff: 0.25, macropores: 0.75 })];
    expect(all.results.runoff_mm[0]).toBeGreaterThan(5);
    expect(quarter.results.runoff_mm[0]).toBeCloseTo(all.results.runoff_mm[0] / 4, 9);
  });

  test("stays in its sector through macropores, or with enough retention", async () => {
    for (const split of [{ macropores: 1 }, { runoff: 1, retention: "40 mm" }]) {
      for (const mm of (await run(split)).sectors.infiltrated_mm) expect(mm).toBeCloseTo(40, 9);
    }
  });

  test.each([
    [0, 1],
    [0.2, 4],
    [1, 20],
  ])("soaks into ponds on %d of the field", async (pond_area, ponds) => {
    const [lost, ponded] = [await run({ runoff: 1 }), await run({ ponds: 1, pond_area })];
    const gains = [...ponded.sectors.infiltrated_mm].map((mm, i) => mm - lost.sectors.infiltrated_mm[i]);
    // A pond that has begun to seep changes what a later arrival sheds, so only the totals are exact.
    expect(gains.filter((mm) => mm > 1e-9)).toHaveLength(ponds);
    expect(mean([...ponded.sectors.infiltrated_mm])).toBeCloseTo(40, 9);
    expect(ponded.results.runoff_mm[0]).toBe(0);
  });

  test("seeps from a pond at Ksat, from the next day", async () => {
    const season = await startSeason(
      {
        field: { lumped: true, soils: [{ texture: "clay", ksat: "15 mm/d" }], redistribution: { ponds: 1 } },
        management: { rule: "none" },
      },
      { "weather.csv": weatherCsv((day) => ({ rain_mm: day === 0 ? 200 : 0 })) },
    );
    const soaked = [];
    season.run({ afterDay: () => soaked.push(season.state.infiltratedMm[0]) });
    expectNear(soaked, { 1: soaked[0] + 15, 2: soaked[0] + 30, 59: 200 }, 1e-9);
  });
});

test("fao33 and the excess-water curve give each sector's yield from its own water", async () => {
  const conventional = await totalsOf({ "field.lumped": true, management: { mad: 0.5, monitor: { driest: 1 } } });
  const fullEtMm = conventional.evaporation_mm + conventional.potential_transpiration_mm;
  const { sectors, results } = await runScenario({
    yield: {
      ky: 1.2,
      excess: [
        [0.8, 1],
        [1.8, 0.5],
      ],
    },
    management: { interval: "7 d", depth: "55 mm" },
  });
  expect(Math.max(...sectors.infiltrated_mm)).toBeGreaterThan(fullEtMm);
  for (const { et_mm, evaporation_mm, infiltrated_mm, relative_yield } of rowsOf(sectors)) {
    const response = 1 - 1.2 * (1 - et_mm / (evaporation_mm + results.potential_transpiration_mm[0]));
    const kept = 1 - 0.5 * Math.min(1, Math.max(0, infiltrated_mm / fullEtMm - 0.8));
    expect(relative_yield).toBeCloseTo(response * kept, 9);
  }
  expect(results.relative_yield[0]).toBeCloseTo(mean([...sectors.relative_yield]), 12);
});

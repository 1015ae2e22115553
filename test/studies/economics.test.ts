import { describe, expect, test } from "vitest";
import { concatenate, selectRows } from "../../src/base/table.js";
import { choicesOf, lumpedMistake, optimaAt, optimaOf } from "../../src/studies/economics/choices.js";
import { valueRows } from "../../src/studies/economics/columns.js";
import { economicsOf } from "../../src/studies/economics/prices.js";
import { storedEconomics } from "../../src/studies/economics/pricing.js";
import { profitPerHa } from "../../src/studies/economics/profit.js";
import { summarized } from "../../src/studies/sweep/batches.js";
import { planSweep } from "../../src/studies/sweep/plan.js";
import { buildScenario, rowsOf, runScenario, sweepScenario, totalsOf } from "../support/scenario.js";

const pricesOf = async (economics) => economicsOf(await buildScenario({ "yield.maximum": "8 t/ha", economics }));
const column = (length, at) => Float64Array.from({ length }, (_, i) => at(i));

describe("the thesis's example", () => {
  // Percent yield against rain and irrigation in mm, for one sector and for twenty. The rain is not printed: 85 mm.
  const quartic = (a, b, c, d) => (w) => (((a * w + b) * w + c) * w + d) * w;
  const lumped = quartic(-3.48735e-9, 4.88564e-6, -2.412e-3, 0.607938);
  const real = quartic(-9.72609e-10, 1.44747e-6, -8.8695e-4, 0.385185);

  test.each([
    [2.5, 1.7, undefined],
    [3, 2.3, 16],
    [3.5, 4.3, 10],
    [4, 5.5, 7],
    [4.5, 6.4, 6],
    [5, 7, 5],
    [5.5, 7.5, 4],
    [6, 8, 4],
  ])("at $%s a bushel, the best depths differ by %s%%", async (price, depthGap, profitGap) => {
    const scenario = await buildScenario({
      "yield.maximum": "358 bu/ha",
      // $7.79 for a centimeter on a hectare, which is 100 m³.
      economics: { crop_price: `$${price}/bu`, bushel: "60 lb", fixed_cost: "$482.30/ha", water_price: "$0.0779/m3" },
    });
    const maximum = scenario.grid.strategies[0].setup.yield.maximumTonnesPerHectare;
    const water = column(8001, (i) => i / 10);
    const [one, twenty] = [lumped, real].map((percent) => {
      const yields = water.map((mm) => (maximum * percent(mm + 85)) / 100);
      const seasons = { applied_mm: water, et_mm: water, irrigations: water.map(() => 0), yield_t_ha: yields };
      const profits = valueRows(seasons, economicsOf(scenario)).profit_per_ha;
      const { land } = optimaOf(profits, water);
      return { depth: water[land], profit: profits[land] };
    });
    const gap = (key) => 100 * Math.abs(twenty[key] / one[key] - 1);
    expect(Math.abs(gap("depth") - depthGap)).toBeLessThan(0.2);
    if (profitGap) expect(Math.abs(gap("profit") - profitGap)).toBeLessThan(1);
  });
});

test("profit agrees with a budget worked in US units", async () => {
  const economics = await pricesOf({
    crop_price: "$6/bu",
    bushel: "60 lb",
    harvest_cost: "$0.50/bu",
    fixed_cost: "$200/acre",
    pass_cost: "$2/acre",
    water_price: [{ up_to: "12 in", price: "$20/acre-ft" }, { price: "$60/acre-ft" }],
    pumping: { lift: "100 ft", efficiency: "50%", energy_price: "$0.10/kWh" },
    opportunity_cost: "$10/acre-ft",
  });
  // 100 bu/acre of wheat is 6.72511 t/ha, and an acre-foot lifted a foot is 1.02416 kWh.
  const perAcre = 100 * 5.5 - 200 - 10 * 2 - (20 + 0.5 * 60) - 1.5 * ((100 * 1.02416) / 0.5) * 0.1 - 1.5 * 10;
  const harvest = { yieldTonnesPerHa: 6.72511, appliedMm: 18 * 25.4, passes: 10 };
  expect(profitPerHa(economics, harvest) * 0.404686).toBeCloseTo(perAcre, 2);
});

test("the optima of a quadratic profit are those of calculus", () => {
  // π = -c + b·w - a·w² peaks at b/2a, and (π - π₀)/w at √((c + π₀)/a).
  const water = column(801, (i) => i);
  const profits = water.map((w) => -400 + 10 * w - 0.01 * w * w);
  expect(optimaOf(profits, water)).toEqual({ land: 500, water: 200 });
  expect(optimaOf(profits.with(0, 500), water)).toEqual({ land: 500, water: 300 });
  const losses = profits.map((profit) => profit - 3000);
  expect(optimaOf(losses, water)).toEqual({ land: 500, water: undefined });
});

const PRICED = {
  weather: { climate: "eastern-oregon", seasons: 3 },
  "yield.maximum": "8 t/ha",
  economics: {
    crop_price: "200 EUR/t",
    fixed_cost: "700 EUR/ha",
    water_price: [{ up_to: "130 mm", price: "0.1 EUR/m3" }, { price: "0.2 EUR/m3" }],
    risk: { price_cv: "20%", hazard: { chance: "10%", loss: "50%" } },
  },
  sweep: { "management.mad": [0.3, 0.5, 0.7, 0.9], "management.allocation": ["0 mm", "100 mm", "200 mm", "500 mm"] },
};
const swept = await sweepScenario(PRICED);

test("rows gain profit and water productivity, the same in a run as in a sweep", async () => {
  for (const row of rowsOf(swept.results)) {
    const bill = Math.min(130, row.applied_mm) + 2 * Math.max(0, row.applied_mm - 130);
    expect(row.profit_per_ha).toBeCloseTo(200 * row.yield_t_ha - 700 - bill, 8);
    expect(row.et_productivity_kg_m3).toBeCloseTo((100 * row.yield_t_ha) / row.et_mm, 10);
    expect(Number.isNaN(row.applied_productivity_kg_m3)).toBe(row.applied_mm === 0);
  }
  const single = { ...PRICED, sweep: null };
  expect((await runScenario(single)).results).toEqual((await sweepScenario(single)).results);
  expect(Object.keys(await totalsOf({})).join()).not.toMatch(/productivity|profit|t_ha/);
});

test("rows valued in batches are the rows valued at once", async () => {
  const economics = storedEconomics(swept.manifest);
  const rows = [...swept.results.year.keys()];
  const batches = [rows.slice(0, 7), rows.slice(7)].map((some) =>
    valueRows(selectRows(swept.results, some), economics),
  );
  expect((await summarized(swept.manifest, [concatenate(batches)])).envelope).toEqual(swept.envelope);
});

test("the optima at other prices are those of a sweep at those prices", async () => {
  const moved = optimaAt(swept.envelope, storedEconomics(swept.manifest), { crop: 1.5, water: 3 });
  const { envelope } = await sweepScenario({
    ...PRICED,
    "economics.crop_price": "300 EUR/t",
    "economics.water_price.0.price": "0.3 EUR/m3",
    "economics.water_price.1.price": "0.6 EUR/m3",
  });
  for (const [row, profit] of moved.profits.entries()) expect(profit).toBeCloseTo(envelope.profit_per_ha[row], 8);
  expect(choicesOf(envelope)).toMatchObject({ land: moved.land, water: moved.water });
});

test("the lumped advice is what a sweep of the lumped field chooses, priced on the real one", async () => {
  const { envelope } = await sweepScenario({ ...PRICED, "field.lumped": true });
  const [advice, choices] = [choicesOf(envelope), choicesOf(swept.envelope)];
  expect(choices.lumped).toEqual({ land: advice.land, water: advice.water });
  const profits = swept.envelope.profit_per_ha;
  expect(lumpedMistake(swept.envelope, choices).perHa).toBeCloseTo(Math.max(...profits) - profits[advice.land], 8);
  for (const [row, profit] of envelope.profit_per_ha.entries())
    expect(swept.envelope.lumped_profit_per_ha[row]).toBeCloseTo(profit, 8);
});

test("the risk frontier agrees with comparing every pair", () => {
  const points = rowsOf(swept.envelope).map((row) => [row.profit_per_ha, row.profit_sd_per_ha]);
  const beaten = ([mean, sd]) => points.some(([m, s]) => m >= mean && s <= sd && (m > mean || s < sd));
  expect([...swept.envelope.risk_frontier]).toEqual(points.map((point) => Number(!beaten(point))));
});

test("a yield in bushels takes its weight from the crop, in a sweep too", async () => {
  const sweep = { "crop.preset": ["corn", "soybean"], "yield.maximum": ["100 bu/acre", "100 bushels/ha"] };
  const { envelope } = await sweepScenario({ sweep });
  // 56 and 60 lb of 0.45359237 kg, on 0.40468564 ha or on one.
  const tonnes = [6.276766, 2.540117, 6.725107, 2.721554].map((value) => expect.closeTo(value, 5));
  expect([...envelope["yield.maximum_t_ha"]]).toEqual(tonnes);
  expect([...envelope.yield_t_ha.map((value, row) => value / envelope.relative_yield[row])]).toEqual(tonnes);
});

const SOLD = { "yield.maximum": "8 t/ha", "economics.crop_price": "$200/t" };

test.each([
  [{ "yield.maximum": "8 t/ha", "economics.fixed_cost": "$5/ha" }, /economics.crop_price is missing. Give a price/],
  [{ "economics.crop_price": "$200/t" }, /yield.maximum is missing, and profit needs it/],
  [{ ...SOLD, cases: [{ name: "a" }, { name: "b", set: { "yield.maximum": null } }] }, /yield.maximum is missing/],
  [{ "yield.maximum": "100 bu/acre" }, /needs the weight of a bushel/],
  [{ ...SOLD, "economics.crop_price": "$6/bu" }, /economics.bushel is missing/],
  [{ ...SOLD, "economics.crop_price": ".50/bu" }, /has no currency.*single quotes/],
  [{ ...SOLD, "economics.crop_price": "/bu" }, /single quotes/],
  [{ ...SOLD, "economics.fixed_cost": "5 EUR/ha" }, /Use one currency/],
  [{ ...SOLD, "economics.water_price": [{ up_to: "1 m", price: "$1/m3" }] }, /further water with no price/],
  [{ ...SOLD, "economics.crop_price": "$6/bu", sweep: { "crop.preset": ["corn", "soybean"] } }, /bushels differ/],
])("%j is refused before anything runs", async (set, message) => {
  await expect(buildScenario(set).then(planSweep)).rejects.toThrow(message);
});

test("a setting with no effect gets a warning", async () => {
  const idle = { "economics.bushel": "60 lb", "economics.risk": { aversion: 0, wealth: "$5/ha" } };
  expect(planSweep(await buildScenario({ ...SOLD, ...idle })).manifest.warnings.join()).toMatch(/bushel.*wealth/);
});

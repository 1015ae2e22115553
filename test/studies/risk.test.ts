import { expect, test } from "vitest";
import { normalQuantile } from "../../src/math/distributions.js";
import { economicsOf } from "../../src/studies/economics/prices.js";
import { riskOf } from "../../src/studies/economics/risk.js";
import { buildScenario } from "../support/scenario.js";

/** At $100 a tonne and $400 of cost, with an absolute aversion of 1/500 unless `risk` changes it. */
async function riskFor(yields, risk = {}) {
  const economics = { crop_price: "$100/t", fixed_cost: "$400/ha", risk: { aversion: 2, ...risk } };
  const scenario = await buildScenario({ "yield.maximum": "10 t/ha", economics });
  const none = yields.map(() => 0);
  return riskOf(economicsOf(scenario), { yield_t_ha: yields, applied_mm: none, irrigations: none });
}

const steps = (count, quantile) => Array.from({ length: count }, (_, i) => quantile((i + 0.5) / count));
const near = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

test("normal profit, with a mean of 100 and an SD of 100", async () => {
  const risk = await riskFor(steps(50_000, (p) => 5 + normalQuantile(p)));
  // z at 90% is 1.281552, where the density is 0.175498. CE = μ - r·σ²/2.
  const expected = {
    profit_per_ha: 100,
    profit_sd_per_ha: 100,
    profit_p10_per_ha: 100 - 128.1552,
    profit_p50_per_ha: 100,
    profit_p90_per_ha: 100 + 128.1552,
    expected_shortfall_per_ha: 100 - 175.498,
    certainty_equivalent_per_ha: 100 - (100 * 100) / 500 / 2,
  };
  expect(risk).toMatchObject(near(expected, 1));
  expect(risk.loss_chance).toBeCloseTo(0.158655, 4);
});

test("a hazard on a sure yield is a two-point gamble", async () => {
  // 600 with a chance of 0.96, and else -150.
  const expected = {
    profit_per_ha: 570,
    profit_sd_per_ha: 750 * Math.sqrt(0.04 * 0.96),
    profit_p10_per_ha: 600,
    loss_chance: 0.04,
    expected_shortfall_per_ha: 0.4 * -150 + 0.6 * 600,
    certainty_equivalent_per_ha: -500 * Math.log(0.04 * Math.exp(150 / 500) + 0.96 * Math.exp(-600 / 500)),
  };
  expect(await riskFor([10], { hazard: { chance: "4%", loss: "75%" } })).toMatchObject(near(expected, 8));
  expect((await riskFor([10], { hazard: { chance: "100%" } })).profit_p90_per_ha).toBe(-400);
});

test.each([0.01, 0.2, 1])("an independent price with a CV of %s has the moments of a product", async (cv) => {
  // Revenue is 400 or 800 at the mean price, so its mean square is 400,000.
  const expected = { profit_per_ha: 200, profit_sd_per_ha: Math.sqrt(400_000 * (1 + cv * cv) - 600 * 600) };
  expect(await riskFor([4, 8], { price_cv: cv })).toMatchObject(near(expected, 6));
});

test("the worst prices are close to those of a lognormal", async () => {
  // With σ² = ln(1 + 0.2²), the worst tenth has a mean of Φ(-1.281552 - σ)/0.1 = 0.69491 of the whole.
  const revenue = 400 + (await riskFor([10], { price_cv: 0.2 })).expected_shortfall_per_ha;
  expect(Math.abs(revenue / 694.91 - 1)).toBeLessThan(0.005);
});

test("the certainty equivalent runs from the mean to the worst outcome", async () => {
  const equivalent = async (risk) => (await riskFor([2, 10], risk)).certainty_equivalent_per_ha;
  expect(await equivalent({ aversion: 0 })).toBe(200);
  expect(await equivalent({ aversion: 20, wealth: "$1/ha" })).toBeCloseTo(-200 + Math.LN2 / 20, 8);
});

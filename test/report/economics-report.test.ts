import { expect, test } from "vitest";
import { columnHeading, formatQuantity } from "../../src/report/format.js";
import { renderRunReport } from "../../src/studies/run/report.js";
import { renderSweepReport } from "../../src/studies/sweep/report/page.js";
import { runScenario, sweepScenario } from "../support/scenario.js";
import { readPage } from "./read-page.js";

const US = { units: "us", axes: [], currency: "$", crop_unit: { name: "bu", kg: 27.2155422 } };

// An acre is 0.404686 ha, an acre-foot 1233.48 m³, and this bushel 60 lb.
test.each([
  [-1000, "money/ha", US, "-$405/acre"],
  [0.1, "money/m3", US, "$123/acre-ft"],
  [200, "money/t", US, "$5.44/bu"],
  [6.72511, "t/ha", US, "100.0 bu/acre"],
  [1, "kg/m3", US, "3.78 bu/acre-in"],
  [1000, "money/ha", { units: "metric", axes: [], currency: "EUR" }, "1000 EUR/ha"],
  [1000, "money/ha", "us", "405 per acre"],
])("%s %s reads in the user's terms", (value, unit, units, text) => {
  expect(formatQuantity(value, unit, units)).toBe(text);
});

test("a heading names the currency", () => {
  expect(columnHeading("profit_per_ha", US)).toBe("Profit ($/acre)");
});

const PRICED = {
  "yield.maximum": "8 t/ha",
  economics: { crop_price: "€200/t", fixed_cost: "€700/ha", water_price: "€0.2/m3" },
  sweep: { "management.allocation": ["0 mm", "100 mm", "200 mm", "500 mm"] },
};

test("a sweep's report marks the three goals, and shows risk when there is any", async () => {
  const sweep = await sweepScenario({ ...PRICED, "economics.risk.price_cv": "20%" });
  const page = readPage(renderSweepReport(sweep));
  const most = Math.round(Math.max(...sweep.envelope.profit_per_ha));
  expect(page.text(".answer")).toContain(`€${most}/ha`);
  expect(page.rows("#profit tbody").map(([goal]) => goal)).toEqual(page.texts(".figures dt"));
  expect(page.chart("Crop production function").textContent).toContain("Maximum profit, water limits");
  expect(page.chart("Mean profit against risk").textContent).toContain("Best certainty equivalent");
  expect(page.rows("#other-prices tbody")).toHaveLength(12);
});

test.each([
  [{ "economics.fixed_cost": "€9000/ha" }, /Every strategy loses money.*No irrigated strategy pays/s],
  [{ sweep: null, "management.rule": "none" }, /The one strategy.*for a profit.*same in every season/s],
])("the report of %j says so", async (set, words) => {
  expect(readPage(renderSweepReport(await sweepScenario({ ...PRICED, ...set }))).text("main")).toMatch(words);
});

test("a run's report shows its profit and risk", async () => {
  const run = await runScenario({ ...PRICED, "economics.risk.hazard.chance": "25%" });
  const page = readPage(renderRunReport(run));
  expect(page.texts(".figures .value")[0]).toBe(`€${Math.round(run.results.profit_per_ha[0])}/ha`);
  expect(page.rows("#risk tbody")[0]).toContain("25.0");
});

import { describe, expect, test } from "vitest";
import { renderSweepReport } from "../../src/studies/sweep/report/page.js";
import { AWKWARD_NAME, readPage } from "./read-page.js";
import { cases, depth, driest, mad, steps, syntheticSweep } from "./synthetic.js";

const report = (axes, options) => readPage(renderSweepReport(syntheticSweep(axes, options)));
const grid = [driest([0.25, 1]), depth([10, 20, 30]), mad(steps(0.2, 0.1, 4))];
const strategiesIn = (page, chart) =>
  new Set(page.texts("title", chart).map((title) => Number(title.match(/^Strategy (\d+)/)[1])));

test("it leads with the highest yield and the water that a little less yield saves", () => {
  const points = [
    [800, 0.98],
    [600, 0.975],
    [700, 0.9],
  ];
  const page = report([mad([0.2, 0.4, 0.6])], { point: (i) => points[i] });
  expect(page.text(".answer")).toBe(
    "The highest yield is that of strategy 0 (MAD: 20%): 98.0% of maximum yield with 800.0 mm. " +
      "With 25.0% less water, strategy 1 (MAD: 40%) gives 97.5% of maximum yield with 600.0 mm.",
  );
});

test("every strategy is a named point and a row", () => {
  const page = report(grid, { units: "us" });
  const chart = page.chart("Crop production function");
  expect(strategiesIn(page, chart).size).toBe(24);
  // 750 mm and 10 mm, in inches.
  expect(page.texts("title", chart)).toContain(
    "Strategy 0\nDriest share monitored: 25%\nDepth: 0.3937 in\nMAD: 20%\nApplied water: 29.53 in\nRelative yield: 99.6%",
  );
  expect(page.rows("#all-strategies tbody")).toHaveLength(24);
});

test("confidence limits appear only with replicates", () => {
  const legend = (page) => page.chart("Crop production function").textContent;
  expect(legend(report(grid, { margin: 0.01 }))).toContain("95% confidence");
  expect(legend(report(grid))).not.toContain("95% confidence");
});

describe("the effect of the settings", () => {
  test("is mapped over MAD and depth, with a slice for each value of a further axis", () => {
    const page = report(grid);
    expect(page.texts("option")).toEqual(["Driest share monitored: 25%", "Driest share monitored: 100%"]);
    const second = page.all(".choice")[1].querySelector("svg");
    expect(page.texts('[aria-label$="axis label"]', second).sort()).toEqual(["Depth (mm)", "MAD (%)"]);
    expect([...strategiesIn(page, second)]).toEqual(steps(12, 1, 12));
  });

  test("is mapped over the first two axes otherwise, text or not", () => {
    const page = report([cases(["pivot", "wheel line"]), depth([10, 20])]);
    expect(page.texts('[aria-label="x-axis tick label"] text', page.chart("Relative yield (%)"))).toEqual([
      "pivot",
      "wheel line",
    ]);
    expect(page.all("select")).toHaveLength(0);
  });

  test.each([[[mad([0.6, 0.2, 0.4])]], [[cases(["a", "b", "c"]), depth([25])]]])(
    "is a curve when one varies",
    (axes) => {
      const page = report(axes);
      expect(strategiesIn(page, page.chart("Relative yield")).size).toBe(3);
    },
  );
});

test.each([
  ["one strategy", [], undefined, "The one strategy gives 99.6% of maximum yield with 750.0 mm."],
  ["no irrigation", grid, () => [0, 0.2], "20.0% of maximum yield with no irrigation."],
  ["no yield", grid, (i) => [10 * i, 0], "No strategy gives any yield."],
])("it copes with %s", (_, axes, point, answer) => {
  expect(report(axes, { point }).text(".answer")).toContain(answer);
});

test("100,000 strategies are thinned, keeping the upper edge, and the page says so", () => {
  const sweep = syntheticSweep([mad(steps(0.005, 0.01, 100)), depth(steps(10, 1, 100)), driest(steps(0.1, 0.1, 10))]);
  const page = readPage(renderSweepReport(sweep));
  const edge = [...sweep.envelope.strategy.filter((row) => sweep.envelope.upper_edge[row] === 1)];
  const chart = page.chart("Crop production function");
  const drawn = strategiesIn(page, chart);
  expect(drawn.size).toBeLessThan(8000);
  expect(edge.filter((strategy) => !drawn.has(strategy))).toEqual([]);
  expect(page.texts("#all-strategies tr.marked td:first-child").map(Number)).toEqual(edge);
  expect(chart.textContent).toContain("Thinned to");
  expect(page.text("#all-strategies .note")).toContain("Thinned to");
  expect(page.text("#effect-of-the-settings .note")).toMatch(/thinned to 50 of its 100 values.*Of 10 combinations/);
});

test("names and warnings stay text", () => {
  const weather = { generated: true, source: AWKWARD_NAME };
  const options = { name: AWKWARD_NAME, warnings: [AWKWARD_NAME], weather, resolved: { [AWKWARD_NAME]: AWKWARD_NAME } };
  const page = report([cases([AWKWARD_NAME, "plain"]), ...grid], options);
  const shown = AWKWARD_NAME.replace("\u0001", "\ufffd");
  expect([page.text("h1"), page.text(".notice li")]).toEqual([shown, shown]);
  expect(page.all("b")).toHaveLength(0);
  expect(page.all("script")).toHaveLength(1);
});

test("the inputs mark what was swept", () => {
  const page = report([mad([0.3, 0.5])]);
  expect(page.texts("#inputs tr.marked :is(th, td)")).toEqual(["mad", "Swept: 30%, 50%"]);
  expect(page.rows("#inputs")).toContainEqual(["soils.0.depth.mean", "150 cm"]);
});

test("the methods and references are those of the models that any strategy used", () => {
  const methods = (options) => report([], options).text("#methods");
  expect(methods()).toMatch(/center pivot.*Keller, J\./s);
  expect(methods()).not.toMatch(/set by set|fall due every|Richardson/);
  expect(methods({ resolved: { system: { type: "ideal" } } })).not.toMatch(/center pivot|Keller|Philip/);
  const scenario = {
    sweep: { "management.rule": ["mad", "interval"] },
    cases: [{ name: "pivot" }, { name: "wheels", set: { "system.type": "wheel-line" } }],
  };
  expect(methods({ scenario })).toMatch(/center pivot.*set by set.*fall due every/s);
});

test("generated weather is declared, on the page and in the chart", () => {
  const page = report(grid, { weather: { generated: true, source: "eastern-oregon" } });
  expect(page.text(".notice")).toContain("The weather is generated");
  expect(page.chart("Crop production function").textContent).toContain("generated weather");
  expect(report(grid).text("body")).not.toContain("generated");
});

test("the same result gives the same bytes", () => {
  expect(renderSweepReport(syntheticSweep(grid))).toBe(renderSweepReport(syntheticSweep(grid)));
});

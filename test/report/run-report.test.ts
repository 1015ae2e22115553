import { expect, test } from "vitest";
import { InputError } from "../../src/base/problem.js";
import { renderRunReport } from "../../src/studies/run/report.js";
import { readPage } from "./read-page.js";
import { syntheticRun } from "./synthetic.js";

const report = (options, year) => readPage(renderRunReport(syntheticRun(options), { year }));
const DEPLETION = "Root-zone depletion, irrigation and rain";

test.each([
  [undefined, "In 2004, the field gave 95.0% of maximum yield with 500.0 mm over 20 passes", 20],
  [2005, "In 2005, the field gave 95.0% of maximum yield with 475.0 mm over 19 passes", 19],
])("year %s is drawn, and all are tabulated", (year, answer, passes) => {
  const page = report({}, year);
  expect(page.text(".answer")).toContain(answer);
  expect(page.rows("#irrigation-log tbody")).toHaveLength(passes);
  expect(page.texts("title", page.chart(DEPLETION)).filter((title) => title.includes("Applied"))).toHaveLength(passes);
  expect(page.texts("#all-seasons td:first-child")).toEqual(["2004", "2005"]);
  expect(page.texts("#all-seasons .marked td:first-child")).toEqual([String(year ?? 2004)]);
});

test("a year that was not run is refused, with those that were", () => {
  expect(() => report({}, 1999)).toThrow(InputError);
  expect(() => report({}, 1999)).toThrow(/1999.*2004, 2005/);
});

test("the log marks the pass that a limit bound", () => {
  const cells = report().texts("#irrigation-log .marked td");
  expect(cells).toEqual(["2", "May 2", "0.0", "58.2", "51.0", "31.0", "25.0", "25.0", "longest rotation"]);
});

test("histograms count sectors by area", () => {
  const run = syntheticRun({ years: [2004], sectors: 2 });
  run.sectors.weight.set([0.9, 0.1]);
  run.sectors.et_mm.set([500, 600]);
  const page = readPage(renderRunReport(run));
  expect(page.texts("title", page.chart("ET"))).toEqual([
    "500 to 505 mm\n90.0% of the field",
    "595 to 600 mm\n10.0% of the field",
  ]);
  // 0.9 × 500 + 0.1 × 600, and 100 × √(0.9 × 0.1).
  expect(page.chart("ET").textContent).toContain("mean 510.0 mm, SD 30.0 mm");
});

test("it copes with no irrigation, no yield and one sector", () => {
  const page = report({ passes: 0, relativeYield: 0, sectors: 1 });
  expect(page.text(".answer")).toContain("0.0% of maximum yield with no irrigation");
  expect(page.text("#irrigation-log")).toContain("No irrigation");
  expect(page.text("#across-the-field")).toContain("one sector");
  expect(page.chart(DEPLETION).textContent).not.toContain("MAD");
});

test("a generated season is named so on every chart, and its dates have no year", () => {
  const page = report({ years: [1, 2], weather: { generated: true, source: "eastern-oregon" } });
  expect(page.texts("svg").filter((text) => !text.includes("Generated season 1"))).toEqual([]);
  expect(page.all("svg").length).toBeGreaterThan(8);
  expect(page.text("main")).not.toContain("0001");
});

import { expect, test } from "vitest";
import { columnHeading, displayUnit, displayValue, formatValue } from "../../src/report/format.js";
import { seasonRows } from "../../src/studies/run/summary.js";
import { summaryRows } from "../../src/studies/sweep/report/rows.js";
import { depth, mad, syntheticRun, syntheticSweep } from "./synthetic.js";

// Each stored value is one US unit by its definition in NIST Special Publication 811.
test.each([
  [25.4, "mm", "in"],
  [0.3048, "m", "ft"],
  [25.4, "mm/d", "in/d"],
  [25.4, "mm/h", "in/h"],
  [0.0630902, "L/s", "gpm"],
  [6.894757, "kPa", "psi"],
  [0.4046856, "ha", "acre"],
  [1233.482, "m3", "acre-ft"],
  [2.241702, "t/ha", "ton/acre"],
])("%d %s is 1 %s, and stays as it is in metric", (value, stored, us) => {
  expect(displayUnit(stored, "us")).toBe(us);
  expect(displayValue(value, stored, "us")).toBeCloseTo(1, 5);
  expect([displayValue(value, stored, "metric"), displayUnit(stored, "metric")]).toEqual([value, stored]);
});

test.each([
  [0.977, "fraction", "97.7"],
  [675, "mm", "675.0"],
  [-1e-9, "mm", "0.0"],
  [-0.26, "mm", "-0.3"],
  [12345, "", "12345"],
  [Number.NaN, "mm", "–"],
])("%d %s reads %s", (value, unit, text) => {
  expect(formatValue(value, unit, "metric")).toBe(text);
});

test("a heading has the display unit, if there is one", () => {
  const { manifest } = syntheticSweep([depth([10])], { units: "us" });
  const headings = ["management.depth_mm", "relative_yield", "irrigations"].map((name) =>
    columnHeading(name, manifest),
  );
  expect(headings).toEqual(["Depth (in)", "Relative yield (%)", "Passes"]);
});

test("the summary lists the upper edge from least water to most", () => {
  const points = [
    [500, 0.9],
    [450, 0.7],
    [250, 0.8],
  ];
  expect(summaryRows(syntheticSweep([mad([0.3, 0.5, 0.625])], { point: (i) => points[i] }))).toEqual([
    ["Strategy", "Applied water (mm)", "Relative yield (%)", "MAD (%)", "Passes"],
    ["2", "250.0", "80.0", "62.5", "10"],
    ["0", "500.0", "90.0", "30", "20"],
  ]);
});

test("season totals are means, over the seasons where they apply", () => {
  // One pass of 25 mm, then a season with none and so no efficiency.
  const rows = seasonRows(syntheticRun({ passes: 1 }));
  expect(rows[0]).toEqual(["Quantity", "Mean of 2 seasons", "Least", "Most"]);
  expect(rows).toContainEqual(["Applied water (mm)", "12.5", "0.0", "25.0"]);
  expect(rows).toContainEqual(["Application efficiency (%)", "93.7", "93.7", "93.7"]);
  expect(seasonRows(syntheticRun({ years: [2004] }))).toContainEqual(["Applied water (mm)", "500.0"]);
});

// How the error of a field mean falls with the number of sectors. The last test holds docs/sectors.md to the runs.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { mean, sampleStandardDeviation as sd } from "simple-statistics";
import { expect, test } from "vitest";
import { drawChart } from "../../src/report/charts/chart.js";
import { COLOR } from "../../src/report/charts/palette.js";
import { serialize } from "../../src/report/charts/svg.js";
import { table } from "../docs/markdown.js";
import { column, expectPage, figure, percent, study } from "./findings/support.js";

const COUNTS = [2, 6, 10, 20, 50, 100, 200];
const SAMPLINGS = ["latin-hypercube", "random"];
const OUTPUTS = { yield: "relative_yield", water: "applied_mm", percolation: "deep_percolation_mm" };
const CALENDAR = { management: { events: "test/validation/findings/wheat-calendar.csv", scale: "80%" } };

/** The mean and SD of each output over replicates. */
async function measure(set) {
  const { results } = await study("sectors", { sweep: null, cases: null, ...set });
  const moments = (values) => ({ mean: mean(values), sd: sd(values), error: sd(values) / Math.sqrt(values.length) });
  return Object.fromEntries(Object.entries(OUTPUTS).map(([key, name]) => [key, moments(column(results, name))]));
}

/** For each count, a pair: Latin hypercube and plain. */
async function series(set) {
  const found = {};
  for (const count of COUNTS) {
    found[count] = [];
    for (const sampling of SAMPLINGS)
      found[count].push(await measure({ ...set, "field.sectors": count, "field.sampling": sampling }));
  }
  return found;
}

const monitored = await series({});
const calendar = await series(CALENDAR);
const LARGE = { "field.sectors": 2000, replicates: 40 };
const large = await measure(LARGE);
const largeCalendar = await measure({ ...CALENDAR, ...LARGE, replicates: 5 });

/** With the preset's persistence in place of the thesis's 0%, by Latin hypercube. */
const PRESET = { "system.uniformity.persistence": null };
const persistent = {};
for (const count of [20, 100, 200, 500]) persistent[count] = await measure({ ...PRESET, "field.sectors": count });
const largePersistent = await measure({ ...PRESET, ...LARGE });

/** The bias and two SDs: the error that one field in 20 exceeds. */
const worst = (few, many, key) => Math.abs(few[key].mean - many[key].mean) + 2 * few[key].sd;

/** How many times more sectors plain sampling needs: the ratio of variances, averaged from 20 sectors up. */
const advantage = (found, key) =>
  mean(COUNTS.filter((n) => n >= 20).map((n) => (found[n][1][key].sd / found[n][0][key].sd) ** 2));

test("on a calendar, plain sampling's error falls as the square root of the count", () => {
  for (const key of ["yield", "percolation"]) {
    // An SD from 100 replicates is good to 7%, so a ratio of two is good to 10%. This allows three times that.
    const ratio = calendar[20][1][key].sd / calendar[200][1][key].sd;
    expect(Math.abs(Math.log(ratio / Math.sqrt(10)))).toBeLessThan(0.3);
  }
});

test("the Latin hypercube has the smaller error", () => {
  for (const key of ["yield", "percolation"]) expect(advantage(calendar, key)).toBeGreaterThan(1.5);
  for (const key of Object.keys(OUTPUTS)) expect(advantage(monitored, key)).toBeGreaterThan(1);
});

test("few sectors bias yield down when they are monitored, and not on a calendar", () => {
  const standardErrors = (few, many) =>
    (few.yield.mean - many.yield.mean) / Math.hypot(few.yield.error, many.yield.error);
  for (const few of monitored[6]) expect(standardErrors(few, large)).toBeLessThan(-3);
  for (const few of calendar[6]) expect(Math.abs(standardErrors(few, largeCalendar))).toBeLessThan(3);
});

test("the advised 100 sectors give yield within a point and water within 2%, 19 times in 20", () => {
  expect(worst(monitored[100][0], large, "yield")).toBeLessThan(0.01);
  expect(worst(monitored[100][0], large, "water")).toBeLessThan(0.02 * large.water.mean);
});

test("with the preset's persistence they still give yield within a point, but water only within 5%", () => {
  expect(worst(persistent[100], largePersistent, "yield")).toBeLessThan(0.01);
  // Measured, not required: the page says that 2% is missed here.
  const water = worst(persistent[100], largePersistent, "water") / largePersistent.water.mean;
  expect(water).toBeGreaterThan(0.02);
  expect(water).toBeLessThan(0.05);
});

const shown = (key, value) => (key === "yield" ? percent(value, 2) : figure(value, 1));
const HEADS = { yield: "Yield, points", water: "Applied, mm", percolation: "Deep percolation, mm" };
const pairs = (found, keys, pick) =>
  table(
    ["Sectors", ...keys.map((key) => HEADS[key])],
    COUNTS.map((n) => [n, ...keys.map((key) => found[n].map((one) => shown(key, pick(one[key], key))).join("; "))]),
  );
const scatter = (moments) => moments.sd;
const ALL = Object.keys(OUTPUTS);

/** Drawn from the page's first table, so that the two change together. */
function chartOf(page) {
  const rows = [...page.matchAll(/^\| (\d+) \| ([\d.]+); ([\d.]+) \|/gm)].slice(0, COUNTS.length);
  const legend = [
    { label: "Latin hypercube", color: COLOR.blue, shape: "line" },
    { label: "Plain", color: COLOR.vermilion, shape: "line" },
  ];
  const line = ({ color }, i) =>
    Plot.line(
      rows.map((row) => [Number(row[1]), Number(row[2 + i])]),
      { stroke: color, marker: "circle" },
    );
  const panel = {
    height: 260,
    x: { type: "log", label: "Sectors", ticks: [2, 5, 10, 20, 50, 100, 200], tickFormat: String },
    y: {
      type: "log",
      label: "SD of yield, points",
      domain: [0.2, 3],
      ticks: [0.2, 0.5, 1, 2],
      tickFormat: String,
      grid: true,
    },
    marks: legend.map(line),
  };
  const chart = { title: "Scatter of yield, monitoring the driest quarter", legend, panels: () => [panel] };
  return `${serialize(drawChart(chart, parseHTML("<html></html>").document, 560))}\n`;
}

test("the sectors page shows today's figures", async () => {
  const text = `<!-- Written by test/validation/sectors.test.ts. Change that file, then: npm run validate -- sectors --update -->
# How many sectors

**Keep the default: 100 sectors by Latin hypercube.** In the study below that gives a season's yield within a point (1% of unstressed yield), 19 times in 20. Its water is within 2% if each pass's pattern is drawn afresh, and within 5% if the pattern [persists](#a-persistent-pattern), as it does under the \`pivot\` preset.

| Purpose | Sectors |
| --- | --- |
| A first look at a curve | 20 |
| Results to report | 100 |
| Small amounts of deep percolation | 200 or more |
| Differences under half a point | 200, with \`replicates\` for [confidence limits](outputs.md#the-envelope) |

## Method

[sectors.yaml](../test/validation/findings/sectors.yaml) is wheat at Crane in 2004 under a pivot with UC 0.85 and \`persistence: 0%\`, on two very different soils, [A and B](findings.md#method). Each count is run on 100 freshly sampled fields, so an SD is good to about 7%. Each cell is **Latin hypercube; plain sampling** (\`field.sampling: random\`).

Other fields will differ. To measure yours, set \`replicates: 100\` and compare the rows of \`results.csv\`.

## Monitoring the driest quarter

25 mm at a MAD of 50%. With 2,000 sectors (40 fields) the means are ${percent(large.yield.mean)}% yield, ${figure(large.water.mean)} mm applied and ${figure(large.percolation.mean, 1)} mm of deep percolation. The SD of a field mean is:

${pairs(monitored, ALL, scatter)}

![The SD of yield against the number of sectors](sectors.svg)

The scatter of yield falls only slowly beyond 50 sectors, and is still ${percent(large.yield.sd, 2)} points at 2,000 sectors. The sample also decides when to irrigate, and a slight difference in it can move a pass by a day. Average that out with years or replicates, not with more sectors.

### Bias

A few sectors seldom hold the driest ground, and with two the "driest quarter" is just the drier one. These are the means less those of 2,000 sectors; the standard error is a tenth of the SD above, and at least ${percent(large.yield.error, 2)} points for yield.

${pairs(monitored, ALL, (moments, key) => moments.mean - large[key].mean)}

Yield is too low by over half a point at 6 sectors or fewer, where the rule also applies too little water. From 50 sectors up the bias is under a tenth of a point. Replicates do not remove this bias: 100 fields of 6 sectors give a precise, wrong answer.

### A persistent pattern

With the preset's \`persistence: 75%\`, the means at 2,000 sectors are ${percent(largePersistent.yield.mean)}% yield, ${figure(largePersistent.water.mean)} mm applied and ${figure(largePersistent.percolation.mean, 1)} mm of deep percolation. The SD of a field mean, by Latin hypercube, is:

${table(
  ["Sectors", ...ALL.map((key) => HEADS[key])],
  Object.entries({ ...persistent, "2,000": largePersistent }).map(([count, found]) => [
    count,
    ...ALL.map((key) => shown(key, found[key].sd)),
  ]),
)}

From 100 sectors up, yield scatters about as much as with a fresh pattern. Applied water and deep percolation scatter more, so use replicates to compare strategies by their water.

## A fixed calendar

At 80% of [full depth](findings.md#method), applied water is the same on every field, and the test finds no bias in yield at 6 sectors. The means are ${percent(largeCalendar.yield.mean)}% yield and ${figure(largeCalendar.percolation.mean)} mm of deep percolation. The SD falls about as the square root of the count:

${pairs(calendar, ["yield", "percolation"], scatter)}

From 20 sectors up, plain sampling needs ${figure(advantage(calendar, "yield"), 1)} times as many sectors for the same error in yield on the calendar, and ${figure(advantage(monitored, "yield"), 1)} times as many with monitoring. The hypercube spreads soil and position evenly, but not each pass's shares of water.
`;
  await expect(chartOf(await expectPage("sectors.md", text))).toMatchFileSnapshot("../../docs/sectors.svg");
});

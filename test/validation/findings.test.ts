// The ten findings of the thesis, rerun by the scenarios in findings/. Published figures are the thesis's.
// Only patterns are asserted, since its weather is unpublished. The last test holds docs/findings.md to the runs.
import { readFileSync } from "node:fs";
import { mean, sampleCorrelation, sampleStandardDeviation as sd, sum } from "simple-statistics";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { interpolate } from "../../src/math/numbers.js";
import { upperEdge } from "../../src/studies/sweep/envelope.js";
import { table } from "../docs/markdown.js";
import { column, expectPage, figure, load, percent, study } from "./findings/support.js";

const GIVEN = "As given";
/** "Maximum yield" is yield within this of the highest, since a level curve has no sharp maximum. */
const NEAR_MAXIMUM = 0.005;

function byCase(rows, summarize) {
  const names = [...new Set(column(rows, "case"))];
  return Object.fromEntries(names.map((name) => [name, summarize(rows.filter((row) => row.case === name))]));
}
const envelopeByCase = async (name, summarize) => byCase((await study(name)).envelope, summarize);
const lines = (cases, cells) => Object.entries(cases).map(([name, found]) => [name, ...cells(found)]);
const link = (name) => `[${name}.yaml](../test/validation/findings/${name}.yaml)`;

function edgeOf(rows, prefix = "") {
  // The envelope's own upper_edge is drawn over all cases together.
  const [water, yields] = ["applied_mm", "relative_yield"].map((name) => column(rows, prefix + name));
  const onEdge = upperEdge(water, yields);
  const points = [...new Map(water.map((mm, i) => [mm, yields[i]]).filter((_, i) => onEdge[i]))];
  points.sort((a, b) => a[0] - b[0]);
  const byYield = points.map(([mm, share]) => [share, mm]);
  return { at: (mm) => interpolate(points, mm), fullMm: interpolate(byYield, points.at(-1)[1] - NEAR_MAXIMUM) };
}

const production = await envelopeByCase("production-function", (rows) => {
  const [field, lumped] = [edgeOf(rows), edgeOf(rows, "lumped_")];
  return {
    field,
    lumped,
    span: Math.max(...rows.map((row) => field.at(row.applied_mm) - row.relative_yield)),
    overstated: lumped.at(lumped.fullMm) - field.at(lumped.fullMm),
    moreWater: field.fullMm / lumped.fullMm - 1,
  };
});

const spreadOf = (rows) => ({ et: column(rows, "et_mm"), sd: column(rows, "et_sd_mm"), full: rows.at(-1) });
const wheat = await envelopeByCase("et-spread-wheat", spreadOf);
const corn = await envelopeByCase("et-spread-corn", spreadOf);

const monitoring = (name, output) =>
  envelopeByCase(name, ([driest, whole]) => ({
    water: 1 - whole.applied_mm / driest.applied_mm,
    loss: 1 - output(whole) / output(driest),
  }));
const oneSoil = await monitoring("monitoring-one-soil", (row) => row.relative_yield);
const twoSoils = await monitoring(
  "monitoring-two-soils",
  (row) => row.transpiration_mm / row.potential_transpiration_mm,
);

const percentile = byCase((await study("awhc-percentile")).results, (rows) =>
  ["applied_mm", "relative_yield"].map((name) =>
    sampleCorrelation(column(rows, "management.monitor.awhc_percentile"), column(rows, name)),
  ),
);

const usual = await envelopeByCase("over-irrigation", (rows) => ({
  usualMm: rows.at(-1).applied_mm,
  fullMm: edgeOf(rows).fullMm,
}));

async function refill(strategy) {
  const { results, sectors } = await run(await load("partial-refill"), { strategy, threads: 1 });
  const percolating = mean(Array.from(sectors.deep_percolation_mm, (mm) => Number(mm > 0.1)));
  return { mm: mean([...results.applied_mm]), percolating };
}
const refills = {};
for (const [i, name] of [GIVEN, "Twice the flow", "No redistribution", "Both"].entries())
  refills[name] = [await refill(i), await refill(i + 4)];

const seeds = byCase((await study("seeds")).results, (rows) =>
  [0, 10, 20, 30, 40, 50].map((first) => {
    const yields = column(rows.slice(first, first + 10), "relative_yield");
    return { mm: rows[first].applied_mm, mean: mean(yields), sd: sd(yields) };
  }),
);

const fewSectors = {};
for (const perSoil of [1, 3, 10]) {
  const set = { sweep: null, cases: null, "field.sectors": 2 * perSoil, "field.sampling": "random" };
  fewSectors[perSoil] = sd(column((await study("sectors", set)).results, "relative_yield"));
}

test.each([
  ["wheat", "over-irrigation"],
  ["corn", "et-spread-corn"],
])("the %s calendar is full depth, as the page defines it", async (crop, name) => {
  const management = { rule: "interval", interval: "5 d", depth: "50 mm" };
  const scenario = await load(name, { sweep: null, cases: null, "field.lumped": true, management });
  const { date, et_mm: et } = (await run(scenario, { threads: 1 })).daily;
  const rows = date.flatMap((day, i) => (i % 5 ? [] : `${day},${Math.round(sum([...et.slice(i, i + 5)]) / 0.8)}`));
  const file = readFileSync(new URL(`findings/${crop}-calendar.csv`, import.meta.url), "utf8");
  expect(file.trim().split("\n").slice(1)).toEqual(rows);
});

test("the last depths of finding 9 are the published ones, scaled by the full ET of finding 3", () => {
  const ratio = wheat[GIVEN].full.et_mm / 576;
  for (const i of [0, 1, 2]) expect(Math.abs(seeds.Plain[i + 3].mm - ratio * seeds.Plain[i].mm)).toBeLessThan(1);
});

test("1. the production function is a band whose edge climbs, then is level", () => {
  const { field, span } = production[GIVEN];
  expect(span).toBeGreaterThan(0.02);
  const gain = (mm) => field.at(mm + 100) - field.at(mm);
  expect(gain(800)).toBeLessThan(0.002);
  // A quadratic's gains fall by equal steps. These fall at a knee.
  expect(gain(600) - gain(700)).toBeGreaterThan(2 * Math.abs(gain(400) - gain(500)));
});

test("2. one mean sector overstates yield and understates water, the more so with a persistent pattern", () => {
  for (const name of ["overstated", "moreWater"]) {
    expect(production[GIVEN][name]).toBeGreaterThan(0);
    expect(production["Persistent pattern"][name]).toBeGreaterThan(production[GIVEN][name]);
  }
});

test("3 and 4. mean ET rises with depth and levels off", () => {
  for (const { et } of [wheat[GIVEN], corn[GIVEN]]) {
    expect(et).toEqual(et.toSorted((a, b) => a - b));
    expect(et[5] - et[4]).toBeLessThan((et[1] - et[0]) / 10);
  }
});

test("3 and 4. ET is more spread at half depth on one soil; on two, only once the causes of the miss are gone", () => {
  const widening = ({ sd: spread }) => spread[0] / spread[5];
  expect(widening(corn[GIVEN])).toBeGreaterThan(1.5);
  expect(widening(wheat[GIVEN])).toBeLessThan(1.5);
  expect(widening(wheat["No redistribution, one field capacity"])).toBeGreaterThan(1.5);
});

test("5. monitoring the field mean saves a greater share of water than it loses of the crop", () => {
  for (const { water, loss } of [oneSoil[GIVEN], twoSoils[GIVEN]]) {
    expect(loss).toBeGreaterThan(0);
    expect(water).toBeGreaterThan(loss);
  }
});

test("6. the AWHC percentile explains under a quarter of the variance of water and yield", () => {
  for (const r of percentile[GIVEN]) expect(r * r).toBeLessThan(0.25);
});

test("7. ET over 80% is at least a tenth more than maximum yield needs", () => {
  expect(usual[GIVEN].usualMm).toBeGreaterThan(1.1 * usual[GIVEN].fullMm);
});

test("8. partial refills use less water, and under half as many sectors percolate", () => {
  const [full, partial] = refills[GIVEN];
  expect(partial.mm).toBeLessThan(0.9 * full.mm);
  expect(partial.percolating).toBeLessThan(full.percolating / 2);
});

test("9. seeds move yield by under a point, and water by far more", () => {
  const published = seeds.Plain.slice(0, 3);
  expect(published.map(({ mm }) => Math.round(mm))).toEqual([654, 441, 324]);
  for (const level of published) expect(level.sd).toBeLessThan(0.01);
  for (const i of [0, 1]) expect(published[i].mean - published[i + 1].mean).toBeGreaterThan(0.05);
});

test("10. ten sectors a soil give yield to within a point", () => {
  expect(fewSectors[10]).toBeLessThan(0.01);
  expect(fewSectors[10]).toBeLessThan(fewSectors[1] / 2);
});

const spreadTable = (cases, ...published) =>
  table(
    ["Mean ET ± its SD over the field, mm", "50%", "60%", "70%", "80%", "90%", "100%"],
    [["Published", ...published], ...lines(cases, (c) => c.et.map((mm, i) => `${figure(mm)} ± ${figure(c.sd[i])}`))],
  );
const seedCells = (levels) => levels.map((level) => `${percent(level.mean)} ± ${percent(level.sd, 2)}`);
const DEPTHS = [400, 500, 600, 700, 800, 900];

test("the findings page shows today's figures", async () => {
  const page = `<!-- Written by test/validation/findings.test.ts. Change that file, then: npm run validate -- findings --update -->
# The thesis's findings, rerun

The thesis *An Irrigation Efficiency Model for Optimum Irrigation Management* (Oregon, about 2005) reports ten findings. Its weather is unpublished, so we rerun them on the record at Crane, Oregon, and expect the pattern, not the digits. Nothing is tuned to the published figures, which come from a summary of the thesis.

Nine hold in direction, though finding 6 only roughly. Finding 3 holds for mean ET and **fails for its spread**. The sizes differ most in 4, 5, 8 and 9.

## Method

Each section links its scenario, which needs the [validation data](validation.md):

\`\`\`sh
npx catchcan sweep test/validation/findings/monitoring-one-soil.yaml --out monitoring
\`\`\`

| | Depth, cm | AWHC | Field capacity |
| --- | --- | --- | --- |
| Soil A | 152 ± 30.4 | 0.19 ± 0.038 | 0.28 |
| Soil B | 60 ± 12 | 0.14 ± 0.028 | 0.20 |

These soils, the root depths and UC are the thesis's. The rest is ours: spring wheat planted on April 15, a 400 m pivot at 60 L/s, 25 mm at a MAD of 50%, and the soils' other properties. Our residual moisture of 0.04 clips the highest AWHC of both soils, and the runs warn of it.

- **Defaults** are those of scenario version 2, so yield follows transpiration, where the thesis's follows ET. The record's wind is at 10 m. The scenarios keep the thesis's stress groups, and set \`persistence: 0%\` because it draws each pass's pattern afresh. The \`pivot\` preset has 75%.
- **Years:** 2003-2005 for findings 1 and 2, 2002-2006 for 5 and 8, and otherwise 2004.
- **Full depth** is a calendar with a pass every 5 days: the ET of those days, on a mean sector given 50 mm at each pass, divided by 80%. In July a pass may wait for the one before.
- **Maximum yield** means within half a point of the highest. A point is 1% of unstressed yield.

"As given" is the rerun. The other rows are experiments, to explain a difference:

| Experiment | Change |
| --- | --- |
| Persistent pattern | \`persistence: 100%\`: a sector gets the same share of every pass |
| Excess-water penalty | 2% of yield lost for each 10% of water beyond ET. An illustration: the thesis has a penalty, but does not print it |
| No redistribution | 100 mm of retention, so all water soaks in where it lands |

## 1. The production function is an envelope

${link("production-function")}, soil A. Published: it is level near the top, not a quadratic, and yield spans up to 5% at one depth. Our upper edge is nearly straight up to a knee and then level. Strategies lie up to ${percent(production[GIVEN].span)} points below it, a somewhat wider band than the published one.

${table(["Applied, mm", ...DEPTHS], [["Best yield, %", ...DEPTHS.map((mm) => percent(production[GIVEN].field.at(mm)))]])}

## 2. One mean sector overstates yield

The same scenario. Yields are compared at the depth that gives the mean sector its maximum.

${table(
  ["", "Yield overstated, points", "Water for maximum yield: mean sector; field, mm", "Difference"],
  [
    ["Published", "up to 4", "", "8-10%"],
    ...lines(production, (c) => [
      percent(c.overstated),
      `${figure(c.lumped.fullMm)}; ${figure(c.field.fullMm)}`,
      `${percent(c.moreWater, 0)}%`,
    ]),
  ],
)}

The difference in water agrees. Our gap in yield is smaller, because shares drawn afresh even out over a season of light passes. A fully persistent pattern opens it beyond the published size, and far overshoots on water. Our penalty hardly widens it, and takes away most of the difference in water.

## 3. ET spreads as water is cut, on two soils

${link("et-spread-wheat")}, by share of full depth.

${spreadTable(wheat, "490 ± 40.5", "536 ± 28.3", "563 ± 11.8", "571 ± 7.9", "575 ± 6.6", "576 ± 5.8")}

The mean levels off as published, at a higher ET: our crop's potential transpiration alone is ${figure(wheat[GIVEN].full.potential_transpiration_mm)} mm, and frequent wetting adds ${figure(wheat[GIVEN].full.evaporation_mm)} mm of evaporation. **The steep fall in spread is missed.** Ours narrows by about a quarter and stays wide at full depth, for two reasons that the last two rows take away in turn. Deep passes shed water from some sectors and pond it on others. And soil B's lower field capacity leaves its surface layer less to evaporate, however well it is watered. What then remains is still about twice the published spread, and we have not traced it.

## 4. The same on one soil

${link("et-spread-corn")}: depth 105 cm and AWHC ± 25%, UC 0.80, and the corn preset with 91 cm roots.

${spreadTable(corn, "553 ± 18.0", "619 ± 18.0", "659 ± 13.3", "672 ± 11.0", "674 ± 9.7", "679 ± 9.2")}

The spread falls to a third, where the published one halves. It starts about twice as wide and ends near the published figure, on an ET over a third larger (the preset's season is 170 days).

## 5. Monitoring the field mean instead of the driest quarter

${link("monitoring-one-soil")} and ${link("monitoring-two-soils")}.

${table(
  ["Less, in %", "One soil: water", "Yield", "Two soils: water", "T/Tp"],
  [
    ["Published", 14, 4, 20, 4],
    ...Object.keys(oneSoil).map((name) => [
      name,
      ...[oneSoil[name], twoSoils[name]].flatMap(({ water, loss }) => [percent(water, 0), percent(loss, 0)]),
    ]),
  ],
)}

**We save less water for more loss.** At a MAD of 50% the driest quarter is already at the edge of stress, so any delay costs yield; at 40% the loss is under the published one. The saving grows with how far the driest quarter lies from the mean, and the published one is between those of a fresh and a persistent pattern.

## 6. Monitoring by AWHC percentile

${link("awhc-percentile")}: nine percentiles on each of 20 fields.

${table(
  ["Correlation of the percentile with", "Water", "Yield"],
  [["Published", "next to none", "next to none"], ...lines(percentile, (both) => both.map((r) => figure(r, 2)))],
)}

Ours is weak but not nil: a sector that holds more calls for water later. The percentile explains under a tenth of the variance, and less when the monitored sector's share of the water persists.

## 7. ET divided by 80% over-irrigates

${link("over-irrigation")}, soil A.

${table(
  ["", "ET ÷ 80%, mm", "For maximum yield, mm", "Share"],
  [
    ["Published", 738, "about 620", "84%"],
    ...lines(usual, (c) => [figure(c.usualMm), figure(c.fullMm), `${percent(c.fullMm / c.usualMm, 0)}%`]),
  ],
)}

Our depths are greater, as our ET is. The published share lies between those of a fresh and a persistent pattern.

## 8. Full refills at MAD 25%, against refills to 70% at MAD 50%

${link("partial-refill")}, soil A. A sector percolates if it loses over 0.1 mm in a season.

${table(
  ["", "Water of the second, as a share of the first", "Sectors that percolate: first", "Second"],
  [
    ["Published", "74%", "77%", "about a third"],
    ...lines(refills, ([full, partial]) =>
      [partial.mm / full.mm, full.percolating, partial.percolating].map((share) => `${percent(share, 0)}%`),
    ),
  ],
)}

The saving agrees. **Fewer of our sectors percolate.** Under the first rule that is redistribution, which takes water from most sectors and ponds it on a few. Under the second, a faster pivot raises the share, but no experiment reaches a third.

## 9. Ten seeds

${link("seeds")}: soils A and B (here 66 ± 13.2 cm deep), with 110 cm roots. The 20 sectors are our choice, from finding 10.

${table(
  ["Yield ± its SD over seeds, %", "654 mm", "441 mm", "324 mm"],
  [
    ["Published", "98.3 ± 0.68", "90.8 ± 0.47", "75.8 ± 0.74"],
    ["Plain sampling", ...seedCells(seeds.Plain.slice(0, 3))],
    ["Latin hypercube", ...seedCells(seeds["Latin hypercube"].slice(0, 3))],
    [
      `Plain, at ${seeds.Plain.slice(3)
        .map(({ mm }) => figure(mm))
        .join(", ")} mm`,
      ...seedCells(seeds.Plain.slice(3)),
    ],
    ["The same, with `yield.basis: et`", ...seedCells(seeds["Plain, yield by ET"].slice(3))],
  ],
)}

The scatter is under a point, as published, though ours is the wider. **Our yields are much lower when water is short**, for two reasons that the last two rows take away in turn. The same water meets a greater demand, so those rows scale the depths by the ratio of full ET in finding 3. And the thesis's yield follows ET, which counts evaporation from the soil toward the crop. Together they close most of the gap.

## 10. Sectors needed

${link("sectors")}, with plain sampling. Published: 3-10 a soil, judged by eye. Over 100 fields, the SD of yield is ${percent(fewSectors[3])} points with 3 a soil and ${percent(fewSectors[10])} with 10. That is enough to see a curve, but not to rank close strategies or to estimate percolation: see [How many sectors](sectors.md).
`;
  await expectPage("findings.md", page);
});

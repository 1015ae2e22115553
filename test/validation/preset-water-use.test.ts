// Each crop preset's season ET at Crane: across references and soil models, and beside a curve from elsewhere.
// The limits of 4%, 6% and 15% are the project's own aims. The last test holds docs/preset-water-use.md to the runs.
import { fileURLToPath } from "node:url";
import { max, mean, min, sum } from "simple-statistics";
import { expect, test } from "vitest";
import { loadScenario, run } from "../../src/index.js";
import { CROPS } from "../../src/scenario/presets/crops.js";
import { REGIONAL_CROPS } from "../../src/scenario/presets/regional-crops.js";
import { code, table } from "../docs/markdown.js";
import { rowsOf } from "../support/scenario.js";
import { column, expectPage, figure, percent } from "./findings/support.js";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const PRESETS = { ...CROPS, ...REGIONAL_CROPS };
const MODELS = ["three-layer", "fao56", "layered"];
const PEAK_DAYS = 20;

/** The numbers of the curves in AgriMet's CC.DAT, none of them marked there as old or unused. */
const AGRIMET = {
  "spring-wheat": 18,
  "winter-wheat": 4,
  corn: 7,
  potato: 5,
  "sugar-beet": 38,
  "dry-bean": 6,
  soybean: 64,
  pasture: 35,
  "colorado-corn": 7,
  "colorado-alfalfa": 2,
  "north-dakota-sugar-beet": 38,
  "north-dakota-corn": 7,
  "north-dakota-spring-wheat": 18,
  "north-dakota-soybean": 64,
  "north-dakota-potato": 5,
  "north-dakota-alfalfa": 2,
  "hybrid-poplar-year-1": 51,
  "hybrid-poplar-year-2": 52,
  "hybrid-poplar-year-3": 53,
};

/** FAO-56 Table 12 as pyfao56 has it (0.35, 1.17, 0.60), with 0.09 added to the last two for the presets' dry climate. */
const COTTON_KC = { initial: 0.35, mid: 1.26, end: 0.69 };

/** Means over the years, with the days of each year and every pass. */
async function seasons(set) {
  const found = await run(await loadScenario(path("preset-water-use.yaml"), { set }), { threads: 1 });
  const [results, days] = [rowsOf(found.results), rowsOf(found.daily)];
  const average = (name) => mean(column(results, name));
  return {
    et: average("et_mm"),
    evaporation: average("evaporation_mm"),
    transpiration: average("transpiration_mm"),
    met: average("transpiration_mm") / average("potential_transpiration_mm"),
    years: results.map(({ year }) => days.filter((day) => day.year === year)),
    passes: rowsOf(found.irrigations),
  };
}

async function mapped(keys, make) {
  const found = {};
  for (const key of keys) found[key] = await make(key);
  return found;
}

const cropOf = (preset) => ({ preset, ...(preset.endsWith("alfalfa") && { cuts: ["06-10", "07-20", "08-28"] }) });
const madOf = (preset, underP = 15) => `${Number.parseFloat(PRESETS[preset].settings.p) - underP}%`;
const onModels = (set) => mapped(MODELS, (model) => seasons({ ...set, "field.soil_model": model }));
const ets = (models) => column(Object.values(models), "et");
const spread = (models) => max(ets(models)) / min(ets(models)) - 1;
const where = (found, holds) => Object.keys(found).filter((name) => holds(found[name]));

const basal = await mapped(Object.keys(CROPS), async (preset) => {
  const crop = cropOf(preset);
  const calendar = await onModels({ crop });
  const grass = await seasons({ crop, "weather.reference": "grass" });
  const byMad = await onModels({ crop, management: { mad: madOf(preset) } });
  return { calendar, grass, byMad, overGrass: calendar["three-layer"].et / grass.et - 1 };
});
const regional = await mapped(Object.keys(REGIONAL_CROPS), (preset) => onModels({ crop: cropOf(preset) }));

/** Alfalfa over grass reference ET, in those months of a preset's season. */
function referenceRatio(preset, months) {
  const total = ({ years }) =>
    sum(years.flat().map((day) => (months.includes(Number(day.date.slice(5, 7))) ? day.reference_et_mm : 0)));
  return total(basal[preset].calendar["three-layer"]) / total(basal[preset].grass);
}
const winterRatio = referenceRatio("winter-wheat", [10, 11, 12, 1, 2]);

/** The first day on which the coefficient stops rising. */
const fullCover = (days) => days.find((day, i) => day.kcb > days[0].kcb && days[i + 1].kcb <= day.kcb);
const earlyPasses = ({ years, passes }) =>
  mean(years.map((days) => passes.filter(({ date }) => date >= days[0].date && date < fullCover(days).date).length));
const latePasses = (found) => found.passes.length / found.years.length - earlyPasses(found);

const bean = { crop: { preset: "dry-bean" }, management: { mad: madOf("dry-bean") } };
const beanByMad = basal["dry-bean"].byMad;
const beanSameRoots = await onModels({ ...bean, "crop.roots.growth": "sigmoid" });
const events = beanByMad["three-layer"].passes.map(({ date, applied_mm }) => ({ date, depth: `${applied_mm} mm` }));
const beanSamePasses = await onModels({ ...bean, management: { events } });

const underPivot = (preset, mad) =>
  seasons({ crop: cropOf(preset), system: { type: "pivot" }, management: { mad, depth: "25 mm" } });

/** The outside curve's unstressed ET on each of those days. */
async function outsideEt(preset, days, covered) {
  const [planting, harvest] = [days[0].date, days.at(-1).date];
  const roots = { initial: "1 m", maximum: "1 m" };
  const file = path("../../../shared/data/user-files/agrimet/CC.DAT");
  const agrimet = { file, number: AGRIMET[preset], full_cover: covered.date };
  const curve =
    preset === "cotton"
      ? { crop: { planting, stages: CROPS.cotton.settings.stages, kc: COTTON_KC, roots }, "weather.reference": "grass" }
      : { crop: { planting, harvest, kc: { agrimet }, roots } };
  const { years } = await seasons({ ...curve, "weather.years": Number(planting.slice(0, 4)) });
  expect(column(years[0], "date")).toEqual(column(days, "date"));
  return column(years[0], "potential_transpiration_mm");
}

/** The highest ratio of ET to alfalfa reference ET over some days running. */
function peakKc(et, days) {
  const reference = column(days, "reference_et_mm");
  const over = (values, i) => sum(values.slice(i, i + PEAK_DAYS));
  return max(et.slice(PEAK_DAYS - 1).map((_, i) => over(et, i) / over(reference, i)));
}

/** The poplars' curves have no level top to mark full cover, so it is put halfway. */
const halfway = (days) => days[Math.floor(days.length / 2)];

async function besideOutside(preset, coverOf = preset.includes("poplar") ? halfway : fullCover) {
  const { years, met } = await underPivot(preset, madOf(preset));
  // AgriMet's winter grain curve has no dormant months, so the initial stage is left out.
  const first = preset === "winter-wheat" ? Number.parseFloat(CROPS[preset].settings.stages.initial) : 0;
  const rows = [];
  for (const days of years.map((whole) => whole.slice(first))) {
    const [ours, outside] = [column(days, "et_mm"), await outsideEt(preset, days, coverOf(days))];
    const early = (values) => sum(values.slice(0, days.indexOf(coverOf(days))));
    rows.push({
      et: sum(ours),
      outside: sum(outside),
      peak: peakKc(ours, days),
      outsidePeak: peakKc(outside, days),
      earlyGap: early(ours) - early(outside),
      evaporation: sum(column(days, "evaporation_mm")),
    });
  }
  const means = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, mean(column(rows, key))]));
  return { ...means, met, gap: means.et / means.outside - 1, lateGap: means.et - means.outside - means.earlyGap };
}

const compared = await mapped(
  Object.keys(PRESETS).filter((preset) => preset in AGRIMET || preset === "cotton"),
  besideOutside,
);
const nearPeak = (days) => days.find((day) => day.kcb >= 0.9 * fullCover(days).kcb);
const beetCoveredSooner = await besideOutside("north-dakota-sugar-beet", nearPeak);
const metAtP = Object.values(
  await mapped(Object.keys(CROPS), async (preset) => (await underPivot(preset, madOf(preset, 0))).met),
);

const computedEt = async (method) => {
  const site = { "weather.latitude": 43.442, "weather.elevation": "1253 m", "weather.et_method": method };
  return sum(column((await seasons({ ...site, crop: { preset: "pasture" } })).years.flat(), "reference_et_mm"));
};
const kimberlyShortfall = 1 - (await computedEt("kimberly-penman")) / (await computedEt("asce"));

test("on one calendar every basal preset is fully watered, and its soil models agree within 6%", () => {
  for (const { calendar, grass } of Object.values(basal)) {
    for (const { met } of [...Object.values(calendar), grass]) expect(met).toBeGreaterThan(0.99);
    expect(spread(calendar)).toBeLessThan(0.06);
  }
});

test("the references agree within 4%, but for two presets that differ in evaporation", () => {
  const misses = where(basal, ({ overGrass }) => Math.abs(overGrass) > 0.04);
  expect(misses).toEqual(["winter-wheat", "pasture"]);
  for (const { calendar, grass } of misses.map((preset) => basal[preset])) {
    const alfalfa = calendar["three-layer"];
    expect(alfalfa.evaporation - grass.evaporation).toBeGreaterThan(0.9 * (alfalfa.et - grass.et));
  }
});

test("by MAD four presets miss 6%, since the bucket calls for more early passes, which evaporate", () => {
  const misses = where(basal, ({ byMad }) => spread(byMad) > 0.06);
  expect(misses).toEqual(["winter-wheat", "potato", "sugar-beet", "dry-bean"]);
  for (const { fao56, "three-layer": threeLayer } of misses.map((preset) => basal[preset].byMad)) {
    expect(earlyPasses(fao56)).toBeGreaterThan(1.5 * earlyPasses(threeLayer));
    expect(fao56.evaporation - threeLayer.evaporation).toBeGreaterThan(0.9 * (fao56.et - threeLayer.et));
  }
});

test("given the three-layer model's passes, the daily models use no more water than it on dry bean", () => {
  expect(max(ets(beanSamePasses))).toBe(beanSamePasses["three-layer"].et);
});

test("the regional presets' soil models agree within 6%", () => {
  for (const models of Object.values(regional)) expect(spread(models)).toBeLessThan(0.06);
  expect(where(regional, (models) => spread(models) > 0.001)).toEqual(["victoria-pasture"]);
});

test("the presets more than 15% from an outside curve are those that the page explains", () => {
  for (const { met } of Object.values(compared)) expect(met).toBeGreaterThan(0.96);
  expect(where(compared, ({ gap }) => Math.abs(gap) > 0.15)).toEqual([
    "dry-bean",
    "cotton",
    "pasture",
    "north-dakota-sugar-beet",
    "north-dakota-spring-wheat",
    "hybrid-poplar-year-2",
    "hybrid-poplar-year-3",
  ]);
});

const each = (models, pick) =>
  Object.values(models)
    .map((found) => figure(pick(found)))
    .join("; ");
const etCells = (models) => [each(models, ({ et }) => et), `${percent(spread(models))}%`];
const beanRow = (name, models) => [
  name,
  ...[earlyPasses, latePasses, ({ evaporation }) => evaporation, ({ et }) => et].map((pick) => each(models, pick)),
];
const signed = (share) => `${share > 0 ? "+" : ""}${percent(share, 0)}%`;

test("the page shows today's figures", async () => {
  const { pasture, cotton, "dry-bean": dryBean, "north-dakota-spring-wheat": wheat } = compared;
  const page = `<!-- Written by test/validation/preset-water-use.test.ts. Change that file, then: npm run validate -- preset-water-use --update -->
# Water use of the presets

These are the season ETs of the [crop presets](presets.md#crops) at Crane, Oregon, averaged over the seasons planted in 2002-2006. [The scenario](../test/validation/preset-water-use.yaml) is version 2, on one sector of deep loam. Every preset runs on this weather whether or not the crop would ripen there, so the figures test the presets and are no guide to a water budget.

Under a pivot, the presets with basal coefficients all use more water than the outside curves. **The figure for \`pasture\` is too high to believe.**

## References and soil models

An \`ideal\` system waters each crop in two ways. The calendar gives 35 mm every 3 days, which prevents stress and keeps the surface wet. The MAD rule refills the root zone at a MAD 15 points under the crop's \`p\`. Three figures in a cell are **\`three-layer\`; \`fao56\`; \`layered\`**, on alfalfa reference, and their range is the highest over the lowest.

${table(
  ["Preset", "Calendar: ET, mm", "Range", "`three-layer` on grass, mm", "Alfalfa over grass", "MAD: ET, mm", "Range"],
  Object.entries(basal).map(([preset, { calendar, grass, overGrass, byMad }]) => [
    code(preset),
    ...etCells(calendar),
    figure(grass.et),
    `${percent(overGrass)}%`,
    ...etCells(byMad),
  ]),
)}

**The references agree within 4%, except for winter wheat and pasture.** Both differences are in evaporation. Wet soil brings ET up to alfalfa's on one reference, and to 1.2 times grass's or a little more on the other. From October to February, when winter wheat is nearly bare, alfalfa ET is ${figure(winterRatio, 2)} times grass ET, against the 1.3 that the presets assume. Pasture is short, so the dry climate adds little to its 1.2.

**The soil models agree within 6% on one calendar, but not always by MAD.** The daily models count the surface's evaporation in the root zone's depletion, and the three-layer model does not. While roots are shallow they therefore call for more passes, which evaporate in turn. In \`fao56\` the roots also stay shallow through the initial stage. Dry bean shows both causes:

${table(
  ["Dry bean", "Passes before full cover", "Passes after", "Evaporation, mm", "ET, mm"],
  [
    beanRow("By MAD", beanByMad),
    beanRow("By MAD, all with `roots.growth: sigmoid`", beanSameRoots),
    beanRow("All given the passes of `three-layer`", beanSamePasses),
  ],
)}

The [regional presets](presets.md#regional-crops) are mean coefficients made for one reference each, so there is no second reference to compare. They compute no evaporation, and on the calendar their soil models agree within 0.1%. The exception is \`victoria-pasture\`, at ${percent(spread(regional["victoria-pasture"]))}%, whose ET falls with any depletion. Crane has no pan record, so alfalfa ET stands in for the pan in that check, and the preset is left out below.

## Beside outside curves

Here the \`pivot\` preset applies 25 mm at the same MAD, on the three-layer model. At a MAD equal to \`p\`, the basal presets would transpire only ${percent(min(metAtP), 0)}-${percent(max(metAtP), 0)}% of their potential, since the threshold of stress falls in hot weather.

The outside curves are the Bureau of Reclamation's [AgriMet curves](coefficients.md#agrimet), by number, run unstressed on the same weather and dates. Their full cover is put where the preset's coefficient stops rising, or halfway for poplars. They are made for Kimberly-Penman alfalfa ET and are used here unconverted: computed from Crane's weather, that is ${percent(kimberlyShortfall, 0)}% under ASCE's. Cotton has FAO-56 Table 12's Kc on grass reference, raised for a dry climate as the preset is. Peak Kc is the highest ratio of ET to alfalfa ET over ${PEAK_DAYS} days. Each pair is **ours; outside**.

${table(
  ["Preset", "Curve", "Season ET, mm", "Gap", "Peak Kc"],
  Object.entries(compared).map(([preset, found]) => [
    code(preset) + (preset === "winter-wheat" ? ", after its initial stage" : ""),
    AGRIMET[preset] ?? "FAO-56",
    `${figure(found.et)}; ${figure(found.outside)}`,
    signed(found.gap),
    `${figure(found.peak, 2)}; ${figure(found.outsidePeak, 2)}`,
  ]),
)}

A pass every two or three days keeps the soil wet, so every basal preset peaks at about alfalfa's ET. Potato's gap is just under 15%, and these are over it:

- **Pasture** evaporates ${figure(pasture.evaporation)} mm. Cover is inferred from Kcb, so a closed sward with a low Kcb is taken to be over a third bare soil. Its transpiration alone, ${figure(pasture.et - pasture.evaporation)} mm, is more than AgriMet's whole ET. For a water budget, use a mean coefficient such as AgriMet's.
- **Dry bean and cotton** lose ${figure(dryBean.evaporation)} and ${figure(cotton.evaporation)} mm to evaporation under these light passes, and a mean curve does not follow the wetting. Of their gaps of ${figure(dryBean.et - dryBean.outside)} and ${figure(cotton.et - cotton.outside)} mm, ${figure(dryBean.earlyGap)} and ${figure(cotton.earlyGap)} mm arise before full cover. With the deeper passes of the first table, their ET is ${figure(beanByMad["three-layer"].et)} and ${figure(basal.cotton.byMad["three-layer"].et)} mm.
- **North Dakota sugar beet** creeps up to a late peak, which delays the full cover that we give AgriMet's curve. With full cover at 90% of that peak, the gap is ${signed(beetCoveredSooner.gap)}.
- **North Dakota spring wheat** has a lower and briefer peak than AgriMet's curve, which is level from well before full cover until halfway to harvest. Of its shortfall of ${figure(wheat.outside - wheat.et)} mm, ${figure(-wheat.lateGap)} mm arise after full cover.
- **Poplars** of years 2 and 3 come from one drip-irrigated study, whose curves peak well under AgriMet's. The sources disagree, and this test cannot say which suits your trees.

Crane is too cool for \`colorado-corn\` to reach its degree days, so that season runs to the end of November, with a warning. The two alfalfas are cut three times, and AgriMet's curve averages over cuts, hence its lower peak. AgriMet's soybean curve has 0.02 at 20% of growth, probably for 0.20, and is used as written.
`;
  await expectPage("preset-water-use.md", page);
});

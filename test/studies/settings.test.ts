// No setting may be read and then ignored. A new one fails here until it has a case.

import { expect, test } from "vitest";
import { describeProblem } from "../../src/base/problem.js";
import { scenarioSchema } from "../../src/scenario/schema.js";
import { childOf, formsOf, keysOf, unwrap } from "../../src/scenario/walk.js";
import { CROP_CASES, CROP_FILES } from "../support/crop-cases.js";
import { buildScenario, sweepScenario, weatherCsv } from "../support/scenario.js";
import { ET_CASES, ET_FILES, ET_VERDICTS } from "../weather/et-settings.js";

/** The path of every setting that has more than one possible value. A list stands for its first item. */
function settingsOf(schema, path = []) {
  return formsOf(schema).flatMap((form) => {
    const item = childOf(form, "0");
    if (item && keysOf(item).length > 0) return settingsOf(item, [...path, 0]);
    const keys = keysOf(form);
    if (keys.length > 0) return keys.flatMap((key) => settingsOf(childOf(form, key), [...path, key]));
    return unwrap(form).about.choices?.length === 1 || path[0] === "version" ? [] : [path.join(".")];
  });
}

const FILES = {
  ...CROP_FILES,
  ...ET_FILES,
  "fields.csv": "name,seed\nA,2\n",
  "windy.csv": weatherCsv(() => ({ wind_m_s: 6 })),
  "years.csv": weatherCsv(undefined, { from: [2001, 4, 1], days: 900 }),
  "dates.csv": weatherCsv((i) => ({ later: new Date(Date.UTC(2002, 4, 1 + i)).toISOString().slice(0, 10) })),
  "slashes.csv": "date,etr_mm,rain_mm\n05/05/2001,5,0\n05/06/2001,6,0",
  "gappy.csv": weatherCsv((i) => (i > 10 && i < 13 ? { etr_mm: "" } : {})),
  "no-rain.csv": weatherCsv((i) => (i === 10 ? { rain_mm: "" } : {})),
  "agrimet.csv": "date,etrs,mx,mn,pp\n2001-05-01,0.2,70,40,0",
  "warm.csv": weatherCsv((i) => ({ tmin_c: 8 + (i % 5), tmax_c: 26 + (i % 7) })),
  "log.csv":
    "date,treatment,depth_mm,kcb\n2001-05-10,a,20,0.2\n2001-06-20,a,20,1\n2001-05-10,b,30,0.3\n2001-06-20,b,9,0.8",
  "open.csv": "date,depth_mm,kcb\n05/06/2001,20,0.2\n06/05/2001,30,1",
  "flood.csv": weatherCsv((i) => ({ rain_mm: 150 + ((37 * i) % 140) })),
};

/** For each variable, a likely value, its unit, and another unit that it could be in. */
const COLUMNS = {
  etr: [2, "mm", "cm"],
  eto: [2, "mm", "cm"],
  rain: [1, "mm", "cm"],
  tmin: [8, "C", "F"],
  tmax: [36, "C", "F"],
  tmean: [24, "C", "F"],
  vapr: [2, "kPa", "hPa"],
  tdew: [9, "C", "F"],
  rhmin: [0.4, "fraction", "%"],
  rhmax: [0.8, "fraction", "%"],
  rhmean: [0.6, "fraction", "%"],
  wind: [3, "m/s", "mph"],
  srad: [20, "MJ/m2", "langley"],
  sunshine: [10, "h", "min"],
};
const SITE = { latitude: 45, elevation: "200 m" };
const only = (csv, ...names) => {
  const rows = csv.split("\n").map((line) => line.split(","));
  return rows.map((cells) => cells.filter((_, i) => names.includes(rows[0][i])).join(",")).join("\n");
};
/** The other columns that make a variable matter. */
const beside = (key) =>
  ({ etr: [], eto: [], tmean: ["etr_mm", "rhmean_pct"], rhmax: ["tmin_c", "tmax_c", "rhmin_pct"] })[key] ?? [
    "tmin_c",
    "tmax_c",
  ];

function columnCases([key, [value, unit, other]]) {
  const csv = weatherCsv(() => ({ tmin_c: -15, tmax_c: 30, rhmean_pct: 50, one: value, two: 0.8 * value }));
  FILES[`${key}.csv`] = only(csv, "date", "rain_mm", "one", "two", ...beside(key));
  const given = (unit) => ({ weather: { file: `${key}.csv`, ...SITE, columns: { [key]: { column: "one", unit } } } });
  const column = [`weather.columns.${key}.column`, ["two", given(unit)]];
  // A fraction called a percentage is refused, which VERDICTS covers.
  return other === "%" ? [column] : [column, [`weather.columns.${key}.unit`, [unit, given(other)]]];
}

const STATION = { weather: { file: "tmin.csv", ...SITE } };
const GAPPY = { weather: { file: "gappy.csv" } };
const YEARS = { weather: { file: "years.csv", years: { from: 2001, to: 2003 } } };
const GENERATED = { weather: { climate: "eastern-oregon", seasons: 1 } };
const SETS = { system: { type: "wheel-line" } };
const EVENT = { management: { events: [{ date: "05-20", depth: "20 mm" }] } };
const BUCKET = { "field.soil_model": "fao56" };
const LAYERED = {
  "field.soil_model": "layered",
  "field.soils": [{ horizons: ["20 cm", "70 cm"].map((bottom) => ({ bottom, texture: "loam" })) }],
  "management.mad": 0.7,
  "field.layered.stress": "per-layer",
};
const SURFACE = { system: { type: "surface" } };
const HEAT = {
  "weather.file": "warm.csv",
  "crop.degree_days": { base: "10 C", initial: "80 Cd", development: "120 Cd", mid: "150 Cd", late: "80 Cd" },
};
const curve = (of) => ({
  "crop.curve": [
    { date: "05-10", [of]: 0.2 },
    { date: "06-20", [of]: 0.9 },
  ],
});
const STAGES = {
  yield: { model: "stages", stage_ky: { development: 0.4, mid: 0.5, late: 0.3 } },
  "field.initial_depletion": 0.8,
  management: { rule: "none" },
};
const BIOMASS = { yield: { model: "water-productivity", water_productivity: "20 g/m2", harvest_index: 0.5 } };
const TABLES = { crop: "crop.curve", management: "management.events" };
const table = (section, file, more) => ({ "management.rule": null, [TABLES[section]]: file, ...more });
const SAMPLE = { sample: { points: 2, over: { "management.mad": { from: 0.2, to: 0.4 } } } };
const CASE = { cases: [{ name: "a" }] };
const TWO_SOILS = {
  "field.soils": [
    { texture: "loam", share: 0.5 },
    { texture: "sand", share: 0.5 },
  ],
};
const WET = { management: { interval: "5 d", depth: "45 mm" } };
const STEPS = {
  "management.mad": [
    { date: "05-01", value: 0.3 },
    { date: "06-01", value: 0.6 },
  ],
};
const BLOCKED = { "management.blocked": [{ from: "06-01", to: "06-05" }] };
const share = (other) => [0.5, { "field.redistribution": { runoff: 0.3, macropores: 0.3, ponds: 0.3, [other]: 0.4 } }];

/** By path: a new value, the scenario in which it matters, and anything that must change with it. */
const CASES = {
  name: ["Another"],
  seed: [2],
  replicates: [2],
  sweep: [{ "management.mad": [0.3] }],
  "cases.0.name": ["b", CASE],
  "cases.0.set": [{ "management.mad": 0.3 }, CASE],
  fields: ["fields.csv"],
  "sample.points": [3, SAMPLE],
  "sample.over": [{ "management.mad": { from: 0.6, to: 0.8 } }, SAMPLE],
  "output.units": ["us"],
  "weather.file": ["windy.csv"],
  "weather.years": [2002, YEARS],
  "weather.years.from": [2002, YEARS],
  "weather.years.to": [2002, YEARS],
  "weather.climate": ["eastern-oregon"],
  "weather.seasons": [2, GENERATED],
  "weather.reference": ["grass"],
  "weather.latitude": [20, STATION],
  "weather.elevation": ["2000 m", STATION],
  "weather.wind_height": ["10 m"],
  ...ET_CASES,
  "weather.et_method": ["jensen-haise", STATION],
  "weather.columns.date.column": ["later", { weather: { file: "dates.csv" } }],
  ...Object.fromEntries(Object.entries(COLUMNS).flatMap(columnCases)),
  "crop.preset": ["potato", { ...GENERATED, crop: { preset: "dry-bean" } }],
  "crop.planting": ["05-03", YEARS],
  "crop.stages.initial": ["8 d"],
  "crop.stages.development": ["12 d"],
  "crop.stages.mid": ["20 d"],
  "crop.stages.late": ["8 d"],
  "crop.degree_days.base": ["8 C", HEAT],
  "crop.degree_days.cutoff": ["27 C", HEAT],
  ...Object.fromEntries(
    ["initial", "development", "mid", "late"].flatMap((stage) => [
      [`crop.degree_days.${stage}`, ["50 Cd", HEAT]],
      [`yield.stage_ky.${stage}`, [0.1, STAGES]],
    ]),
  ),
  "crop.degree_days.longest": ["30 d", HEAT],
  "crop.harvest": ["06-20"],
  ...CROP_CASES,
  "crop.curve": ["log.csv", { "crop.treatment": "a" }],
  "crop.curve.0.date": ["05-20", curve("kcb")],
  "crop.curve.0.kcb": [0.4, curve("kcb")],
  "crop.curve.0.cover": [0.4, curve("cover")],
  ...Object.fromEntries(
    Object.keys(TABLES).flatMap((section) => [
      [`${section}.treatment`, ["b", table(section, "log.csv", { [`${section}.treatment`]: "a" })]],
      [
        `${section}.date_order`,
        ["day-first", table(section, "open.csv", { [`${section}.date_order`]: "month-first" })],
      ],
    ]),
  ),
  "crop.initial_height": ["50 cm"],
  "crop.adjust_p": [true, { "crop.p": 0.4 }],
  "crop.canopy_loss": [0.05],
  "field.soil_model": ["fao56"],
  "field.newly_rooted": ["initial-depletion", BUCKET],
  "field.soils.0.curve_number": [98, BUCKET],
  ...Object.fromEntries(
    Object.entries({
      "layered.uptake": "linear",
      "layered.stress": "root-zone",
      "layered.partly_rooted": "mixed",
      "layered.above_capacity": 0.03,
      "layered.rain_loss.depth": "3 mm",
      "layered.rain_loss.share": 0.3,
      "soils.0.horizons.0.bottom": "10 cm",
      "soils.0.horizons.0.texture": "sand",
      "soils.0.horizons.0.field_capacity": 0.3,
      "soils.0.horizons.0.awhc": 0.1,
      "soils.0.horizons.0.wilting_point": 0.15,
      "soils.0.horizons.0.above_capacity": 0.03,
      "soils.0.horizons.0.initial_moisture": 0.15,
    }).map(([path, value]) => [`field.${path}`, [value, LAYERED]]),
  ),
  "field.soils.0.horizons.0.saturation": [0.27, { ...LAYERED, "field.layered.above_capacity": 0.05 }],
  "field.layered.waterlogging": ["2 d", { ...LAYERED, ...SURFACE }],
  "system.efficiency": [0.6, SURFACE],
  "system.uniformity.du": [0.6, SURFACE],
  "system.wetted_fraction": [0.3],
  "system.uniformity.eu": [0.7, { system: { type: "drip" } }],
  "management.events.0.wetted_fraction": [0.3, EVENT],
  "yield.model": ["transpiration"],
  "yield.water_productivity": ["30 g/m2", BIOMASS],
  "yield.harvest_index": [0.4, BIOMASS],
  "crop.kcb.initial": [0.2],
  "crop.kcb.mid": [0.9],
  "crop.kcb.end": [0.5],
  "crop.height": ["2 m"],
  "crop.roots.initial": ["30 cm"],
  "crop.roots.maximum": ["60 cm"],
  "crop.stress_group": [1],
  "crop.p": [0.3],
  "field.area": ["3 ha"],
  "field.sectors": [13],
  "field.sampling": ["random"],
  "field.lumped": [true],
  "field.initial_depletion": [0.4],
  "field.surface_layer": ["15 cm"],
  "field.soils.0.texture": ["silt"],
  "field.soils.0.share": [0.7, TWO_SOILS, { "field.soils.1.share": 0.3 }],
  "field.soils.0.depth": ["50 cm", { "field.soils.0.depth": "60 cm" }],
  "field.soils.0.depth.mean": ["60 cm"],
  "field.soils.0.depth.sd": ["5 cm"],
  "field.soils.0.depth.cv": [0.3],
  "field.soils.0.awhc": [0.1, { "field.soils.0.awhc": 0.12 }],
  "field.soils.0.awhc.mean": [0.12],
  "field.soils.0.awhc.sd": [0.01],
  "field.soils.0.awhc.cv": [0.05],
  "field.soils.0.field_capacity": [0.3],
  "field.soils.0.saturation": [0.4, WET],
  "field.soils.0.residual": [0.02],
  "field.soils.0.rew": ["5 mm"],
  "field.soils.0.ksat": ["8 mm/h", WET],
  "field.soils.0.air_entry": ["300 mm", WET],
  "field.soils.0.pore_index": [9, WET],
  "field.soils.0.drainage.time": ["4 d", WET],
  "field.soils.0.drainage.depth": ["50 cm", WET],
  "field.redistribution.retention": ["1 mm", WET],
  "field.redistribution.runoff": [...share("ponds"), { "field.redistribution.ponds": 0.2 }],
  "field.redistribution.macropores": [...share("ponds"), { "field.redistribution.ponds": 0.2 }],
  "field.redistribution.ponds": [...share("macropores"), { "field.redistribution.macropores": 0.2 }],
  "field.redistribution.pond_area": [0.5, WET],
  "system.type": ["solid-set"],
  "system.radius": ["300 m"],
  "system.flow": ["80 L/s"],
  "system.rotation.min": ["5 d", { "management.depth": "20 mm" }],
  "system.rotation.max": ["1 d"],
  "system.wetted_width.center": ["3 m", WET],
  "system.wetted_width.end": ["25 m", WET],
  "system.rate": ["8 mm/h", SETS],
  "system.sets": [8, SETS],
  "system.move_time": ["2 h", SETS],
  "system.set_times": [["6 h"], SETS],
  "system.set_times.min": ["12 h", SETS],
  "system.set_times.max": ["4 h", SETS],
  "system.uniformity.uc": [0.7],
  "system.uniformity.wind.linear": [-0.02],
  "system.uniformity.wind.quadratic": [-0.005],
  "system.uniformity.distribution": ["uniform"],
  "system.uniformity.persistence": [0.5],
  "system.spray_loss.pressure": ["250 kPa"],
  "system.spray_loss.nozzle": ["2 mm"],
  "system.spray_loss.fraction": [0.1],
  "management.rule": ["none"],
  "management.mad": [0.3],
  "management.depth": ["20 mm"],
  "management.rotation": ["2 d"],
  "management.set_time": ["5 h", SETS],
  "management.target": [0.8],
  "management.efficiency": [0.7],
  "management.monitor.driest": [0.8],
  "management.monitor.awhc_percentile": [0.9, { "management.monitor.awhc_percentile": 0.1 }],
  "management.interval": ["7 d", WET],
  "management.events": [[{ date: "06-01", depth: "30 mm" }], EVENT],
  "management.events.0.date": ["05-25", EVENT],
  "management.events.0.depth": ["30 mm", EVENT],
  "management.events.0.rotation": ["3 d", EVENT],
  "management.events.0.set_time": ["8 h", { ...EVENT, ...SETS }],
  "management.start": ["06-05"],
  "management.stop": ["06-05"],
  "management.mad.0.date": ["06-20", STEPS],
  "management.mad.0.value": [0.2, STEPS],
  ...Object.fromEntries(
    ["initial", "development", "mid", "late"].flatMap((stage) =>
      Object.entries({ mad: 0.9, target: 0.9, depth: "9 mm" }).map(([key, value]) => [
        `management.stages.${stage}.${key}`,
        [value, { "management.mad": 0.15, system: { type: "ideal" } }],
      ]),
    ),
  ),
  "management.cycles.0.mad": [0.3, { "crop.cuts": ["05-30"], "crop.harvest": "06-29" }],
  "management.et_share": [0.6, { management: { rule: "et", depth: "20 mm" } }],
  "management.minimum_interval": ["20 d"],
  "management.blocked.0": ["05-06", { ...WET, "management.blocked": ["05-07"] }],
  "management.blocked.0.from": ["05-20", BLOCKED],
  "management.blocked.0.to": ["06-20", BLOCKED],
  "management.decide_at": ["evening", WET],
  "field.carry_over": [true, YEARS],
  "management.scale": [0.8],
  "management.allocation": ["100 mm"],
  "yield.ky": [1.4],
  "yield.basis": ["transpiration"],
  "crop.kc_max": ["standard"],
  "yield.maximum": ["9 t/ha"],
  "yield.excess": [
    [
      [0.5, 1],
      [2, 0.5],
    ],
  ],
  "solver.tolerance": ["0.00001 mm"],
  "solver.kernel": ["plain"],
};

const PAN = {
  weather: { file: "etr.csv", columns: { etr: { column: "one", unit: "mm" }, pan: { column: "two", unit: "mm" } } },
};

/** Settings that decide whether a file is taken: a value, the scenario, and a message that the value brings or ends. */
const VERDICTS = {
  "weather.format": ["table", { weather: { file: "agrimet.csv" } }, /the record runs/],
  "crop.reference.surface": ["grass", {}, /No factor is known/],
  "weather.sheet": ["Daily", {}, /sheet/],
  "crop.sheet": ["Cover", table("crop", "log.csv"), /The setting is crop.sheet/],
  "management.sheet": ["Log", table("management", "log.csv"), /The setting is management.sheet/],
  "weather.date_order": ["month-first", { weather: { file: "slashes.csv" } }, /weather.date_order/],
  "weather.fill": [true, GAPPY, /etr_mm is missing/],
  "weather.fill.gaps": ["1 d", { ...GAPPY, "weather.fill": true }, /etr_mm is missing/],
  "weather.fill.rain": ["zero", { weather: { file: "no-rain.csv", fill: true } }, /rain_mm is missing/],
  "weather.accept": ["yearly-rain", { weather: { file: "flood.csv" } }, /set weather.accept/],
  ...Object.fromEntries(
    ["rhmin", "rhmax", "rhmean"].map((key) => [
      `weather.columns.${key}.unit`,
      ["%", CASES[`weather.columns.${key}.column`][1], /is a fraction/],
    ]),
  ),
  ...ET_VERDICTS,
  "weather.columns.pan.column": ["three", PAN, /three/],
  "weather.columns.pan.unit": ["acre", PAN, /acre/],
};

/** Rounded, so that noise does not count as a change. Of the manifest, only what is meant to change nothing else. */
async function outputs(set) {
  const { manifest, results } = await sweepScenario(set, FILES);
  const rounded = (value) => (typeof value === "number" ? Math.round(value * 1e6) + 0 : value);
  const columns = Object.entries(results).filter(([name]) => !name.includes(".") && name !== "balance_error_mm");
  return [manifest.name, manifest.units, manifest.kernel, columns.map(([, column]) => Array.from(column, rounded))];
}

/** Sections that change no season's totals. The tests of their own studies cover them. */
const OWN_STUDIES = ["envelope", "economics", "calibrate", "sensitivity", "farm", "optimize", "advise"];

test("every setting has a case, and every case a setting", () => {
  const settings = settingsOf(scenarioSchema).filter((path) => !OWN_STUDIES.includes(path.split(".")[0]));
  expect(Object.keys({ ...CASES, ...VERDICTS }).sort()).toEqual([...new Set(settings)].sort());
});

test.each(Object.keys(CASES))("%s changes some output", async (path) => {
  const [value, scenario, along] = CASES[path];
  expect(await outputs({ ...scenario, [path]: value, ...along })).not.toEqual(await outputs(scenario));
});

test.each(Object.keys(VERDICTS))("%s changes what is said of a file", async (path) => {
  const [value, scenario, message] = VERDICTS[path];
  const says = async (set) =>
    message.test(await buildScenario(set, FILES).then(({ grid }) => grid.warnings.map(describeProblem).join(), String));
  expect(await says({ ...scenario, [path]: value })).toBe(!(await says(scenario)));
});

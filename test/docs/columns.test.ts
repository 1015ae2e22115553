import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { VARIABLES as SHARED } from "../../src/base/variables.js";
import { advise, cropCurve, farm, loadScenario, optimize, run, sweep } from "../../src/index.js";
import { ADVISE_VARIABLES } from "../../src/studies/advise/result.js";
import { CURVE_VARIABLES } from "../../src/studies/crop-curve/result.js";
import { ECONOMIC_VARIABLES } from "../../src/studies/economics/variables.js";
import { FARM_VARIABLES } from "../../src/studies/farm/result.js";
import { studyOf } from "../../src/studies/index.js";
import { OPTIMIZE_VARIABLES } from "../../src/studies/optimize/result.js";
import { FIT_VARIABLES } from "../../src/studies/sweep/variables.js";
import { code, table } from "./markdown.js";

const VARIABLES = {
  ...SHARED,
  ...FIT_VARIABLES,
  ...ECONOMIC_VARIABLES,
  ...FARM_VARIABLES,
  ...ADVISE_VARIABLES,
  ...OPTIMIZE_VARIABLES,
  ...CURVE_VARIABLES,
};

const bundled = (path) => fileURLToPath(new URL(`../../scenarios/${path}`, import.meta.url));
const example = (name, set) => loadScenario(bundled(`${name}.yaml`), { set: { "field.sectors": 4, ...set } });
const PRICED = { "yield.maximum": "7 t/ha", "economics.crop_price": "$200/t" };
const ONE_THREAD = { threads: 1 };

/** Between them, these have every optional column. */
const SEASONS = [
  { ...PRICED, sweep: null, cases: [{ name: "Only" }], "weather.seasons": 1 },
  {
    sweep: null,
    "weather.seasons": 2,
    "field.carry_over": true,
    "crop.degree_days": { base: "0 C", initial: "200 Cd", development: "300 Cd", mid: "700 Cd", late: "400 Cd" },
  },
  {
    sweep: null,
    weather: { file: bundled("calibrate/weather.csv"), et_method: ["file", { method: "pan", multiplier: 1 }] },
  },
];

/** Pairs of a command and its result. */
async function* sampleResults() {
  for (const set of SEASONS) {
    const scenario = await example("starter", set);
    yield ["sweep", await sweep(scenario, ONE_THREAD)];
    yield ["run", await run(scenario, ONE_THREAD)];
    const fields = bundled("region/fields.csv");
    if (!set.weather) yield ["sweep", await sweep(await example("starter", { ...set, fields }), ONE_THREAD)];
    const search = { over: { "management.mad": { from: "20%", to: "80%" } }, evaluations: 20, hold_out: 0 };
    yield ["optimize", await optimize(await example("starter", { ...set, optimize: search }), ONE_THREAD)];
    const units = [{ name: "Well", allocation: "200 ML", fields: [{ name: "Only" }] }];
    if (set["economics.crop_price"]) Object.assign(units[0], { split: "profit", steps: 4 });
    yield ["farm", await farm(await example("starter", { ...set, farm: { units } }), ONE_THREAD)];
  }
  yield ["sweep", await sweep(await example("starter", { ...PRICED, "weather.seasons": 2 }), ONE_THREAD)];
  for (const job of [{ today: "2025-06-20" }, { review: true }, { plan: true, today: "2026-01-01" }])
    yield ["advise", await advise(await example("advise", PRICED), { ...job, ...ONE_THREAD })];
  const weather = bundled("crop-curve/simulated-weather.csv");
  const curve = { weather, reference: "alfalfa", start: "05-01", degree: 3 };
  yield ["crop-curve", await cropCurve(bundled("crop-curve/simulated-readings.csv"), curve)];
}

/** By column, then by command, the names of the tables. */
async function holdersOfColumns() {
  const holders = Object.fromEntries(Object.keys(VARIABLES).map((name) => [name, {}]));
  for await (const [command, result] of sampleResults()) {
    for (const [key, columns] of Object.entries(result)) {
      if (!studyOf(result).files(result.manifest).includes(`${key}.csv`) || !columns) continue;
      for (const name of Object.keys(columns).filter((name) => name in holders)) {
        holders[name][command] = [...new Set([...(holders[name][command] ?? []), key])];
        if (Array.isArray(columns[name])) expect(VARIABLES[name].text, `${name} is text`).toBe(true);
      }
    }
  }
  return holders;
}

/** The tables that have a season's totals, or their means. */
const TOTALS = {
  sweep: ["results", "envelope", "region", "best"],
  run: ["results"],
  optimize: ["front", "recommended"],
  farm: ["results"],
  advise: ["results"],
};

const listed = (tables) =>
  ["sweep", "run", "advise", "farm", "optimize", "crop-curve"].flatMap((command) =>
    tables[command]?.length ? `${code(command)}: ${tables[command].join(", ")}` : [],
  );

function places(tables) {
  const isTotal = Object.entries(TOTALS).every(([command, keys]) =>
    keys.every((key) => tables[command]?.includes(key)),
  );
  if (!isTotal) return listed(tables);
  const others = Object.entries(tables).map(([command, keys]) => [
    command,
    keys.filter((key) => !TOTALS[command]?.includes(key)),
  ]);
  return ["Totals", ...listed(Object.fromEntries(others))];
}

test("the columns page shows today's variables", async () => {
  const holders = await holdersOfColumns();
  const rows = Object.entries(VARIABLES).map(([name, { unit, meaning }]) => {
    return [code(name), unit, meaning, places(holders[name]).join("; ")];
  });
  expect(
    rows.filter((row) => !row.at(-1)).map(([name]) => name),
    "in no sample table",
  ).toEqual([]);
  const page = `<!-- Written by test/docs/columns.test.ts. Change that file or src/base/variables.ts, then: npm run docs -->
# Columns

The columns of the [output files](outputs.md), apart from those of swept settings. [Calibration](calibrate.md#results), [sensitivity](sensitivity.md#results) and the \`weather\` commands describe their own. **In** names the command and its CSV files; some columns are there only with the settings that they need. *Totals* stands for ${listed(TOTALS).join("; ")}.

A fraction runs from 0 to 1. Depths of water are field means for the season, except where a row is one day, sector, pass or interval.

${table(["Column", "Unit", "Meaning", "In"], rows)}
`;
  await expect(page).toMatchFileSnapshot("../../docs/columns.md");
});

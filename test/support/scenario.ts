// Checked scenarios in memory. Each function takes settings by dotted path, as `--set` does, laid over BASE:
// a whole section replaces the one in BASE, and null removes a key.
import { createHash } from "node:crypto";
import { InputError } from "../../src/base/problem.js";
import { rowCount, toRows } from "../../src/base/table.js";
import { execute } from "../../src/execution/execute.js";
import { dayNumber, isoDate } from "../../src/math/calendar.js";
import { Simulator } from "../../src/model/simulator.js";
import { withSettings } from "../../src/scenario/document.js";
import { planRun } from "../../src/studies/run/plan.js";
import { checkScenario } from "../../src/studies/scenario.js";
import { planSweep } from "../../src/studies/sweep/plan.js";

/** Sixty days, 1 May to 29 June 2001, on 12 sectors of loam under the preset pivot. */
export const BASE = {
  version: 1,
  weather: { file: "weather.csv" },
  crop: {
    planting: "05-01",
    stages: { initial: "10 d", development: "15 d", mid: "25 d", late: "10 d" },
    kcb: { initial: 0.15, mid: 1, end: 0.3 },
    height: "1 m",
    roots: { initial: "20 cm", maximum: "80 cm" },
    stress_group: 3,
  },
  field: {
    sectors: 12,
    initial_depletion: "20%",
    soils: [{ texture: "loam", depth: { mean: "80 cm", sd: "15 cm" } }],
  },
  system: { type: "pivot" },
  management: { rule: "mad" },
};

/** A made-up dry summer with a shower every 17 days. `change(index)` gives the columns that differ on a day. */
export function weatherCsv(change = () => ({}), { from = [2001, 5, 1], days = 60 } = {}) {
  const rows = Array.from({ length: days }, (_, i) => ({
    date: isoDate(dayNumber(...from) + i),
    etr_mm: 5 + ((3 * i) % 5),
    eto_mm: 4 + ((3 * i) % 5),
    rain_mm: i % 17 === 8 ? 9 : 0,
    wind_m_s: 1 + (i % 4),
    rhmin_pct: 25 + (i % 20),
    ...change(i),
  }));
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(",")).join("\n");
}

/** `files` holds the text of any file that the settings name. */
export function buildScenario(set = {}, files = {}, options = {}) {
  const texts = { "weather.csv": weatherCsv(), ...files };
  const read = async (name) => {
    if (!Object.hasOwn(texts, name)) throw new InputError({ message: `There is no file ${name}.` });
    const bytes = new TextEncoder().encode(texts[name]);
    return { bytes, name, sha256: createHash("sha256").update(bytes).digest("hex") };
  };
  const base = { data: BASE, overridden: [], locate: () => ({ file: "test.yaml" }) };
  return checkScenario({ ...withSettings(base, set, "test.yaml"), overridden: [] }, read, "test", options);
}

const study = (plan) => async (set, files) => {
  const scenario = await buildScenario(set, files);
  return execute(await plan(scenario), { threads: 1 });
};
export const runScenario = study(planRun);
export const sweepScenario = study(planSweep);

/** A table as a list of objects. */
export const rowsOf = (table) => toRows(table, [...Array(rowCount(table)).keys()]);

/** The first strategy's first season, ready for its first day. */
export async function startSeason(set, files) {
  const { weathers, grid } = await buildScenario(set, files);
  const { setup } = grid.strategies[0];
  return new Simulator(weathers).start(setup, setup.years[0], 0);
}

/** The first row of results. */
export const totalsOf = async (set, files) => rowsOf((await sweepScenario(set, files)).results)[0];

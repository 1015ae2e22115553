/** Made-up results with the shape of real ones. Their numbers come from simple curves, not from the model. */

import { fromRows } from "../../src/base/table.js";
import { dayNumber, isoDate } from "../../src/math/calendar.js";

export const steps = (from, step, count) => Array.from({ length: count }, (_, i) => +(from + i * step).toFixed(8));

const axis = (path, suffix, label, unit) => (values) => ({ path, column: path + suffix, label, unit, values });
export const mad = axis("management.mad", "", "MAD", "fraction");
export const depth = axis("management.depth", "_mm", "Depth", "mm");
export const driest = axis("management.monitor.driest", "", "Driest share monitored", "fraction");
export const cases = axis("case", "", "Case", "");

const SETTINGS = {
  seed: 1,
  weather: { file: "station.csv", years: [2004, 2005] },
  field: { sectors: 40, soil_model: "three-layer", soils: [{ depth: { mean: "150 cm", sd: "30 cm" } }] },
  system: { type: "pivot", spray_loss: { pressure: "175 kPa", nozzle: "3 mm" } },
  management: { rule: "mad", mad: "50%", depth: "25 mm", monitor: { driest: "25%" } },
  yield: { model: "fao33", ky: 1.15 },
};

/** `resolved` takes the place of the usual settings, and `scenario` adds to them. */
function manifest(command, axes, { resolved = SETTINGS, scenario, ...overrides }) {
  return {
    format_version: 1,
    program: "catchcan",
    program_version: "0.1.0",
    command,
    name: "Wheat under a pivot",
    seed: 1,
    units: "metric",
    axes: axes.map(({ values, ...column }) => column),
    weather: { generated: false, source: "station.csv" },
    kernel: "wasm",
    scenario: { version: 2, ...resolved, ...scenario },
    resolved,
    inputs: [{ path: "station.csv", sha256: "0123456789abcdef".repeat(4) }],
    warnings: [],
    ...overrides,
  };
}

function totals(applied, relativeYield) {
  const [spray, runoff, percolation, evaporation] = [0.04, 0.02, applied / 8000, 0.25].map((share) => share * applied);
  const transpiration = 100 + 0.6 * applied;
  return {
    irrigations: Math.round(applied / 25),
    applied_mm: applied,
    rain_mm: 70,
    spray_loss_mm: spray,
    runoff_mm: runoff,
    deep_percolation_mm: percolation,
    evaporation_mm: evaporation,
    transpiration_mm: transpiration,
    potential_transpiration_mm: transpiration / Math.max(0.6, relativeYield),
    et_mm: evaporation + transpiration,
    storage_change_mm: applied + 70 - spray - runoff - percolation - evaporation - transpiration,
    balance_error_mm: 0,
    relative_yield: relativeYield,
    application_efficiency: 1 - (spray + runoff + percolation) / applied,
    adequacy: relativeYield,
    stress_days: 12,
  };
}

function markEdge(rows, flag, water, crop) {
  let best;
  for (const row of rows.toSorted((a, b) => a[water] - b[water] || b[crop] - a[crop])) {
    if (!best || row[crop] > best[crop]) best = row;
    row[flag] = Number(row[crop] === best[crop] && row[water] === best[water]);
  }
}

function curve(strategy, count) {
  const applied = 750 - (550 * strategy) / count - 40 * ((strategy * 0.37) % 1);
  return [applied, 1 - (800 - applied) ** 2 / 600_000 - 0.05 * ((strategy * 0.618) % 1)];
}

/** `point(strategy, count)` gives applied water and relative yield; `margin` is half the confidence interval. */
export function syntheticSweep(axes, { point = curve, margin = Number.NaN, ...overrides } = {}) {
  const grid = axes.reduce(
    (rows, { column, values }) => rows.flatMap((row) => values.map((value) => ({ ...row, [column]: value }))),
    [{}],
  );
  const rows = grid.map((settings, strategy) => {
    const [applied, relativeYield] = point(strategy, grid.length);
    return {
      strategy,
      ...settings,
      seasons: 2,
      ...totals(applied, relativeYield),
      lumped_applied_mm: 0.95 * applied,
      lumped_relative_yield: Math.min(1, 1.01 * relativeYield),
      applied_low_mm: applied * (1 - margin),
      applied_high_mm: applied * (1 + margin),
      relative_yield_low: relativeYield - margin,
      relative_yield_high: relativeYield + margin,
      relative_yield_year_sd: 0.02,
      beyond_deficit_limit: 0,
    };
  });
  markEdge(rows, "upper_edge", "applied_mm", "relative_yield");
  markEdge(rows, "lumped_upper_edge", "lumped_applied_mm", "lumped_relative_yield");
  return { manifest: manifest("sweep", axes, overrides), envelope: fromRows(rows) };
}

function day(year, index, irrigated) {
  const depletion = irrigated ? 0.25 + 0.04 * (index % 6) : index / 130;
  return {
    date: isoDate(dayNumber(year, 4, 15 + index)),
    day: index,
    rain_mm: index % 17 === 3 ? 10 : 0,
    root_depth_mm: 40 + 8 * index,
    depletion,
    depletion_min: 0.5 * depletion,
    depletion_p10: 0.8 * depletion,
    depletion_p90: Math.min(1, 1.2 * depletion),
    depletion_max: Math.min(1, 1.5 * depletion),
    monitored_depletion: 1.1 * depletion,
    mad: irrigated ? 0.5 : Number.NaN,
    stress_threshold: 0.52,
    ks: 1 - depletion / 5,
    ks_p10: 1 - depletion / 3,
    ks_p90: 1,
  };
}

function sector(index, count, relativeYield) {
  const z = Math.sin(index) + Math.sin(2.3 * index);
  return {
    sector: index,
    weight: 1 / count,
    soil_depth_mm: 1500 + 200 * z,
    awhc: 0.19 + 0.03 * z,
    received_mm: 480 + 20 * z,
    deep_percolation_mm: 0,
    et_mm: 600 + 15 * z,
    relative_yield: relativeYield * (1 + z / 100),
  };
}

const pass = (year, index) => ({
  pass: index,
  date: isoDate(dayNumber(year, 4, 20 + 6 * index)),
  start_h: 0,
  duration_h: 58.2,
  requested_mm: index === 2 ? 31 : 25,
  depth_mm: 25,
  applied_mm: 25,
  monitored_depletion: 0.51,
  limit: index === 2 ? "longest rotation" : "none",
});

/** Each later year has one pass fewer than the one before. */
export function syntheticRun({
  years = [2004, 2005],
  sectors = 40,
  passes = 20,
  relativeYield = 0.95,
  ...overrides
} = {}) {
  const passesIn = (year) => Math.max(0, passes - years.indexOf(year));
  const table = (count, make) => {
    const row = (year, i) => ({ year, replicate: 0, ...make(year, i) });
    const rows = years.flatMap((year) => Array.from({ length: count(year) }, (_, i) => row(year, i)));
    return fromRows(rows, Object.keys(row(years[0], 0)));
  };
  return {
    manifest: manifest("run", [], overrides),
    results: table(
      () => 1,
      (year) => totals(25 * passesIn(year), relativeYield),
    ),
    daily: table(
      () => 125,
      (year, i) => day(year, i, passes > 0),
    ),
    sectors: table(
      () => sectors,
      (_, i) => sector(i, sectors, relativeYield),
    ),
    irrigations: table(passesIn, pass),
  };
}

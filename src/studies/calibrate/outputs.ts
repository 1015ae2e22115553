/** The tables and the scenario that a calibration writes. */

import { fromRows, type Table } from "../../base/table.js";
import { fitStatistics } from "../../math/fit-statistics.js";
import { scenarioText, withSettings } from "../../scenario/document.js";
import { numericForm, settingAt } from "../../scenario/grid.js";
import { Notes } from "../../scenario/notes.js";
import type { Parameter } from "../../scenario/parameters.js";
import { isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import { resolvedSettings } from "../../scenario/strategy.js";
import type { Observation, Series, Treatment } from "./trial.js";
import type { Certainty } from "./uncertainty.js";

export const seriesColumns = ({ variable, depthMm }: Series) => ({
  variable,
  depth_mm: depthMm,
  unit: variable === "yield" ? "t/ha" : "mm",
});

/** A row per series and stage. A stage is scored where it has values. */
export function scoreTable(points: readonly Observation[], stages: Record<string, Float64Array>): Table {
  const rows = [...new Set(points.map(({ series }) => series))].flatMap((series) =>
    Object.entries(stages).flatMap(([stage, simulated]) => {
      const scored = [...points.keys()].filter((i) => points[i].series === series && !Number.isNaN(simulated[i]));
      const statistics = fitStatistics(
        scored.map((i) => points[i].measured),
        scored.map((i) => simulated[i]),
      );
      return scored.length > 0 ? [{ ...seriesColumns(series), stage, ...statistics }] : [];
    }),
  );
  return fromRows(rows);
}

/** NaN if the scenario gives none, or the treatments differ. */
function startOf({ path, origin }: Parameter, resolved: readonly Mapping[], { source }: Scenario): number {
  const schema = settingAt(path, origin, new Notes(source).findings());
  const form = schema && numericForm(schema);
  const starts = new Set(
    resolved.map((settings) => {
      const parsed = form?.schema.safeParse(valueAt(settings, path));
      return form && parsed?.success ? form.read(parsed.data) : Number.NaN;
    }),
  );
  return starts.size === 1 ? [...starts][0] : Number.NaN;
}

export function parameterTable(
  scenario: Scenario,
  treatments: readonly Treatment[],
  parameters: readonly Parameter[],
  [fitted, ...refits]: readonly (readonly number[])[],
  certainty: readonly Certainty[],
): Table {
  const resolved = treatments.map(({ strategy }) => resolvedSettings(strategy));
  const rows = parameters.map((parameter, j) => {
    const { path, unit, from, to, write } = parameter;
    const ofFolds = refits.length > 0 ? refits.map((values) => values[j]) : [Number.NaN];
    return {
      parameter: path,
      unit: /^(\d{4}-)?\d\d-\d\d$/.test(String(write(from))) ? "date" : unit,
      start: startOf(parameter, resolved, scenario),
      fitted: fitted[j],
      from,
      to,
      interval_low: certainty[j].low,
      interval_high: certainty[j].high,
      folds_low: Math.min(...ofFolds),
      folds_high: Math.max(...ofFolds),
      written: String(write(fitted[j])),
      flags: certainty[j].flags.join("; "),
    };
  });
  return fromRows(rows);
}

/** The scenario with the fitted values, which also go into each case that would otherwise hide them. */
export function calibratedScenario(
  { source, study }: Scenario,
  treatments: readonly Treatment[],
  parameters: readonly Parameter[],
  values: readonly number[],
): string {
  const set: Mapping = {};
  study.cases.forEach(({ name }, index) => {
    for (const { path, value } of treatments.find((treatment) => treatment.name === name)?.overrides ?? [])
      set[`cases.${index}.set.${path}`] = value;
  });
  parameters.forEach(({ path, write }, j) => {
    set[path] = write(values[j]);
    study.cases.forEach((item, index) => {
      if (Object.keys(item.set).some((key) => isWithin(path, key))) set[`cases.${index}.set.${path}`] = set[path];
    });
  });
  const { data } = withSettings(source, set, "calibrate");
  return scenarioText("Fitted by catchcan calibrate: the settings in calibrate.over.", data);
}

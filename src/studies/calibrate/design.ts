/** What a calibration will do, checked before any work. */

import { InputError, type Problem } from "../../base/problem.js";
import { problemAt } from "../../scenario/document.js";
import { Notes } from "../../scenario/notes.js";
import { type Parameter, parametersOf } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import { calibrateSchema } from "./settings.js";
import { readTrial, type TrialSeason } from "./trial.js";

const EVALUATIONS_PER_PARAMETER = 300;
const MOST_USUAL_FOLDS = 5;

export interface Design {
  parameters: Parameter[];
  seasons: TrialSeason[];
  evaluations: number;
  /** What is held out, and taken to err independently of the others. */
  groupedBy: "treatment" | "year";
  /** The group of each season, from 0. Groups are dealt to the folds in turn. */
  groups: number[];
  folds: number;
  warnings: Problem[];
}

export async function designOf(scenario: Scenario): Promise<Design> {
  const { cases, sweep } = scenario.study;
  const settings = scenario.settingsOf(calibrateSchema);
  if (!settings) {
    const message = "There is no calibrate section. Add one with over and observations, as docs/calibrate.md shows.";
    throw new InputError(problemAt(scenario.source, "calibrate", message));
  }
  const notes = new Notes(scenario.source);
  const found = notes.findings();
  const parameters = parametersOf(settings.over, "calibrate.over", found);
  for (const { path, origin } of parameters) {
    const rival = cases.find(({ set }) => Object.keys(set).some((key) => isWithin(key, path)));
    if (rival) found.error(origin, `is also set by the case ${rival.name}, and all cases share one fit. Remove one.`);
  }
  for (const [path, value] of Object.entries(scenario.searchOnly?.standIns ?? {}))
    found.warn(path, `is not given, so the scores before the fit are for ${value}, the middle of its bounds.`);
  if (Object.keys(sweep).length > 0) found.warn("sweep", "has no part in a calibration.");
  if (settings.observations.every(({ weight }) => weight === 0))
    found.error("calibrate.observations", "has only weights of 0, which leaves nothing to fit. Raise one.");

  const seasons = await readTrial(scenario, settings, notes);
  const groupedBy = new Set(seasons.map(({ treatment }) => treatment)).size > 1 ? "treatment" : "year";
  const keys = seasons.map((season) => season[groupedBy]);
  const distinct = [...new Set(keys)];
  const count = distinct.length;
  const { folds = count > 1 ? Math.min(count, MOST_USUAL_FOLDS) : 0 } = settings;
  if (notes.faults === 0 && (folds === 1 || folds > count)) {
    const remedy = count > 1 ? `Give 2 to ${count}, the number of ${groupedBy}s, or 0.` : "With one season, give 0.";
    found.error("calibrate.folds", `is ${folds}. ${remedy}`);
  }
  notes.stopOnFaults();
  return {
    parameters,
    seasons,
    evaluations: settings.evaluations ?? EVALUATIONS_PER_PARAMETER * parameters.length,
    groupedBy,
    groups: keys.map((key) => distinct.indexOf(key)),
    folds,
    warnings: notes.warnings,
  };
}

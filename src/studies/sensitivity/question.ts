import { InputError } from "../../base/problem.js";
import type { Findings } from "../../scenario/findings.js";
import { Notes } from "../../scenario/notes.js";
import { parametersOf } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import { nearest, shown } from "../../scenario/wording.js";
import { TOTAL_COLUMNS } from "../totals.js";
import { METHODS } from "./methods.js";
import { sensitivitySchema } from "./settings.js";

/** Every combination is built, and held, before the first one runs. */
const MOST_COMBINATIONS = 100_000;

/** A scenario's `sensitivity` section, checked. */
export function questionOf(scenario: Scenario) {
  const { source, grid } = scenario;
  const notes = new Notes(source);
  const found = notes.findings();
  const settings = scenario.settingsOf(sensitivitySchema);
  if (!settings) {
    found.error(
      "sensitivity",
      "is missing. Add sensitivity: { over: { management.mad: { from: 20%, to: 80% } } }.",
      "missing",
    );
    throw new InputError(notes.problems);
  }
  const { over, outputs, method: methodName } = settings;
  const method = METHODS[methodName];
  const { samples = method.defaultSamples } = settings;
  const parameters = parametersOf(over, "sensitivity.over", found);
  checkOutputs(outputs, found);

  const each = parameters.length + method.extraPoints;
  if (samples * each > MOST_COMBINATIONS) {
    found.error(
      "sensitivity.samples",
      `makes ${samples} x ${each} combinations, over the limit of ${MOST_COMBINATIONS}. Give ${Math.floor(MOST_COMBINATIONS / each)} or fewer, or vary fewer settings.`,
    );
  }
  if (notes.faults > 0) throw new InputError(notes.problems);

  for (const key of new Set(
    grid.axes
      .filter(({ path, sampled }) => path !== "fields" && !sampled)
      .map(({ path }) => (path === "case" ? "cases" : "sweep")),
  )) {
    found.warn(key, `has no effect on a sensitivity analysis. Add --set ${key}=null to leave it out.`, "no-effect");
  }
  for (const path of source.overridden.filter((set) => parameters.some(({ path }) => isWithin(set, path)))) {
    found.warn(
      path,
      "has no effect on the sensitivity analysis, which varies it. Take it out of sensitivity.over.",
      "no-effect",
    );
  }
  return { parameters, methodName, method, samples, outputs, warnings: notes.warnings };
}

function checkOutputs(outputs: string[], found: Findings): void {
  if (outputs.length === 0) found.malformed("sensitivity.outputs", "is empty. Name a column, such as relative_yield.");
  for (const [i, name] of outputs.entries()) {
    const path = `sensitivity.outputs.${i}`;
    if (outputs.indexOf(name) < i) found.malformed(path, `${shown(name)} is listed twice. Keep one.`);
    if (TOTAL_COLUMNS.includes(name)) continue;
    const guess = nearest(name, TOTAL_COLUMNS);
    const remedy = guess ? `Did you mean ${guess}?` : `Give one of ${TOTAL_COLUMNS.join(", ")}.`;
    found.malformed(path, `${shown(name)} is not a numeric column of results. ${remedy}`);
  }
}

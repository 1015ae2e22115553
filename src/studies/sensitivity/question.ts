import { morrisDesign, morrisEffects } from "../../math/morris.js";
import type { Random } from "../../math/random.js";
import type { Estimate } from "../../math/resampling.js";
import { saltelliDesign, sobolIndices } from "../../math/sobol.js";
import type { Findings } from "../../scenario/findings.js";
import { Notes } from "../../scenario/notes.js";
import { parametersOf } from "../../scenario/parameters.js";
import { isWithin } from "../../scenario/paths.js";
import { neededSection, type Scenario } from "../../scenario/scenario.js";
import { nearest, shown } from "../../scenario/wording.js";
import { TOTAL_COLUMNS } from "../totals.js";
import { sensitivitySchema } from "./settings.js";

export interface Method {
  defaultSamples: number;
  /** A sample has a point for each setting, and this many more. */
  extraPoints: number;
  design(factors: number, samples: number, random: Random): number[][];
  /** For each setting, its columns of `indices`. */
  analyze(points: number[][], outputs: Float64Array, random: Random): Record<string, number>[];
}

const columns = (name: string, { value, low, high }: Estimate) => ({
  [name]: value,
  [`${name}_low`]: low,
  [`${name}_high`]: high,
});

export const METHODS: Record<"sobol" | "morris", Method> = {
  sobol: {
    defaultSamples: 512,
    extraPoints: 2,
    design: saltelliDesign,
    analyze: (points, outputs, random) =>
      sobolIndices(outputs, points[0].length, random).map(({ first, total }) => ({
        ...columns("first_order", first),
        ...columns("total", total),
      })),
  },
  morris: {
    defaultSamples: 30,
    extraPoints: 1,
    design: morrisDesign,
    analyze: (points, outputs, random) =>
      morrisEffects(points, outputs, random).map(({ muStar, ...rest }) => ({ ...columns("mu_star", muStar), ...rest })),
  },
};

/** Every combination is built, and held, before the first one runs. */
const MOST_COMBINATIONS = 100_000;

/** A scenario's `sensitivity` section, checked. */
export function questionOf(scenario: Scenario) {
  const { source, grid } = scenario;
  const notes = new Notes(source);
  const found = notes.findings();
  const settings = neededSection(
    scenario,
    "sensitivity",
    sensitivitySchema,
    "{ over: { management.mad: { from: 20%, to: 80% } } }",
  );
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
  notes.stopOnFaults();

  for (const key of new Set(
    grid.axes
      .filter(({ path, sampled }) => path !== "fields" && !sampled)
      .map(({ path }) => (path === "case" ? "cases" : "sweep")),
  )) {
    found.unused(key, `on a sensitivity analysis. Add --set ${key}=null to leave it out`);
  }
  for (const path of source.overridden.filter((set) => parameters.some(({ path }) => isWithin(set, path)))) {
    found.unused(path, "on the sensitivity analysis, which varies it. Take it out of sensitivity.over");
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

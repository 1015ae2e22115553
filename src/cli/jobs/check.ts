import { loadForAnyJob } from "../../files/load-in-progress.js";
import { counted } from "../../report/format.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Manifest, notesOf } from "../../studies/manifest.js";
import { InputError, type Problem } from "../../tables/input-error.js";
import type { Printing, ScenarioArguments } from "../options.js";
import { parseSettings } from "../scenario.js";
import { noteLines, printSummary, printWarnings } from "../terminal.js";

type Planner = (scenario: Scenario) => { manifest: Manifest } | Promise<{ manifest: Manifest }>;

/** By the section that asks for it. A study's plan makes its command's checks, and runs nothing. */
const STUDIES = {
  sweep: async () => (await import("../../studies/sweep/sweep.js")).planStreamedSweep,
  optimize: async () => (await import("../../studies/optimize/optimize.js")).planOptimize,
  calibrate: async () => (await import("../../studies/calibrate/calibrate.js")).planCalibrate,
  sensitivity: async () => (await import("../../studies/sensitivity/sensitivity.js")).planSensitivity,
  farm: async () => (await import("../../studies/farm/farm.js")).planFarm,
  advise: async () => (await import("../../studies/advise/advise.js")).checkAdvise,
} satisfies Partial<Record<keyof Scenario["study"], () => Promise<Planner>>>;

type StudyName = keyof typeof STUDIES;

function studiesOf({ study, grid, searchOnly }: Scenario): StudyName[] {
  // A farm's scenario need not be priced or used as it stands, since its fields complete it.
  const asked = (name: StudyName) =>
    name === "sweep" ? !(study.farm || searchOnly) || grid.axes.length > 0 : study[name];
  return (Object.keys(STUDIES) as StudyName[]).filter(asked);
}

/** Throws one error with the faults of all the studies. */
async function manifestsOf(scenario: Scenario, studies: StudyName[]): Promise<Manifest[]> {
  const manifests: Manifest[] = [];
  const problems = new Map<string, Problem>();
  for (const name of studies) {
    try {
      manifests.push((await (await STUDIES[name]())(scenario)).manifest);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) problems.set(JSON.stringify(problem), problem);
    }
  }
  if (problems.size > 0) throw new InputError([...problems.values()]);
  return manifests;
}

export async function runCheck(options: ScenarioArguments & Printing): Promise<void> {
  const overrides = { set: parseSettings(options.set), seed: options.seed };
  const { scenario, unfinished } = await loadForAnyJob(options.scenario, overrides);
  const studies: StudyName[] = unfinished ? ["advise"] : studiesOf(scenario);
  const manifests = await manifestsOf(scenario, studies);
  const [{ name, resolved }] = manifests;
  const warnings = [...new Set(manifests.flatMap((manifest) => manifest.warnings))];
  if (unfinished) warnings.push(`Only advise can run, as no other job can use these seasons. ${unfinished.message}`);
  const strategies = scenario.grid.strategies.length;
  const rows =
    scenario.grid.strategies.reduce((sum, { setup }) => sum + setup.years.length, 0) * scenario.study.replicates;
  const notes = [...new Set(manifests.flatMap(notesOf))];
  printWarnings(warnings);
  printSummary(options, { command: "check", name, studies, strategies, rows, warnings, notes, resolved }, () => [
    ...studies.map((study) =>
      study === "sweep"
        ? `${name} is ready: ${counted(strategies, "strategy", "strategies")}, ${counted(rows, "season")} in all.`
        : `${name} is ready for catchcan ${study}.`,
    ),
    ...noteLines(notes),
  ]);
}

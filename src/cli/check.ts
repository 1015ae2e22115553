import type { AnyManifest } from "../base/manifest.js";
import { loadForAnyJob, sourcesWith } from "../files/load-scenario.js";
import { counted } from "../report/format.js";
import { notesOf } from "../scenario/manifest.js";
import { Notes } from "../scenario/notes.js";
import { valueAt } from "../scenario/paths.js";
import type { Scenario } from "../scenario/scenario.js";
import { ADVISE } from "../studies/advise/study.js";
import type { Printing, ScenarioArguments } from "../studies/flags.js";
import { STUDIES } from "../studies/index.js";
import type { Study } from "../studies/study.js";
import { SWEEP } from "../studies/sweep/study.js";
import { parseSettings } from "./settings.js";
import { noteLines, printSummary, printWarnings } from "./terminal.js";

/** Those whose sections it has, and a sweep unless the scenario makes sense only with one of those. */
function studiesOf({ study, grid, searchOnly }: Scenario): Study[] {
  // A farm's scenario need not be priced or used as it stands, since its fields complete it.
  const sweeps = !(valueAt(study, "farm") || searchOnly) || grid.axes.length > 0;
  return STUDIES.filter(({ name, settings }) => (settings ? valueAt(study, name) : name === SWEEP.name && sweeps));
}

/** Throws one error with the faults of all the studies. */
async function manifestsOf(scenario: Scenario, studies: Study[]): Promise<AnyManifest[]> {
  const manifests: AnyManifest[] = [];
  const notes = new Notes(scenario.source);
  for (const study of studies) {
    try {
      manifests.push((await (study.check?.(scenario) ?? study.plan(sourcesWith(scenario), {}))).manifest);
    } catch (error) {
      notes.absorb(error);
    }
  }
  notes.stopOnFaults();
  return manifests;
}

export async function runCheck(options: ScenarioArguments & Printing): Promise<void> {
  const overrides = { set: parseSettings(options.set), seed: options.seed };
  const { scenario, unfinished } = await loadForAnyJob(options.scenario, overrides);
  const asked = unfinished ? [ADVISE] : studiesOf(scenario);
  const studies = asked.map(({ name }) => name);
  const manifests = await manifestsOf(scenario, asked);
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

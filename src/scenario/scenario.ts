import type * as z from "zod";
import { InputError, type Problem } from "../base/problem.js";
import type { Weather } from "../model/weather.js";
import { type Document, problemAt } from "./document.js";
import { type FieldTable, readFieldTable, withFieldTable } from "./field-table.js";
import { type Findings, parse } from "./findings.js";
import { type Axis, axesOf, FIELD_AXIS, type Override, settingAt, strategyCount } from "./grid.js";
import { Inputs } from "./inputs.js";
import { Notes } from "./notes.js";
import { isMapping, isWithin, type Mapping, valueAt } from "./paths.js";
import { type Plan, plan } from "./plan.js";
import { sampleAxes } from "./sample.js";
import { type OwnSections, SECTIONS, type StudySettings, topLevelSchema } from "./schema.js";
import { allowingSearches, type SearchOnly } from "./searched.js";
import { loadWeather, type ReadInput } from "./sections/weather-loading.js";
import { MISSING } from "./settings.js";
import { type Strategy, StrategyBuilder } from "./strategy.js";
import { CURRENT_VERSION } from "./versions.js";
import { unknownKey } from "./wording.js";

export type { Plan };

/** A checked scenario. */
export interface Scenario {
  name: string;
  study: StudySettings;
  /** The checked values of the section that has this schema, if the scenario has it. */
  settingsOf<Settings>(section: z.ZodType<Settings>): Settings | undefined;
  document: Mapping;
  weathers: readonly Weather[];
  inputs: { path: string; sha256: string }[];
  grid: Plan;
  /** The scenario without its sweep, or why that cannot run: it may lack a setting that only the sweep gives. */
  base: Plan<never> | InputError;
  /** Set if it lacks a setting that only a search gives. `grid` and `base` then have a stand-in for it. */
  searchOnly?: SearchOnly;
  /** From the manifest of `run --strategy N`: the strategy that repeats it. */
  strategy?: number;
  /** Where a dotted path was written, for a study's own messages. */
  source: Document;
  /** Reads a further file that a study's setting names, and adds it to `inputs`. */
  read: ReadInput;
  /** The scenario with other values, or why they cannot be. One call at a time. */
  vary(overrides: readonly Override[], onWarning?: (problem: Problem) => void): Promise<Strategy | InputError>;
}

/** The section that a study cannot do without. `example` is what to write after its name. */
export function neededSection<Settings>(
  scenario: Scenario,
  name: string,
  section: z.ZodType<Settings>,
  example: string,
): Settings {
  const settings = scenario.settingsOf(section);
  if (settings) return settings;
  throw new InputError({
    code: "missing",
    path: name,
    ...scenario.source.locate(name),
    message: `${name} ${MISSING} Add ${name}: ${example}.`,
  });
}

/** Reads a file, or throws an InputError whose message completes the name of the setting. */
export type ReadFile = (path: string) => Promise<{ bytes: Uint8Array; name: string; sha256: string }>;

interface CheckOptions {
  sections: OwnSections;
  /** Saves building the grid when it will not be run, and the base can do without it. */
  baseOnly?: boolean;
  /** Picks and checks no seasons, which leaves that to `advise`. */
  inProgress?: boolean;
  /** Lets a caller keep weather from one check to the next. */
  load?: typeof loadWeather;
  /** May refuse a grid before it is built. */
  admit?(strategies: number): void;
}

/** Checks all of a scenario and the files it names, and throws one InputError with everything that is wrong. */
export const checkDocument: typeof checkAsWritten = (written, ...rest) =>
  allowingSearches(written, (document) => checkAsWritten(document, ...rest));

async function checkAsWritten(
  written: Document,
  readFile: ReadFile,
  fallbackName: string,
  { sections, baseOnly = false, inProgress = false, load = loadWeather, admit }: CheckOptions,
): Promise<Scenario> {
  let table: FieldTable | undefined;
  const document = withFieldTable(written, () => table);
  const hashes = new Map<string, string>();
  const read: ReadInput = async (path, setting) => {
    const file = await readFile(path).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({
        ...(table?.files.get(path) ?? document.locate(setting)),
        path: setting,
        message: `${setting}: ${error.message}`,
      });
    });
    hashes.set(path, file.sha256);
    if (document.earlier?.hashes.includes(file.sha256) === false && !isOverridden(document, setting)) {
      found.warn(setting, `(${file.name}) has changed since this manifest was written, so the results may differ.`);
    }
    return file;
  };
  const inputs = new Inputs(read, inProgress, load);

  const notes = new Notes(document);
  const found = notes.findings();
  const { version } = document.data;
  if (typeof version === "number" && version > CURRENT_VERSION) {
    const message = `version is ${version}, and this program reads up to version ${CURRENT_VERSION}. Update catchcan.`;
    throw new InputError(problemAt(document, "version", message));
  }
  // A heading with nothing under it is YAML's null.
  const top = Object.fromEntries(Object.entries(document.data).filter(([, value]) => value !== null));
  const schema = topLevelSchema(sections);
  const study = parse(schema, top, "", found);
  // Without its table, a scenario would seem to lack whatever the table gives.
  if (typeof top.fields === "string" && top.fields !== "")
    table = await readFieldTable(top.fields, read, (problem) => notes.caution(problem)).catch((error) => {
      notes.absorb(error);
      throw new InputError(inOrder(notes.problems));
    });
  const sampled = sampleAxes(study?.sample, SECTIONS.seed.safeParse(top.seed).data ?? 1, found);
  const axes = axesOf(study ?? soundParts(top), found, { fields: table?.rows, sampled });
  checkOverrides(document, axes, Object.keys(schema.shape), found);
  admit?.(strategyCount(axes));
  const replicates = study?.replicates ?? 1;
  const baseNotes = new Notes(document);
  const alone = axes.length > 0 ? await plan(document, inputs, baseNotes, [], replicates) : undefined;
  const skipGrid = baseOnly && baseNotes.faults === 0 && document.earlier?.strategy === undefined;
  const grid = (skipGrid && alone) || (await plan(document, inputs, notes, axes, replicates));
  const base = alone ?? grid;
  for (const problem of baseNotes.malformed) notes.refuse(problem);
  if (!study || notes.faults > 0) throw new InputError(inOrder(notes.problems));

  return {
    name: study.name ?? fallbackName,
    study,
    settingsOf: <Settings>(section: z.ZodType<Settings>) =>
      valueAt(
        study,
        Object.keys(sections).filter((name) => sections[name] === section),
      ) as Settings | undefined,
    document: document.data,
    weathers: inputs.weathers,
    get inputs() {
      return [...hashes].map(([path, sha256]) => ({ path, sha256 }));
    },
    source: document,
    read,
    vary: variations(document, inputs),
    grid,
    base:
      baseNotes.faults > 0
        ? new InputError(inOrder(baseNotes.problems))
        : { ...base, strategies: [base.strategies[0]] },
    strategy: ["fields", "cases", "sweep", "sample"].some((key) => isOverridden(document, key))
      ? undefined
      : document.earlier?.strategy,
  };
}

function variations(document: Document, inputs: Inputs): Scenario["vary"] {
  const notes = new Notes(document);
  const builder = new StrategyBuilder(document, inputs, notes);
  return async (overrides, onWarning) => {
    const strategy = await builder.build(overrides);
    if (onWarning) notes.warnings.forEach(onWarning);
    const problems = notes.take();
    if (strategy) return strategy;
    // A builder tells of a fault only the first time it meets it.
    if (problems.length === 0) await new StrategyBuilder(document, inputs, notes).build(overrides);
    return new InputError([...problems, ...notes.take()]);
  };
}

const isOverridden = ({ overridden }: Document, path: string) =>
  overridden.some((set) => isWithin(set, path) || isWithin(path, set));

/** As much of a faulty study's grid as can still be checked. */
function soundParts({ sweep, cases }: Mapping): Pick<StudySettings, "sweep" | "cases"> {
  const mapping = (value: unknown) => (isMapping(value) ? value : {});
  return {
    sweep: mapping(sweep),
    cases: (Array.isArray(cases) ? cases : []).map(mapping).map(({ name, set }, index) => ({
      name: String(name ?? `case ${index}`),
      set: mapping(set),
    })),
  };
}

const inOrder = (problems: Problem[]) =>
  problems.toSorted((a, b) =>
    a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : (a.file ?? "") < (b.file ?? "") ? -1 : 1,
  );

/** Finds the overrides that would pass without a trace: a misspelled removal, or a value that the sweep replaces. */
function checkOverrides(
  { overridden, data }: Document,
  axes: readonly Axis[],
  topKeys: string[],
  found: Findings,
): void {
  for (const path of overridden) {
    const swept = /^sweep\.(.+?)(?:\.(?:from|to|step|\d+))?$/.exec(path)?.[1];
    if (swept && valueAt(data, ["sweep", swept]) === undefined) settingAt(swept, path, found);
    else if (Object.hasOwn(SECTIONS, path.split(".")[0]) && isRemoved(data, path)) settingAt(path, path, found);
    else if (!path.includes(".") && isRemoved(data, path) && !topKeys.includes(path)) {
      found.malformed(path, unknownKey(path, topKeys));
    }
    const [fields] = axes.filter((axis) => axis.path === FIELD_AXIS.path);
    if (fields?.steps.every((row) => row.some((cell) => isWithin(path, cell.path))))
      found.unused(path, "on the sweep, since the table of fields gives it in every row");
    const axis = axes.find(
      (candidate) =>
        candidate !== fields &&
        (isWithin(path, candidate.path) || (isWithin(candidate.path, path) && !isRemoved(data, candidate.path))),
    );
    if (axis)
      found.unused(
        isWithin(path, axis.path) ? path : axis.path,
        `on the sweep, which varies it. Add --set ${axis.sampled ? "sample.over" : "sweep"}.${axis.path}=null to hold it`,
      );
  }
}

const isRemoved = (data: Mapping, path: string) => valueAt(data, path) === undefined;

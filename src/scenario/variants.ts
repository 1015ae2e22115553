/**
 * The settings that a study's strategies take, from its document alone: no file is read and nothing is checked. It
 * serves what must speak for all strategies, such as a report's methods, without building a grid of millions.
 */

import { REFERENCE_SURFACES, type ReferenceSurface } from "../model/weather.js";
import { filledSection } from "./fill.js";
import { isMapping, type Mapping, valueAt, withValue } from "./paths.js";
import { SECTIONS, type SectionName } from "./schema.js";
import { withDefaults } from "./walk.js";

/** Values by dotted path that are set together. */
type Change = [path: string, value: unknown][];

/** What a manifest says of a study. */
interface Described {
  command: string;
  scenario: Mapping;
  /** The first strategy's settings. */
  resolved?: Mapping;
  fields?: { settings: Record<string, unknown[]>; sparse?: string[] };
  weather?: { references?: string[] };
}

/** Choices and cases are crossed with each other up to this many variants. Past it, each is taken by itself. */
const MOST_CROSSED = 256;
const MOST_IN_LIST = 64;

const entriesOf = (value: unknown): Change => Object.entries(isMapping(value) ? value : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const setsOf = (list: unknown[]): Change[] => list.map((item) => entriesOf(valueAt(item, "set")));

/** Of a range, its ends; of a long list of figures, those at its ends. */
function stepsOf([path, given]: Change[number]): Change[] {
  const values = isMapping(given) ? [given.from, given.to] : listOf(given);
  const isLong = values.length > MOST_IN_LIST && values.every(isFigure);
  const sorted = isLong
    ? values.toSorted((a, b) => Number.parseFloat(String(a)) - Number.parseFloat(String(b)))
    : values;
  const kept = isLong ? [...sorted.slice(0, MOST_IN_LIST / 2), ...sorted.slice(-MOST_IN_LIST / 2)] : values;
  return kept.map((value) => [[path, value]]);
}

const isFigure = (value: unknown) => typeof value !== "object" && /^[-+]?[\d.]/.test(String(value));

/** The settings that a command varies between two ends, and so takes values between. */
export function rangedPaths({ command, scenario }: Described): string[] {
  const holders =
    command === "sweep" ? [scenario.sweep, valueAt(scenario, "sample.over")] : [valueAt(scenario, [command, "over"])];
  return holders.flatMap(entriesOf).flatMap(([path, given]) => (isMapping(given) ? path : []));
}

/** Each list is an axis, and each of its entries a step along it. */
function axesOf({ command, scenario, fields }: Described): Change[][] {
  const each = (holder: unknown) => entriesOf(holder).map(stepsOf);
  const cases = setsOf(listOf(scenario.cases));
  if (command === "farm")
    return [setsOf(listOf(valueAt(scenario, "farm.units")).flatMap((unit) => listOf(valueAt(unit, "fields"))))];
  if (command === "calibrate") return [cases, ...each(valueAt(scenario, "calibrate.over"))];
  if (command !== "sweep") return each(valueAt(scenario, [command, "over"]));
  const columns = entriesOf(fields?.settings).map((column) => [
    ...stepsOf(column),
    ...(fields?.sparse?.includes(column[0]) ? [[]] : []),
  ]);
  return [...columns, cases, ...each(scenario.sweep), ...each(valueAt(scenario, "sample.over"))];
}

/** A choice changes what a preset fills in, so choices are crossed. A figure changes only itself. */
function combinations(axes: Change[][]): Change[] {
  let crossed = [axes.map(() => 0)];
  const alone: number[][] = [];
  for (const [at, steps] of axes.entries()) {
    const isChoice = steps.some((step) => step.length > 1 || step.some(([, value]) => !isFigure(value)));
    const along = (from: number[]) => steps.map((_, step) => from.with(at, step));
    if (isChoice && crossed.length * steps.length <= MOST_CROSSED) crossed = crossed.flatMap(along);
    else alone.push(...along(crossed[0]).slice(1));
  }
  // A figure that the first choices leave unused is still seen under the last.
  const last = crossed[crossed.length - 1];
  const underLast = crossed.length > 1 ? alone.map((steps) => steps.map((step, at) => step || last[at])) : [];
  return [...crossed, ...alone, ...underLast].map((steps) => steps.flatMap((step, at) => axes[at][step]));
}

/** The document as each variant has it, before presets and defaults. */
function writtenVariants(study: Described): Mapping[] {
  const axes = axesOf(study).filter((steps) => steps.length > 0);
  return combinations(axes).map((change) =>
    // Whole sections first, so that a setting inside one is not lost.
    change
      .toSorted(([a], [b]) => a.length - b.length)
      .reduce((data, [path, value]) => withValue(data, path.split("."), value, () => false) as Mapping, study.scenario),
  );
}

/** Each variant's sections, with presets and defaults filled in. A job of one strategy has its own. */
export function variantsOf(study: Described): Mapping[] {
  const { scenario, resolved, command, weather } = study;
  const isAlone = resolved !== undefined && ["run", "advise"].includes(command);
  const written = isAlone ? [resolved] : writtenVariants(study);
  const filled = (data: Mapping, usual: string): Mapping => {
    const reference = (valueAt(data, "weather.reference") ?? usual) as ReferenceSurface;
    const around = { scenario, given: (name: SectionName) => data[name] ?? undefined, reference };
    const sections = Object.entries(SECTIONS).map(([name, schema]) => [
      name,
      withDefaults(schema, filledSection(name as SectionName, around)),
    ]);
    return { ...scenario, ...Object.fromEntries(sections) };
  };
  // Results of 0.1.0 do not name their reference, but their first strategy's coefficients show it.
  const coefficients = (settings?: Mapping) => JSON.stringify(valueAt(settings, "crop.kcb"));
  const reference =
    weather?.references?.[0] ??
    REFERENCE_SURFACES.find((surface) => coefficients(filled(written[0], surface)) === coefficients(resolved));
  return written.map((data) => filled(data, reference ?? "alfalfa"));
}

import packageJson from "#package" with { type: "json" };
import { type AnyManifest, FORMAT_VERSION, type Manifest } from "../base/manifest.js";
import { describeProblem, noEffect } from "../base/problem.js";
import { groupBy } from "../math/group-by.js";
import { MODEL_VERSION } from "../model/version.generated.js";
import { fileName, mapFilePaths } from "./file-paths.js";
import { type Axis, FIELD_AXIS } from "./grid.js";
import { Outline, type WeatherSource } from "./outline.js";
import type { Plan, Scenario } from "./scenario.js";
import { resolvedSettings, type Strategy } from "./strategy.js";
import { versionNotice } from "./versions.js";

const MOST_SOURCES = 5;
const MOST_EXAMPLES = 200;

function sourceNames(sources: readonly WeatherSource[]): string {
  const paths = [...new Set(sources.map(({ file, climate }) => file ?? climate ?? ""))];
  if (paths.length <= MOST_SOURCES) return [...new Set(paths.map(fileName))].join(", ");
  return `${paths.slice(0, 3).map(fileName).join(", ")} and ${paths.length - 3} more`;
}

function runsOf(years: readonly number[]): { from: number; to: number }[] {
  const ends = years.filter((year, i) => years[i + 1] !== year + 1);
  return years.filter((year, i) => years[i - 1] !== year - 1).map((from, i) => ({ from, to: ends[i] }));
}

function fieldsOf({ steps }: Axis, { strategies: all, areasHa }: Plan): Manifest["fields"] {
  const columns = [...groupBy(steps.flat(), ({ path }) => path)];
  const sparse = columns.filter(([, cells]) => cells.length < steps.length).map(([path]) => path);
  const settings = columns.map(([path, cells]) => {
    // `inputs` lists the files.
    const values = mapFilePaths({ [path]: cells.map(({ value }) => value) }, () => "file")[path] as unknown[];
    const forms = groupBy(values, (value) => JSON.stringify(value).replace(/[\d.]*[1-9][\d.]*/g, "1"));
    return [path, [...forms.values()].slice(0, MOST_EXAMPLES).map(([first]) => first)];
  });
  const strategies = all.length / steps.length;
  const maxima = steps.map((_, field) => all[field * strategies].setup.yield.maximumTonnesPerHectare);
  const differ = maxima.every((maximum) => maximum !== undefined) && new Set(maxima).size > 1;
  return {
    count: steps.length,
    strategies,
    maximum_t_ha: differ ? maxima : undefined,
    areas_ha: areasHa,
    settings: Object.fromEntries(settings),
    sparse: sparse.length > 0 ? sparse : undefined,
  };
}

/** What a job runs. Its first strategy stands for it in `resolved`, and all of them for `outline` if that is absent. */
type Described = Pick<Plan, "axes" | "warnings"> & Partial<Pick<Plan, "outline">> & { strategies: readonly Strategy[] };

export function manifestOf(
  command: Manifest["command"],
  scenario: Scenario,
  plan: Described,
  strategy?: number,
): Manifest {
  if (scenario.searchOnly?.jobs.includes(command) === false) throw scenario.searchOnly.refusal;
  const { strategies, outline = new Outline(strategies) } = plan;
  const { sources, years, notes } = outline;
  const fields = plan.axes.find(({ path }) => path === FIELD_AXIS.path);
  const unused = (["fields", "sample", "envelope"] as const).filter(
    (key) => scenario.study[key] && command !== "sweep" && command !== "run",
  );
  const { seed, solver, crop } = strategies[0].setup;
  return {
    format_version: FORMAT_VERSION,
    program: "catchcan",
    program_version: packageJson.version,
    model_version: MODEL_VERSION,
    command,
    name: scenario.name,
    seed,
    units: scenario.study.output.units,
    strategy,
    axes: plan.axes.map(({ path, column, label, unit, sampled }) => ({
      path,
      column,
      label,
      unit,
      ...(sampled && { sampled }),
    })),
    ...(fields && { fields: fieldsOf(fields, scenario.grid) }),
    weather: {
      generated: sources.some(({ file }) => file === undefined),
      source: sourceNames(sources),
      years: runsOf(years),
      references: [...new Set(sources.map(({ reference }) => reference))],
      et_methods: [
        ...new Set(sources.map(({ file, etMethod }) => etMethod ?? (file === undefined ? "generated" : "file"))),
      ],
    },
    kernel: solver.kernel,
    coefficients: strategies.every(({ setup }) => setup.crop.coefficient === crop.coefficient)
      ? crop.coefficient
      : "both",
    scenario: { ...scenario.document, name: scenario.name },
    resolved: {
      version: scenario.study.version,
      ...resolvedSettings(strategies[0]),
      replicates: scenario.study.replicates,
    },
    inputs: scenario.inputs,
    warnings: [
      ...new Set(
        [...plan.warnings, ...unused.map((key) => noEffect(key, `on ${command}. It is for sweep`))].map(
          describeProblem,
        ),
      ),
    ],
    notes: notes.length > 0 ? notes : undefined,
    currency: scenario.study.economics?.crop_price.currency,
  };
}

/** With the notice of an old version, which results stored by that version get too. */
export function notesOf({ scenario, notes = [] }: Pick<AnyManifest, "scenario" | "notes">): string[] {
  const notice = scenario && versionNotice(scenario);
  return notice ? [notice, ...notes] : notes;
}

/** A manifest with what its results give cause for. Reading results again adds nothing twice. */
export const withWarnings = (manifest: Manifest, more: readonly string[]): Manifest => ({
  ...manifest,
  warnings: [...new Set([...manifest.warnings, ...more])],
});

/** What keeps two jobs from being one study, if anything. Where their files lay does not count. */
export function differenceBetween(a: Manifest, b: Manifest): string | undefined {
  const differs = (part: (manifest: Manifest) => unknown) => JSON.stringify(part(a)) !== JSON.stringify(part(b));
  if (differs(({ program_version, model_version }) => [program_version, model_version])) return "model version";
  if (differs(({ scenario }) => mapFilePaths(scenario, fileName))) return "scenario";
  const input = a.inputs.find(({ sha256 }, i) => sha256 !== b.inputs[i]?.sha256);
  if (input) return `input file ${fileName(input.path)}`;
  return a.kernel === b.kernel ? undefined : "kernel";
}

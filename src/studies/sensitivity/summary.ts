import { rowCount, toRows } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { counted, describeShown, displayUnit, displayValue } from "../../report/format.js";
import { describeWeather } from "../../report/page/provenance.js";
import { aligned } from "../../report/rows.js";
import type { Summary } from "../study.js";
import type { SensitivityResult } from "./result.js";

/** A column of `indices`, and its name for people. The first of a method ranks the settings. */
const MEASURES = {
  sobol: { total: "Total", first_order: "First order" },
  morris: { mu_star: "mu*", mu: "mu", sigma: "sigma" },
};

const WHY_NONE: Record<string, string> = {
  "no variance":
    "is the same in every combination, so there is nothing to explain. Widen the bounds or vary other settings.",
  undefined: "does not apply in some combinations (empty in samples.csv), so it has no indices. Narrow the bounds.",
  "too few samples": "changes too seldom for its variance to be estimated. Raise sensitivity.samples.",
};

/** In display units. The limits are NaN for a measure that has none. */
interface Figure {
  value: number;
  low: number;
  high: number;
  text: string;
}

export interface Finding {
  label: string;
  /** Of the measures. */
  unit: string;
  measures: string[];
  /** The most influential first; none if the output has no indices. */
  settings: { path: string; figures: Figure[] }[];
  sentence: string;
}

export function describeDesign({ method, samples, seasons, manifest }: SensitivityResult): string {
  const design = `${counted(rowCount(samples), "combination")} of ${counted(manifest.axes.length, "setting")}`;
  return `${method === "sobol" ? "Sobol indices" : "Morris screening"} from ${design}, each over ${counted(seasons, "season")}`;
}

export function findingsOf({ manifest, method, indices }: SensitivityResult): Finding[] {
  const { axes, units } = manifest;
  return [...groupBy(toRows(indices), ({ output }) => String(output))].map(([output, rows]) => {
    const { label, unit: outputUnit } = describeShown(output, manifest);
    const stored = method === "sobol" ? "" : outputUnit;
    const about = { label, unit: displayUnit(stored, units), measures: Object.values(MEASURES[method]) };
    const whyNone = WHY_NONE[rows[0].status];
    if (whyNone) return { ...about, settings: [], sentence: `${label} ${whyNone}` };

    const text = (value: number) =>
      String(method === "sobol" ? (Math.round(1000 * value) / 1000 + 0).toFixed(3) : Number(value.toPrecision(3)));
    const figure = (row: (typeof rows)[0], name: string): Figure => {
      const [value, low, high] = ["", "_low", "_high"].map((end) =>
        displayValue(Number(row[name + end]), stored, units),
      );
      return { value, low, high, text: low < high ? `${text(value)} (${text(low)} to ${text(high)})` : text(value) };
    };
    const settings = rows
      .map((row, i) => ({
        path: axes[i].path,
        figures: Object.keys(MEASURES[method]).map((name) => figure(row, name)),
      }))
      .sort((a, b) => b.figures[0].value - a.figures[0].value);
    return { ...about, settings, sentence: verdict(label, settings) };
  });
}

function verdict(output: string, settings: Finding["settings"]): string {
  const [leader, ...others] = settings;
  const rivals = others.filter(({ figures }) => figures[0].high >= leader.figures[0].low && figures[0].value > 0);
  const idle = settings.filter(({ figures }) => figures[0].value === 0);
  const names = (some: typeof settings) => some.map(({ path }) => path).join(", ");
  return [
    `${output} depends most on ${leader.path}`,
    rivals.length > 0 ? `, though its interval overlaps with ${names(rivals)}.` : ".",
    idle.length > 0 ? ` It never changed with ${names(idle)}.` : "",
  ].join("");
}

/** Header row first. */
export function findingRows({ measures, unit, settings }: Finding): string[][] {
  return [
    ["Setting", ...measures.map((measure) => (unit ? `${measure} (${unit})` : measure))],
    ...settings.map(({ path, figures }) => [path, ...figures.map(({ text }) => text)]),
  ];
}

export const SENSITIVITY_SUMMARY: Summary<SensitivityResult> = {
  json: ({ method, samples, indices }) => ({
    method,
    combinations: rowCount(samples),
    indices: toRows(indices),
  }),
  lines: (result) => [
    `${describeDesign(result)} of ${describeWeather(result.manifest)}`,
    "95% intervals are in parentheses.",
    ...findingsOf(result).flatMap((finding) => [
      "",
      finding.sentence,
      ...(finding.settings.length > 0 ? aligned(findingRows(finding)) : []),
    ]),
  ],
};

import "./result.js";
import { allRows, rowCount, toRows } from "../../base/table.js";
import { describeColumn } from "../../base/variables.js";
import { columnHeading, counted } from "../../report/format.js";
import { describeWeather } from "../../report/page/provenance.js";
import { aligned, cellFormat, present, quantity } from "../../report/rows.js";
import type { Summary } from "../study.js";
import { OBJECTIVE_COLUMNS, type OptimizeResult, type Trial } from "./result.js";

/** Each recommended strategy's rows in `recommended`. */
export function winnerRows({ recommended }: OptimizeResult): { file: string; search: number; unseen?: number }[] {
  const { scenario, scored_on: on } = recommended;
  const rows = allRows(recommended);
  return rows
    .filter((row) => on[row] === "search")
    .map((search) => ({
      file: String(scenario[search]),
      search,
      unseen: rows.find((row) => on[row] === "unseen" && scenario[row] === scenario[search]),
    }));
}

export const objectiveLabel = ({ objective }: OptimizeResult): string =>
  describeColumn(OBJECTIVE_COLUMNS[objective]).label.toLowerCase();

export const scoreColumns = ({ objective }: OptimizeResult): string[] => [
  ...new Set(["applied_mm", "relative_yield", OBJECTIVE_COLUMNS[objective]]),
];

const describeTrial = ({ years, fields }: Trial, kind = "") =>
  `${counted(years.length, `${kind}year`)} and ${counted(fields, "field")}`;

export function describeSearch(result: OptimizeResult): string {
  const { manifest, search, front, waterCapMm } = result;
  const cap =
    waterCapMm === undefined
      ? ""
      : `, up to ${quantity({ applied_mm: Float64Array.of(waterCapMm) }, "applied_mm", 0, manifest)} of water`;
  return `${counted(search.evaluations, "strategy", "strategies")} tried on ${describeTrial(search)}, with ${describeWeather(manifest)}. The front of water against ${objectiveLabel(result)} has ${rowCount(front)}${cap}.`;
}

const nameYears = (years: readonly number[]) =>
  years.length > 2 && years.every((year, i) => year === years[0] + i)
    ? `${years[0]} to ${years.at(-1)}`
    : years.join(", ");

export function describeUnseen({ manifest, search, unseen }: OptimizeResult): string {
  if (!unseen) return "The strategies were not scored again.";
  return search.years.includes(unseen.years[0])
    ? `Unseen scores are means over ${counted(unseen.fields, "fresh field")} in the years searched.`
    : `Unseen scores are means over ${describeTrial(unseen, "other ")}, none of which guided the search. Unseen ${manifest.weather.generated ? "generated " : ""}years: ${nameYears(unseen.years)}.`;
}

export function settingRows(result: OptimizeResult): string[][] {
  const { manifest, recommended } = result;
  const names = ["scenario", ...manifest.axes.map(({ column }) => column), "irrigations"];
  const formats = names.map((name) => cellFormat(recommended, name, manifest));
  return [
    names.map((name) => columnHeading(name, manifest)),
    ...winnerRows(result).map(({ search }) => formats.map((cell) => cell(search))),
  ];
}

/** Each score in the search, with the unseen one beside it. */
export function scoreRows(result: OptimizeResult): string[][] {
  const { manifest, recommended } = result;
  const names = present(recommended, [...scoreColumns(result), "immature"]);
  const formats = names.map((name) => cellFormat(recommended, name, manifest));
  const pair = (seen: string, unseen: string) => (result.unseen ? [seen, unseen] : [seen]);
  return [
    ["Scenario", ...names.flatMap((name) => pair(columnHeading(name, manifest), "Unseen"))],
    ...winnerRows(result).map(({ file, search, unseen }) => [
      file,
      ...formats.flatMap((cell) => pair(cell(search), unseen === undefined ? "–" : cell(unseen))),
    ]),
  ];
}

export const OPTIMIZE_SUMMARY: Summary<OptimizeResult> = {
  json: ({ objective, search, unseen = null, front, recommended, cautions }) => ({
    objective,
    search,
    unseen,
    front: rowCount(front),
    recommended: toRows(recommended),
    cautions,
  }),
  lines: (result) => [
    describeSearch(result),
    "",
    "The best strategy at each level of water:",
    ...aligned(settingRows(result)),
    "",
    ...(result.unseen ? [describeUnseen(result)] : []),
    ...aligned(scoreRows(result)),
    ...result.cautions.flatMap((caution) => ["", caution]),
  ],
};

import { rowCount, toRows } from "../../base/table.js";
import { counted, onWeather } from "../../report/format.js";
import { aligned, textRows } from "../../report/rows.js";
import { economicsJson, economicsLines } from "../economics/summary.js";
import type { Summary } from "../study.js";
import { rowsIn } from "./batches.js";
import { bestOfGroups } from "./best.js";
import type { Sweep } from "./groups.js";
import { asOneField, hasFields, leadingChoices } from "./region.js";
import { choiceTitle, fieldColumns, regionSentence, shownFields, tailoringSentence } from "./report/fields.js";
import { chosenFitRows, type FittedSweep, fitNotes, fittedGroups } from "./report/fits.js";
import { comparisonOf, comparisonTables } from "./report/groups.js";
import { summaryRows } from "./report/rows.js";
import type { StreamedSweep } from "./result.js";

const MOST_FIELD_LINES = 12;

function fieldLines(sweep: StreamedSweep, region: Pick<StreamedSweep, "manifest" | "envelope">): string[] {
  const choices = leadingChoices(sweep);
  const { rows, remark } = shownFields(choices, MOST_FIELD_LINES);
  return [
    "",
    `${choiceTitle(choices)}${remark}:`,
    ...aligned(textRows(choices, fieldColumns(choices, region), rows, region.manifest)),
    "",
    tailoringSentence(choices, region),
  ];
}

function groupsJson(sweep: Sweep) {
  const { waterMm = [], yields = [], groups } = comparisonOf(sweep) ?? {};
  return groups?.map(({ values, yieldAt, waterMmFor }) => ({
    ...values,
    at_equal_water: waterMm.map((mm, i) => ({ applied_mm: mm, relative_yield: yieldAt[i] })),
    at_equal_yield: yields.map((share, i) => ({ relative_yield: share, applied_mm: waterMmFor[i] })),
  }));
}

function comparisonLines(sweep: Sweep): string[] {
  const comparison = comparisonOf(sweep);
  return (comparison ? comparisonTables(sweep, comparison) : []).flatMap(({ title, rows }) => [
    "",
    `${title}:`,
    ...aligned(rows),
  ]);
}

function fitLines(sweep: FittedSweep): string[] {
  const groups = fittedGroups(sweep);
  const table =
    groups.length > 0
      ? ["The production function fitted to the upper edge, with 95% limits:", ...aligned(chosenFitRows(sweep, groups))]
      : [];
  const lines = [...table, ...fitNotes(sweep)];
  return lines.length > 0 ? ["", ...lines] : [];
}

/** Of many fields, `best` and `economics` are the region's. */
const OF_WHOLE: Summary<StreamedSweep> = {
  json(result) {
    const shown = asOneField(result);
    return {
      fields: result.manifest.fields?.count,
      strategies: rowCount(result.envelope),
      rows: rowsIn(result),
      best: toRows(result.region ?? result.envelope, bestOfGroups(shown)),
      groups: groupsJson(shown),
      fits: result.fits && toRows(result.fits).filter(({ chosen }) => chosen),
      fit_notes: fitNotes(shown),
      economics: economicsJson({ manifest: shown.manifest, envelope: result.region ?? result.envelope }),
    };
  },
  lines(result) {
    const shown = asOneField(result);
    const isRegion = hasFields(result.manifest);
    return [
      `${counted(rowCount(result.envelope), "strategy", "strategies")}, ${counted(rowsIn(result), "season")} in all, ${onWeather(result.manifest)}`,
      ...(isRegion ? [regionSentence(result.manifest)] : []),
      "",
      `The best strategy${shown.manifest.groups ? " of each group" : ""} at each level of water:`,
      ...aligned(summaryRows(shown)),
      ...comparisonLines(shown),
      ...fitLines(shown),
      ...economicsLines(shown),
      ...(isRegion ? fieldLines(result, shown) : []),
    ];
  },
};

const OF_SHARD: Summary<StreamedSweep> = {
  json: ({ manifest, envelope }) => ({
    shard: manifest.shard,
    strategies: rowCount(envelope),
    rows: rowsIn({ envelope }),
  }),
  lines: ({ manifest: { shard }, envelope }) => [
    `Shard ${shard?.index}/${shard?.count}: ${counted(rowCount(envelope), "strategy", "strategies")}, ${counted(rowsIn({ envelope }), "season")}. For the envelope and the report, join the shards with catchcan merge.`,
  ],
};

export const SWEEP_SUMMARY: Summary<StreamedSweep> = {
  json: (result) => (result.manifest.shard ? OF_SHARD : OF_WHOLE).json(result),
  lines: (result) => (result.manifest.shard ? OF_SHARD : OF_WHOLE).lines(result),
};

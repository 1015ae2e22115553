import { choiceTitle, fieldColumns, regionSentence, shownFields, tailoringSentence } from "../../report/field-rows.js";
import { counted } from "../../report/format.js";
import { chosenFitRows, type FittedSweep, fitNotes, fittedGroups } from "../../report/production/fits.js";
import { comparisonOf, comparisonTables } from "../../report/production/groups.js";
import { summaryRows, textRows } from "../../report/text-tables.js";
import type { Manifest } from "../../studies/manifest.js";
import type { StreamedSweep } from "../../studies/results.js";
import { rowsIn } from "../../studies/sweep/batches.js";
import { bestOfGroups } from "../../studies/sweep/best.js";
import type { Sweep } from "../../studies/sweep/groups.js";
import { asOneField, hasFields, leadingChoices } from "../../studies/sweep/region.js";
import { rowCount, toRows } from "../../studies/table.js";
import type { Summary } from "../job.js";
import { aligned } from "../terminal.js";
import { economicsJson, economicsLines } from "./economics.js";

export const onWeather = ({ weather }: Manifest) =>
  `on ${weather.generated ? "generated weather" : "weather"} from ${weather.source}`;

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
export const SWEEP_SUMMARY: Summary<StreamedSweep> = {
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

export const SHARD_SUMMARY: Summary<StreamedSweep> = {
  json: ({ manifest, envelope }) => ({
    shard: manifest.shard,
    strategies: rowCount(envelope),
    rows: rowsIn({ envelope }),
  }),
  lines: ({ manifest: { shard }, envelope }) => [
    `Shard ${shard?.index}/${shard?.count}: ${counted(rowCount(envelope), "strategy", "strategies")}, ${counted(rowsIn({ envelope }), "season")}. For the envelope and the report, join the shards with catchcan merge.`,
  ],
};

import { numbers, type Table, toRows } from "../../base/table.js";
import { groupBy } from "../../math/group-by.js";
import { counted, formatValue, heading } from "../../report/format.js";
import { aligned } from "../../report/rows.js";
import type { Summary } from "../study.js";
import type { CropCurveResult } from "./result.js";

export const rowsOfGroup = (table: Table, group: string): number[] =>
  [...table.group.keys()].filter((row) => table.group[row] === group);

export const groupLabel = (group: string): string => group || "All";

export function screenedCounts({ intervals }: CropCurveResult): Record<string, number> {
  const reasons = groupBy((intervals.screened as string[]).filter(Boolean), (reason) => reason);
  return Object.fromEntries([...reasons].map(([reason, { length }]) => [reason, length]));
}

export function describeCurve({ fits, curve, reference, unit }: CropCurveResult): string {
  const kc = numbers(curve, "fitted_kc");
  const peak = rowsOfGroup(curve, "").reduce((best, row) => (kc[row] > kc[best] ? row : best));
  const age = curve.crop_age[peak];
  const when = unit === "d" ? `on day ${age}` : `at ${age} °C·d`;
  const subject = fits.length > 1 ? "Over all groups, Kc" : "Kc";
  return `${subject} peaks at ${kc[peak].toFixed(2)} of ${reference} reference ET ${when}, by ${fits[0].kept} of ${counted(fits[0].intervals, "interval")}.`;
}

export function fitRows({ fits, seasonal, unit, manifest: { units } }: CropCurveResult): string[][] {
  const figure = (value: number) => (Number.isFinite(value) ? value.toFixed(3) : "–");
  const seasonEt = (group: string) => {
    const rows = rowsOfGroup(seasonal, group);
    return rows.reduce((sum, row) => sum + numbers(seasonal, "et_mm")[row], 0) / rows.length;
  };
  return [
    [
      "Group",
      "Intervals",
      "Kept (%)",
      `From (${unit})`,
      `To (${unit})`,
      "R²",
      "SE of Kc",
      heading("Season ET", "mm", units),
    ],
    ...fits.map(({ group, intervals, kept, valid, r2, se }) => [
      groupLabel(group),
      String(intervals),
      formatValue(kept / intervals, "fraction", units),
      String(valid.from),
      String(valid.to),
      figure(r2),
      figure(se),
      formatValue(seasonEt(group), "mm", units),
    ]),
  ];
}

function summaryJson(result: CropCurveResult): object {
  const { reference, unit, seasonal } = result;
  const [{ group: _, ...whole }, ...groups] = result.fits;
  return {
    reference,
    unit,
    ...whole,
    ...(groups.length > 0 && { groups }),
    screened: screenedCounts(result),
    seasonal: toRows(seasonal),
  };
}

export const CROP_CURVE_SUMMARY: Summary<CropCurveResult> = {
  json: summaryJson,
  lines(result) {
    const screened = Object.entries(screenedCounts(result)).map(([reason, count]) => `${count} ${reason}`);
    return [
      describeCurve(result),
      ...(screened.length > 0 ? [`Left out: ${screened.join(", ")}. intervals.csv lists them.`] : []),
      "",
      ...aligned(fitRows(result)),
      "",
      result.crop.trimEnd(),
    ];
  },
};

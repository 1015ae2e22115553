import { rowCount, toRows } from "../../base/table.js";
import { convert } from "../../base/units.js";
import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import {
  describeBasis,
  describeRange,
  describeReadings,
  describeTotals,
  headline,
  instructions,
  orderRows,
  sameOrders,
  totalRows,
  waitingRows,
} from "./report/findings.js";
import type { Advice, AdviseResult } from "./result.js";

function adviceLines(result: AdviseResult, advice: Advice): string[][] {
  const due = advice.next_irrigation !== null;
  const same = sameOrders(result);
  return [
    [headline(advice), ...instructions(result, advice)],
    [describeRange(advice), ...(due ? aligned(waitingRows(advice)) : [])],
    due ? ["If delivery slips:", ...(same ? [`  ${same}`] : aligned(orderRows(result)))] : [],
  ];
}

export const ADVISE_SUMMARY: Summary<AdviseResult> = {
  json({ job, season, advice, orders, results, irrigations, years, readings }) {
    const volumeIn = (unit: string) => (advice?.volume_m3 == null ? null : convert(advice.volume_m3, "m3", unit));
    const own = advice
      ? { ...advice, volume_ml: volumeIn("ML"), volume_acre_ft: volumeIn("acre-ft"), years: toRows(years) }
      : { results: toRows(results), irrigations: toRows(irrigations) };
    return { job, season, ...own, orders: toRows(orders), readings: toRows(readings) };
  },
  lines(result) {
    const { advice, orders, readings, manifest } = result;
    const paragraphs = advice
      ? adviceLines(result, advice)
      : [[describeTotals(result)], rowCount(orders) > 0 ? aligned(orderRows(result)) : [], aligned(totalRows(result))];
    paragraphs.push([describeReadings(readings, manifest) ?? []].flat());
    return [describeBasis(result), ...paragraphs.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []))];
  },
};

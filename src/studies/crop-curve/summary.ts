import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import { describeCurve, fitRows, screenedCounts, summaryJson } from "./report/findings.js";
import type { CropCurveResult } from "./result.js";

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

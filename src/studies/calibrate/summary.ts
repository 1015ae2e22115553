import { toRows } from "../../base/table.js";
import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import { describeSearch, parameterRows, scoreRows } from "./report/findings.js";
import type { CalibrateResult } from "./result.js";

export const CALIBRATE_SUMMARY: Summary<CalibrateResult> = {
  json: ({ search: { groupedBy, ...search }, parameters, scores, cautions }) => ({
    ...search,
    grouped_by: groupedBy,
    parameters: toRows(parameters),
    scores: toRows(scores),
    cautions,
  }),
  lines: (result) => [
    describeSearch(result),
    "",
    ...aligned(parameterRows(result)),
    "",
    ...aligned(scoreRows(result)),
    ...result.cautions.flatMap((caution) => ["", caution]),
  ],
};

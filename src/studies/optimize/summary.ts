import { rowCount, toRows } from "../../base/table.js";
import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import { describeSearch, describeUnseen, scoreRows, settingRows } from "./report/findings.js";
import type { OptimizeResult } from "./result.js";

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

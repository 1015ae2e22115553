import { rowCount } from "../../base/table.js";
import { counted, onWeather } from "../../report/format.js";
import { aligned, columnMean } from "../../report/text-table.js";
import { ECONOMIC_VARIABLES } from "../economics/variables.js";
import type { Summary } from "../study.js";
import { TOTAL_COLUMNS } from "../totals.js";
import { seasonRows } from "./report/findings.js";
import type { RunResult } from "./result.js";

export const RUN_SUMMARY: Summary<RunResult> = {
  json: ({ manifest, results }) => ({
    currency: manifest.currency,
    rows: rowCount(results),
    means: Object.fromEntries(
      [...TOTAL_COLUMNS, ...Object.keys(ECONOMIC_VARIABLES)]
        .filter((name) => name in results)
        .map((name) => [name, columnMean(results, name)]),
    ),
  }),
  lines: (result) => [
    `${counted(rowCount(result.results), "season")} ${onWeather(result.manifest)}`,
    "",
    ...aligned(seasonRows(result)),
  ],
};

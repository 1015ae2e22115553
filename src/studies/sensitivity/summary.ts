import { rowCount, toRows } from "../../base/table.js";
import { describeWeather } from "../../report/page/provenance.js";
import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import { describeDesign, findingRows, findingsOf } from "./report/findings.js";
import type { SensitivityResult } from "./result.js";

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

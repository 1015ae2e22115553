import { aligned } from "../../report/text-table.js";
import type { Summary } from "../study.js";
import { describeFarm, fieldRows, sentencesOf, unitsOf } from "./report/findings.js";
import type { FarmResult } from "./result.js";

export const FARM_SUMMARY: Summary<FarmResult> = {
  json: (result) => ({
    currency: result.currency ?? null,
    units: unitsOf(result).map(({ name, means, fields }) => ({ unit: name, ...means, fields })),
  }),
  lines: (result) => [
    describeFarm(result),
    ...unitsOf(result).flatMap((unit) => ["", ...sentencesOf(unit, result), "", ...aligned(fieldRows(unit, result))]),
  ],
};

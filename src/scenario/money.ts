/** Prices as people write them: `$6.50/bu`, `45 $/acre-ft`, `210 EUR/t`. */

import { findUnit, unitsLike } from "../base/units.js";
import { Refusal, setting } from "./settings.js";
import { shown } from "./wording.js";

export interface Price {
  amount: number;
  /** Absent from a bare zero. */
  currency?: string;
  /** The unit of what is bought or sold. */
  per: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}`;
const PRICE = new RegExp(
  String.raw`^(${CURRENCY})?\s*(-?(?:\d+\.?\d*|\.\d+))\s*(${CURRENCY})?\s*(?:/|\bper\s)\s*(.+)$`,
  "u",
);

/** A price for anything that `unit` measures, or for one of `others`. */
export function price(unit: string, example: string, others: readonly string[] = []) {
  const units = [...unitsLike(unit), ...others];
  const expects = `a price such as ${example}, for one ${units.join(", ")}`;
  return setting({ kind: "text", expects }, (value): Price | Refusal => {
    if (value === 0 || value === "0") return { amount: 0, per: unit };
    const text = String(value).trim();
    if (/\d,\d/.test(text))
      return new Refusal(`${shown(value)} has a comma. Use a decimal point, and no thousands separator.`);
    const [, before, amount, after, written = ""] = PRICE.exec(text) ?? [];
    const per = findUnit(written) ?? written.toLowerCase().replace(/^bushels?$/, "bu");
    // A shell turns $8/bu into /bu, and $6.50/bu into .50/bu.
    if (/^[\d.]*\s*\//.test(text)) {
      return new Refusal(
        `${shown(value)} has no currency. Write it as in ${example}; in a shell, put single quotes around a $.`,
      );
    }
    if (!before === !after || !units.includes(per))
      return new Refusal(`${shown(value)} cannot be used. Give ${expects}.`);
    if (!Number.isFinite(Number(amount))) return new Refusal(`${shown(value)} is too large. Give ${expects}.`);
    if (Number(amount) < 0) return new Refusal(`${shown(value)} is negative. Give 0 or more.`);
    return { amount: Number(amount), currency: before ?? after, per };
  });
}

import { groupBy } from "../../math/group-by.js";
import { roundStep, tidy } from "../../math/numbers.js";
import { extent } from "../rows.js";

export interface ValueClass {
  from: number;
  to: number;
  rows: number[];
}

/** Sorts rows into at most about `most` classes of one round width. Only classes that hold a row are returned. */
export function classify(rows: number[], value: (row: number) => number, most: number): ValueClass[] {
  const [least, greatest] = extent(rows.map(value));
  // Differences under a thousandth of the values are not worth classes of their own.
  const span = Math.max(greatest - least, Math.abs(greatest) / 1000, 0.01);
  const step = roundStep(span / most);
  // The greatest value closes the last class, so that a yield of 100% does not open one above it.
  const last = Math.max(Math.ceil(tidy(greatest / step)) - 1, least >= 0 ? 0 : -Infinity);
  const groups = groupBy(rows, (row) => Math.min(last, Math.floor(tidy(value(row) / step))));
  return [...groups]
    .sort(([a], [b]) => a - b)
    .map(([index, members]) => ({ from: tidy(index * step), to: tidy((index + 1) * step), rows: members }));
}

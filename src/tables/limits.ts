import { InputError } from "../base/problem.js";

/** A century of daily weather is about 2 MB of text, or 15 MB of a workbook's XML. */
export const LIMITS = {
  bytes: 50_000_000,
  "bytes when unpacked": 100_000_000,
  lines: 1_000_000,
  columns: 2000,
  cells: 20_000_000,
  "characters in a line": 100_000,
};

export function checkSize(file: string, what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  const cause = what.startsWith("bytes")
    ? `${count} ${what} and the limit is ${LIMITS[what] / 1e6} MB`
    : `more than ${LIMITS[what]} ${what}`;
  throw new InputError({ file, message: `This file has ${cause}. Keep only the rows and columns you need.` });
}

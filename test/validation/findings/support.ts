import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { loadScenario, sweep } from "../../../src/index.js";
import { rowsOf } from "../../support/scenario.js";

export const load = (name, set) => loadScenario(fileURLToPath(new URL(`${name}.yaml`, import.meta.url)), { set });

/** A scenario of this folder, swept: its results and its envelope as lists of rows. */
export async function study(name, set) {
  const { results, envelope } = await sweep(await load(name, set), { threads: 1 });
  return { results: rowsOf(results), envelope: rowsOf(envelope) };
}

export const column = (rows, name) => rows.map((row) => row[name]);

/** Marks a measured figure in the text of a page. */
export const figure = (value, digits = 0) => `«${value} ${digits}»`;
export const percent = (fraction, digits = 1) => figure(100 * fraction, digits);

const MARK = /«(\S+) (\d)»/g;
const printed = (value, digits) => String(Number(value.toFixed(digits)).toFixed(digits)).replace("-", "−");

/**
 * The page in docs/ must be this text. A figure within a quarter of its last digit of a rounding boundary may stand
 * rounded either way, so that a trifling change in the solver does not fail the test. `--update` rewrites the page.
 */
export async function expectPage(name, text) {
  const path = fileURLToPath(new URL(`../../../docs/${name}`, import.meta.url));
  const pattern = text
    .split(/(«.*?»)/)
    .map((part, i) => {
      if (i % 2 === 0) return part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
      const [value, digits] = part.slice(1, -1).split(" ").map(Number);
      const near = new Set([-0.25, 0.25].map((side) => printed(value + side * 10 ** -digits, digits)));
      return `(?:${[...near].join("|").replaceAll(".", "\\.")})`;
    })
    .join("");
  const standing = existsSync(path) ? readFileSync(path, "utf8") : "";
  const fresh = text.replace(MARK, (_, value, digits) => printed(Number(value), Number(digits)));
  const page = new RegExp(`^${pattern}$`).test(standing) ? standing : fresh;
  await expect(page).toMatchFileSnapshot(path);
  return page;
}

import { parseHTML } from "linkedom";
import { expect } from "vitest";

export const AWKWARD_NAME = `</script><b>&"'\u0001`;

/** Parses a report, after checking that no missing number or setting has leaked into it. */
export function readPage(text) {
  expect(text.replace(/<script.*<\/script>/s, "")).not.toMatch(/NaN|undefined|Infinity|\[object/);
  const { document } = parseHTML(text);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const texts = (selector, root) => all(selector, root).map((node) => node.textContent);
  return {
    all,
    texts,
    text: (selector) => texts(selector).join("\n"),
    rows: (selector) => all(`${selector} tr`).map((row) => texts("th, td", row)),
    chart: (title) => document.querySelector(`svg[aria-label="${title}"]`),
  };
}

import type { Manifest } from "../../base/manifest.js";
import { groupBy } from "../../math/group-by.js";
import type { Citations, Method } from "../../model/declaration.js";
import { METHODS } from "../../scenario/declared/index.js";
import { type Mapping, valueAt } from "../../scenario/paths.js";
import { rangedPaths, variantsOf } from "../../scenario/variants.js";
import { html } from "../markup.js";
import { note, type Section } from "./frame.js";
import { filledIn } from "./method-text.js";
import { flatten } from "./settings.js";
import { sourceMethods } from "./source-methods.js";

function holds(variant: Mapping, when: Method["when"], off?: RegExp): boolean {
  if (!when) return true;
  const [path, ...wanted] = when;
  const values = flatten(valueAt(variant, path)).flatMap(({ value }) => (off?.test(value) ? [] : value));
  return values.some((value) => (wanted.length > 0 ? wanted.includes(value) : !/^(null|none)$/.test(value)));
}

/**
 * A paragraph on the parts of the model that any strategy used, with the study's own values; another on the study's
 * own methods; and the works that they cite.
 */
export function methodsSection(manifest: Manifest, ofStudy: Method[] = []): Section {
  const variants = variantsOf(manifest);
  const spans = {
    ranged: rangedPaths(manifest),
    byField: Object.keys((manifest.command === "sweep" && manifest.fields?.settings) || {}),
  };
  const cited: Citations = {};

  function sentences({
    when,
    off,
    also,
    unless = [],
    each,
    cites = {},
    literal,
    ...method
  }: (typeof METHODS)[number]): string[] {
    const using = variants.filter(
      (variant) =>
        holds(variant, when, off) &&
        holds(variant, also) &&
        holds(variant, method.model) &&
        !unless.some((path) => holds(variant, [path])),
    );
    const { coefficients = "basal" } = manifest;
    const fits = !method.coefficients || coefficients === "both" || coefficients === method.coefficients;
    if (using.length === 0 || !fits) return [];
    Object.assign(cited, cites);
    const works = Object.keys(cites).join("; ");
    const text = (manifest.coefficients === "mean" && method.ofMean) || method.text;
    // A sentence on one of several models names it. Any other must say that it does not hold everywhere.
    const isPartial = using.length < variants.length && when?.length === 1 && !literal;
    const some = manifest.command === "farm" ? "On some fields" : "In some strategies";
    const template = isPartial ? `${some}, ${text[0].toLowerCase()}${text.slice(1)}` : text;
    const kinds = [...groupBy(using, (variant) => each && valueAt(variant, each)).values()];
    const said = literal ? [template] : [...new Set(kinds.map((kind) => filledIn(template, kind, spans)))];
    return said.map((text, i) => (i === 0 && works ? `${text.slice(0, -1)} (${works}).` : text));
  }

  const paragraphs = [[...sourceMethods(manifest), ...METHODS], ofStudy]
    .map((methods) => methods.flatMap(sentences).join(" "))
    .filter((text) => text !== "");
  return {
    title: "Methods",
    body: html`${note("Written from this study's own settings, over all its strategies, to be adapted for a paper.")}
<div class="methods">${paragraphs.map((text) => html`<p>${text}</p>`)}</div>
<h3>References</h3><ul class="references">${Object.keys(cited)
      .sort()
      .map((key) => html`<li>${cited[key]}</li>`)}</ul>`,
  };
}

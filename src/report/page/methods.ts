import type { Manifest } from "../../base/manifest.js";
import { findUnit } from "../../base/units.js";
import { MONTH_NAMES } from "../../math/calendar.js";
import { groupBy } from "../../math/group-by.js";
import type { Method } from "../../model/declaration.js";
import { METHODS } from "../../scenario/declared/index.js";
import { isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import { readNumber } from "../../scenario/settings.js";
import { rangedPaths, variantsOf } from "../../scenario/variants.js";
import { listed } from "../format.js";
import { html } from "../markup.js";
import { note, type Section } from "./frame.js";
import { flatten } from "./settings.js";
import { sourceMethods } from "./source-methods.js";

/** The paths whose values the variants only bound, and those of which they have only examples. */
export interface Spans {
  ranged: readonly string[];
  byField: readonly string[];
}

const MOST_LISTED = 5;
const DATE = /^(?:(\d{4})-)?(\d\d?)-(\d\d?)$/;

function inWords(value: string): string {
  const [, year, month, day] = DATE.exec(value) ?? [];
  return month ? `${MONTH_NAMES[Number(month) - 1]} ${Number(day)}${year ? `, ${year}` : ""}` : value;
}

/** From least to greatest, whatever their units; undefined unless all are figures. */
function inOrder(values: readonly string[]): string[] | undefined {
  if (values.every((value) => DATE.test(value))) return [...values];
  const unit = values.map((value) => findUnit(value.replace(/^[-+\d.e]+\s*/, ""))).find(Boolean);
  const sizes = values.map((value) => readNumber(value, unit === "%" ? "" : unit));
  if (!sizes.every((size) => typeof size === "number")) return undefined;
  return [...values.keys()].sort((a, b) => sizes[a] - sizes[b]).map((i) => values[i]);
}

const isPlain = (value: unknown) => value !== undefined && typeof value !== "object";

function phrase(paths: readonly string[], variants: readonly Mapping[], spans: Spans): string | undefined {
  const given = variants.flatMap((variant) =>
    paths
      .map((path) => valueAt(variant, path))
      .filter(isPlain)
      .slice(0, 1),
  );
  const values = [...new Set(given.map(String))];
  if (values.length === 0) return undefined;
  const figures = inOrder(values);
  const isAmong = (some: readonly string[]) => paths.some((path) => some.some((parent) => isWithin(path, parent)));
  if (figures && isAmong(spans.byField)) return `each field's own ${DATE.test(figures[0]) ? "date" : "value"}`;
  const words = (figures ?? values).map(inWords);
  const isRange = figures && words.length > 1 && (words.length > MOST_LISTED || isAmong(spans.ranged));
  return isRange ? `${words[0]} to ${words[words.length - 1]}` : listed(words, "or");
}

/** `template` is written as Method.text describes. */
function filledIn(template: string, variants: readonly Mapping[], spans: Spans): string {
  const holes = /\{([\w.|]+)\}/g;
  const of = (paths: string) => phrase(paths.split("|"), variants, spans);
  return template
    .replace(/\[([^\]]*)\]/g, (_, clause: string) =>
      [...clause.matchAll(holes)].every(([, paths]) => of(paths)) ? clause : "",
    )
    .replace(holes, (_, paths: string) => of(paths) ?? "the value under Inputs");
}

/** "Allen et al. 1998" for "Allen, R.G., Pereira, L.S., Raes, D. and Smith, M. (1998). ...". */
function shortForm(reference: string): string {
  const [, authors, year] = /^([^:]*?) \((\d{4})\)/.exec(reference) ?? [];
  if (!year) return reference.split(":")[0];
  const names = authors.replace(/, ([A-Z]\.)+/g, "").split(/, | and /);
  return `${names.length > 2 ? `${names[0]} et al.` : names.join(" and ")} ${year}`;
}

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
  const cited = new Set<string>();

  function sentences({
    when,
    off,
    also,
    unless = [],
    each,
    cites = [],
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
    for (const work of cites) cited.add(work);
    const works = cites.map(shortForm).join("; ");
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
<h3>References</h3><ul class="references">${[...cited].sort().map((work) => html`<li>${work}</li>`)}</ul>`,
  };
}

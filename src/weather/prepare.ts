/** From a file to a record ready for use: read, check, fill, add reference ET. Every user of a weather file comes here. */

import { InputError, noEffect, type Problem } from "../base/problem.js";
import type { Span } from "../math/calendar.js";
import type { Reference } from "../model/weather.js";
import { type Check, checkRecord, type Fault } from "./checks.js";
import { type FillRule, fillGaps, type Patch } from "./fill.js";
import { ET_VARIABLE, referencesOf } from "./for-model.js";
import { overlaps, spanOf } from "./gaps.js";
import { type ReadOptions, readWeather, type WeatherFile } from "./read.js";
import type { WeatherRecord } from "./record.js";
import { GAUGE_NAMES, screenGauges } from "./reference-et/gauges.js";
import { constantsReadBy, ET_METHODS, referencesBy, unusedConstants } from "./reference-et/index.js";
import type { EtConstants } from "./reference-et/method.js";
import { computeByPriority, countMethods, type EtChoice } from "./reference-et/priority.js";

export interface PrepareOptions extends ReadOptions {
  /** In order of priority. */
  etMethods?: readonly EtChoice[];
  constants?: EtConstants;
  fill?: FillRule;
  /** Checks that the user has found wrong for this site. */
  accept?: readonly Check[];
}

/**
 * When to compute reference ET that the file lacks: always, only if the options name it, or if the file has the means.
 * "by-caller" leaves it, and with it the use of the site and the constants.
 */
export type EtNeed = "required" | "if-asked" | "if-possible" | "by-caller";

const DEFAULT_METHODS = [{ method: "asce" }];

export interface Prepared extends WeatherFile {
  reference: Reference;
  /** The method, or the first of several, if reference ET was computed. */
  etMethod?: string;
  /** Where several are listed, each day's method: "filled" where ET was interpolated, and "" where there is none. */
  etByDay?: string[];
  patches: Patch[];
  faults: Fault[];
}

export async function prepareWeather(
  bytes: Uint8Array,
  file: string,
  options: PrepareOptions,
  need: EtNeed,
): Promise<Prepared> {
  const read = await readWeather(bytes, file, options);
  const reference = options.reference ?? defaultReference(read.record, options);
  const variable = ET_VARIABLE[reference];
  const lacksEt = !read.record.values[variable];
  const asked = Boolean(options.etMethods) || (lacksEt && (need !== "if-asked" || Boolean(options.reference)));
  const computes = asked && need !== "by-caller";
  const methods = computes ? (options.etMethods ?? DEFAULT_METHODS).map(({ method }) => method) : [];
  // Before any filling, which would spread a bad reading to its neighbors.
  const gauges = GAUGE_NAMES.filter((gauge) => constantsReadBy(methods).includes(gauge));
  const screened = screenGauges(read.record, gauges, options.constants);

  // ET that is about to be replaced is neither checked nor counted as filled.
  const { [variable]: _, ...others } = screened.record.values;
  const kept = computes ? { ...read.record, values: others } : read.record;
  const found = checkRecord(kept, computes || lacksEt ? undefined : variable);
  if (methods.includes("file")) {
    const known = new Set(found.map(({ message }) => message));
    found.push(...checkRecord(screened.record, variable).filter(({ message }) => !known.has(message)));
  }
  const accepted = options.accept ?? [];
  const unused = [
    ...(computes || need === "by-caller" ? [] : unusedSite(options, lacksEt)),
    ...(need === "by-caller" ? [] : unusedConstants(options.constants, methods)).map((path) =>
      noEffect(`weather.${path}`, ", as no method in weather.et_method reads it"),
    ),
    ...accepted
      .filter((check) => !found.some((fault) => fault.check === check))
      .map((check) => noEffect("weather.accept", `for ${check}, which the record passes`)),
  ];
  const prepared: Prepared = {
    ...read,
    ...filled(kept, options.fill),
    reference,
    faults: found.map((fault) => judged(fault, accepted)),
    warnings: [
      ...read.warnings,
      ...screened.messages.map((message) => ({ file, message })),
      ...unused.map((problem) => ({ ...problem, file })),
    ],
  };
  if (!computes) return prepared;
  try {
    return withReferenceEt(prepared, options, screened.record);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = [...(lacksEt ? otherReference(read.record, reference) : []), ...error.problems];
    if (need === "if-possible") return { ...prepared, warnings: [...prepared.warnings, ...problems] };
    const grave = prepared.faults.filter((fault) => fault.grave).map(({ message }) => ({ file, message }));
    throw new InputError([...grave, ...problems]);
  }
}

/** What the file has, else alfalfa, as far as the methods can give it. */
function defaultReference(
  record: WeatherRecord,
  { etMethods = DEFAULT_METHODS, constants }: PrepareOptions,
): Reference {
  const preferred: Reference[] = [...referencesOf(record), "alfalfa"];
  const given = (reference: Reference) =>
    etMethods.every(({ method }) => referencesBy(method, constants).includes(reference));
  return preferred.find(given) ?? "grass";
}

const filled = (record: WeatherRecord, rule?: FillRule) => (rule ? fillGaps(record, rule) : { record, patches: [] });

function judged(fault: Fault, accepted: readonly Check[]): Fault {
  const { check, grave, message } = fault;
  if (accepted.includes(check)) return { ...fault, grave: false, message: `Accepted by weather.accept: ${message}` };
  return grave
    ? { ...fault, message: `${message} If it is right for your site, set weather.accept to ${check}.` }
    : fault;
}

function unusedSite({ site }: PrepareOptions, lacksEt: boolean): Problem[] {
  const because = lacksEt
    ? "unless reference ET is computed. Ask for that with weather.reference or weather.et_method"
    : "while reference ET comes from the file. To compute it instead, set weather.et_method";
  return Object.entries({ latitude: site?.latitude, elevation: site?.elevationM })
    .filter(([, value]) => value !== undefined)
    .map(([name]) => noEffect(`weather.${name}`, because));
}

function otherReference(record: WeatherRecord, wanted: Reference): Problem[] {
  return referencesOf(record).map((other) => ({
    file: record.source,
    message: `There is no ${wanted} reference ET (${ET_VARIABLE[wanted]}), only ${other} (${ET_VARIABLE[other]}), and it cannot be computed. Set weather.reference to ${other} and use crop coefficients made for that, or give what is lacking.`,
  }));
}

function withReferenceEt(prepared: Prepared, options: PrepareOptions, measured: WeatherRecord): Prepared {
  const { record, reference } = prepared;
  const { etMethods = DEFAULT_METHODS, constants } = options;
  const variable = ET_VARIABLE[reference];
  const ownEt = measured.values[variable];
  const input = { ...prepared, record: { ...record, values: { ...record.values, [variable]: ownEt } }, constants };
  const { etMm, methods, warnings } = computeByPriority(input, reference, etMethods);
  if (options.fill && etMethods.length > 1) {
    // A later method on measured weather comes before an earlier one on interpolated weather.
    const unfilled = computeByPriority({ ...input, record: measured }, reference, etMethods);
    unfilled.methods.forEach((method, day) => {
      if (method) [etMm[day], methods[day]] = [unfilled.etMm[day], method];
    });
  }
  // ET summed from hours can have gaps that filling the daily columns did not close.
  const et = filled({ ...record, values: { [variable]: etMm } }, options.fill);
  for (const { first, last } of et.patches) methods.fill("filled", first - record.firstDay, last - record.firstDay + 1);
  const listed = etMethods.map(({ method }) => method);
  const [method] = listed;
  const counts = Object.entries(countMethods(methods, listed)).map(([name, days]) => `${name} on ${days}`);
  const message =
    listed.length > 1 || method === "file"
      ? `Of the record's ${record.days} days, the ${reference} reference ET is from ${counts.join(", ")}.`
      : `The ${reference} reference ET is computed (${ET_METHODS[method].title}), ${ownEt ? "in place of the file's own" : "as the file has none"}.`;
  return {
    ...prepared,
    record: { ...record, values: { ...record.values, ...et.record.values } },
    etMethod: method,
    etByDay: listed.length > 1 ? methods : undefined,
    patches: [...prepared.patches, ...et.patches],
    warnings: [...prepared.warnings, { file: record.source, message }, ...warnings],
  };
}

/** The faults that touch the spans, by default the whole record, as reasons to stop and as warnings. */
export function faultsIn(
  { record, faults }: Pick<Prepared, "record" | "faults">,
  spans: readonly Span[] = [spanOf(record)],
): { errors: Problem[]; warnings: Problem[] } {
  const touching = faults.filter((fault) => spans.some((span) => overlaps(span, fault)));
  const problems = (grave: boolean) =>
    touching.filter((fault) => fault.grave === grave).map(({ message }) => ({ file: record.source, message }));
  return { errors: problems(true), warnings: problems(false) };
}

/** Every method of reference ET that a record allows, against a lysimeter or a trusted method. */

import { InputError } from "../../base/problem.js";
import type { Reference } from "../../model/weather.js";
import { ET_VARIABLE, referencesOf } from "../for-model.js";
import { GAUGE_NAMES, GAUGES, screenGauges } from "../reference-et/gauges.js";
import { computeReferenceEt, ET_METHODS, referencesBy } from "../reference-et/index.js";
import { type EtInput, hasValues } from "../reference-et/method.js";
import { lacksFor } from "../reference-et/needs.js";
import { agreementOf, errorsOf, LEAST_PAIRS, pairsOf, peakMonth } from "./agreement.js";
import { studyGauge } from "./gauge-study.js";
import { recommend } from "./recommend.js";

export const LYSIMETER = "lysimeter";

interface Question {
  /** A method, or the lysimeter. */
  against?: string;
  reference?: Reference;
  seed: number;
}

/** What is trusted, unless the user says: the first of these that the record allows. */
const TRUSTED = ["asce", "file", "penman-monteith-net", "hargreaves"];
/** Our estimate of the days below which a multiplier is mostly chance. */
const FEW_DAYS = 30;

function chooseReference({ record, constants }: EtInput, against?: string): Reference {
  const given = against && against !== LYSIMETER ? referencesBy(against, constants) : [];
  if (given.length === 1) return given[0];
  const own = referencesOf(record);
  if (own.length === 1) return own[0];
  // Most methods are for grass, and most atmometers for alfalfa.
  return record.values.atmometer_mm ? (constants?.atmometer?.cover ?? "alfalfa") : "grass";
}

/** Each method for the reference if it gives that, and otherwise for its own. Nothing is guessed at. */
function runMethods(input: EtInput, wanted: Reference) {
  const warnings: string[] = [];
  const unavailable: { method: string; lacks: string[] }[] = [];
  const series = Object.keys(ET_METHODS).flatMap((method) => {
    const given = method === "file" ? referencesOf(input.record) : referencesBy(method, input.constants);
    const reference = given.includes(wanted) ? wanted : (given[0] ?? wanted);
    const lacks = lacksFor(input, ET_METHODS[method], reference, false).map(({ name }) => name);
    const computed = lacks.length === 0 ? computeReferenceEt(input, reference, method) : undefined;
    if (computed && hasValues(computed.etMm)) {
      warnings.push(...computed.warnings.map(({ message }) => message));
      return { method, reference, etMm: computed.etMm };
    }
    unavailable.push({ method, lacks: computed ? ["a day with all its inputs"] : lacks });
    return [];
  });
  return { series, unavailable, warnings };
}

type Run = ReturnType<typeof runMethods>;

function findTrusted({ record }: EtInput, { series, unavailable }: Run, reference: Reference, asked?: string) {
  const refuse = (message: string) => new InputError({ file: record.source, message });
  const lysimeter = record.values.lysimeter_mm;
  if (asked ? asked === LYSIMETER : lysimeter) {
    if (lysimeter) return { method: LYSIMETER, reference, etMm: lysimeter };
    throw refuse("There is no lysimeter. Add a column lysimeter_mm, or give its heading to --against.");
  }
  const named = (method: string) => series.find((one) => one.method === method);
  if (!asked) return TRUSTED.map(named).find((one) => one?.reference === reference);
  const trusted = named(asked);
  if (trusted?.reference === reference) return trusted;
  const lacks = unavailable.find(({ method }) => method === asked)?.lacks.join(", ");
  throw refuse(
    trusted
      ? `--against ${asked} gives ${trusted.reference} reference ET, but ${reference} is asked for. Change one of them.`
      : `--against ${asked} cannot run, as it lacks ${lacks}. Add the columns, give the settings with --set, or choose another.`,
  );
}

export function compareEt(given: EtInput, question: Question) {
  const { record, flags, messages } = screenGauges(given.record, GAUGE_NAMES, given.constants);
  const input = { ...given, record };
  const reference = question.reference ?? chooseReference(input, question.against);
  const run = runMethods(input, reference);
  const { series, unavailable } = run;
  const trusted = findTrusted(input, run, reference, question.against);
  if (series.length === 0) {
    const lacking = unavailable.map(({ method, lacks }) => `\n  ${method} lacks ${lacks.join(", ")}`).join("");
    const message = `No method can run. Add the columns, or give the settings with --set:${lacking}`;
    throw new InputError([...messages, message].map((text) => ({ file: record.source, message: text })));
  }

  const peak = trusted && peakMonth(trusted.etMm, record.firstDay);
  const others = series
    .filter((one) => one !== trusted)
    .map((one) => ({ ...one, pairs: trusted ? pairsOf(one.etMm, trusted.etMm) : [] }));
  const whyUnranked = (one: (typeof others)[number]) => {
    if (!trusted) return "nothing to compare with";
    if (one.reference !== reference) return `gives ${one.reference} reference ET`;
    const isTwin = one.method === "penman-monteith-net" && trusted.method === "asce" && !record.values.rn_mj_m2;
    if (isTwin) return "is the same equation, without rn_mj_m2";
    if (one.pairs.length < LEAST_PAIRS) return `shares under ${LEAST_PAIRS} days`;
    return one.pairs.some(({ estimate }) => estimate > 0) ? undefined : "is 0 on every day";
  };
  const ranked = others
    .flatMap((one) => (peak && !whyUnranked(one) ? { ...one, agreement: agreementOf(one.pairs, peak.holds) } : []))
    .sort((a, b) => a.agreement.score_mm_d - b.agreement.score_mm_d);
  const methods = ranked.map(({ method, agreement }, i) => ({ rank: i + 1, method, ...agreement }));
  const unranked = others.flatMap((one) => {
    const reason = whyUnranked(one);
    const { n, ratio } = errorsOf(one.pairs);
    return reason ? { method: one.method, reference: one.reference, reason, n, ratio } : [];
  });

  const studied = GAUGE_NAMES.filter((gauge) => record.values[GAUGES[gauge].variable] && gauge !== trusted?.method);
  const gauges = studied.map((gauge) => {
    const against = referencesBy(gauge, given.constants).includes(reference) ? trusted?.etMm : undefined;
    return studyGauge(gauge, { record, flags, reference, seed: question.seed }, against);
  });
  const leader = trusted && trusted.method !== LYSIMETER ? [trusted] : [];
  const calibrated = ranked.map(({ method, etMm, agreement }) => ({ method, etMm, multiplier: agreement.multiplier }));
  const assumed = !question.reference && [LYSIMETER, "pan"].includes(trusted?.method ?? "");
  const most = Math.max(...methods.map(({ n }) => n));
  const partial = methods.filter(({ n }) => n < 0.8 * most).map(({ method }) => method);
  const warnings = [
    ...messages,
    ...run.warnings,
    assumed &&
      `The ${trusted?.method} is taken to give ${reference} reference ET. Say which it gives with --reference grass or alfalfa.`,
    !trusted &&
      `There is no ${reference} reference ET to compare with. Add ${ET_VARIABLE[reference]} or lysimeter_mm, give asce what it lacks, or name a method with --against.`,
    trusted?.method === "hargreaves" &&
      !question.against &&
      "For want of better, the comparison is against hargreaves, which rests on temperature alone.",
    methods.length > 0 && most < FEW_DAYS && `Only ${most} days are compared, too few to rely on the multipliers.`,
    partial.length > 0 &&
      `Each method is scored on the days that it has. These have far fewer than the rest, so take their ranks with care: ${partial.join(", ")}.`,
  ].filter((warning) => warning !== false);
  return {
    /** As `--json` gives it. */
    summary: {
      reference,
      against: trusted?.method ?? null,
      peak_month: peak?.month ?? null,
      methods,
      unranked,
      unavailable,
      gauges,
    },
    record,
    trusted,
    series: [...(trusted ? [trusted] : []), ...ranked, ...others.filter(whyUnranked)],
    choices: recommend([...leader, ...calibrated], gauges),
    warnings: [...new Set(warnings)],
  };
}

export type Comparison = ReturnType<typeof compareEt>;

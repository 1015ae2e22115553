import { InputError, type Problem } from "../../base/problem.js";
import type { Reference } from "../../model/weather.js";
import { ET_VARIABLE } from "../for-model.js";
import { daily } from "./days.js";
import { asceDaily, hargreaves, jensenHaise } from "./equations.js";
import { withEstimates } from "./estimates.js";
import { GAUGE_METHODS, GAUGES } from "./gauges.js";
import { sumOfHours } from "./hourly.js";
import { kimberlyPenman } from "./kimberly-penman.js";
import { LOCAL_METHODS, skyOf } from "./local-methods.js";
import type { EtConstants, EtInput, EtMethod } from "./method.js";
import { lacksFor, needsIn } from "./needs.js";

const PENMAN_NEEDS = ["tmin_c", "tmax_c", "vapr_kpa", "srad_mj_m2", "wind_m_s", "latitude", "elevation"] as const;

export const ET_METHODS: Readonly<Record<string, EtMethod>> = {
  asce: {
    title: "ASCE standardized, daily",
    references: ["grass", "alfalfa"],
    needs: PENMAN_NEEDS,
    compute: daily(asceDaily),
  },
  "asce-hourly": {
    title: "ASCE standardized, hourly",
    references: ["grass", "alfalfa"],
    needs: ["hours", "latitude", "elevation"],
    compute: sumOfHours,
  },
  "kimberly-penman": {
    title: "1982 Kimberly-Penman",
    references: ["alfalfa"],
    needs: PENMAN_NEEDS,
    compute: daily(kimberlyPenman),
  },
  hargreaves: {
    title: "Hargreaves",
    references: ["grass"],
    needs: ["tmin_c", "tmax_c", "latitude"],
    compute: daily(hargreaves),
  },
  "jensen-haise": {
    title: "Jensen-Haise",
    references: ["alfalfa"],
    needs: ["tmin_c", "tmax_c", "srad_mj_m2"],
    compute: daily(jensenHaise),
  },
  ...LOCAL_METHODS,
  ...GAUGE_METHODS,
  file: {
    title: "The file's own",
    references: ["grass", "alfalfa"],
    needs: ["reference ET"],
    compute: ({ record }, reference) => Float64Array.from(record.values[ET_VARIABLE[reference]] ?? []),
  },
};

/** An atmometer gives the reference that its cover was made for. */
export function referencesBy(method: string, constants?: EtConstants): readonly Reference[] {
  const cover = method === "atmometer" && constants?.atmometer?.cover;
  return cover ? [cover] : ET_METHODS[method].references;
}

export function wrongReference({ constants }: EtInput, reference: Reference, name: string): string[] {
  const references = referencesBy(name, constants);
  if (references.includes(reference)) return [];
  const fitting = Object.keys(ET_METHODS).filter((other) => referencesBy(other, constants).includes(reference));
  return [
    `weather.et_method has ${name}, which gives ${references[0]} reference ET, but ${reference} is asked for. ` +
      `Choose one of ${fitting.join(", ")}, or set weather.reference to ${references[0]} and use crop coefficients ` +
      "made for it.",
  ];
}

/** Reference ET for each day of the record: never negative, and NaN on a day that lacks what the method needs. */
export function computeReferenceEt(input: EtInput, reference: Reference, method = "asce") {
  const problem = (message: string): Problem => ({ file: input.record.source, message });
  const names = Object.keys(ET_METHODS);
  if (!names.includes(method))
    throw new InputError(problem(`weather.et_method is "${method}". Choose one of ${names.join(", ")}.`));
  const lacks = lacksFor(input, ET_METHODS[method], reference, true);
  const refused = [
    ...wrongReference(input, reference, method),
    ...lacks.map(({ explanation }) => `Reference ET by ${method} needs ${explanation}`),
  ];
  if (refused.length > 0) throw new InputError(refused.map(problem));

  const warnings: Problem[] = [];
  const warn = (message: string) => warnings.push(problem(message));
  const { constants, compute } = ET_METHODS[method];
  if (constants?.includes("sky") && !input.constants?.sky && skyOf(input) === "australian") {
    warn(
      "At this latitude, clear-sky radiation and cloudiness are those fitted in Australia. Set weather.et_constants.sky to australian to confirm that, or to standard.",
    );
  }
  const needs = needsIn(input, ET_METHODS[method]);
  const etMm = compute({ ...input, record: withEstimates(input, needs, warn) }, reference, warn);
  return { etMm: etMm.map((mm) => Math.max(0, mm)), method, warnings };
}

export const constantsReadBy = (methods: readonly string[]): string[] =>
  methods.flatMap((method) => ET_METHODS[method].constants ?? []);

const settingOf = (key: string) =>
  key in GAUGES ? key : `et_constants.${key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}`;

/** The settings, by their paths under `weather`, that are given and that none of the methods reads. */
export function unusedConstants(given: EtConstants = {}, methods: readonly string[]): string[] {
  const read = constantsReadBy(methods);
  const unused = Object.entries(given).flatMap(([key, value]) =>
    value === undefined || read.includes(key) ? [] : settingOf(key),
  );
  if (read.includes("pan") && !methods.includes("fao24-pan")) {
    if (given.pan?.fetchM) unused.push("pan.fetch");
    if (given.pan?.surroundings) unused.push("pan.surroundings");
  }
  return unused;
}

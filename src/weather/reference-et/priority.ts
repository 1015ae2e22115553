/** Methods in order of priority: each day takes the first that has what it needs. */

import { InputError } from "../../base/problem.js";
import { allMissing } from "../../math/numbers.js";
import type { Reference } from "../../model/weather.js";
import { type Correction, corrected, PUBLISHED_CORRECTIONS, type PublishedCorrection } from "./gauges.js";
import { computeReferenceEt, ET_METHODS, wrongReference } from "./index.js";
import { type EtInput, hasValues } from "./method.js";
import { lacksFor } from "./needs.js";

export interface EtChoice {
  method: string;
  /** Applied after any correction. */
  multiplier?: number;
  correction?: PublishedCorrection | Correction;
}

/** Beyond these, a method or its fit has gone wrong. */
export const MULTIPLIER_RANGE = [0.1, 10] as const;

export const correctionOf = ({ correction }: EtChoice) =>
  typeof correction === "string" ? PUBLISHED_CORRECTIONS[correction] : correction;

function misfits(input: EtInput, reference: Reference, { method, correction }: EtChoice): string[] {
  const wrong = wrongReference(input, reference, method);
  if (typeof correction !== "string" || (method === "atmometer" && reference === "alfalfa")) return wrong;
  return [
    ...wrong,
    `The correction ${correction} turns an atmometer's readings into alfalfa reference ET, but here it is on ${method}, for ${reference}. Fit your own with catchcan weather compare.`,
  ];
}

function lacks(input: EtInput, reference: Reference, choice: EtChoice, guess: boolean): string[] {
  const lacksTmax = correctionOf(choice)?.perDegree && !hasValues(input.record.values.tmax_c);
  return [
    ...lacksFor(input, ET_METHODS[choice.method], reference, guess).map(({ explanation }) => explanation),
    ...(lacksTmax ? ["tmax_c for its correction. Add it, or use a correction without it."] : []),
  ].map((lack) => `Reference ET by ${choice.method} needs ${lack}`);
}

/** `methods` names each day's method, or is "" where none could serve. */
export function computeByPriority(input: EtInput, reference: Reference, choices: readonly EtChoice[]) {
  const { source: file, days, values } = input.record;
  const problems = (messages: Iterable<string>) => [...new Set(messages)].map((message) => ({ file, message }));
  // Among several, a method gives way to the next rather than guess at a variable.
  const lacking = choices.map((choice) => lacks(input, reference, choice, choices.length === 1));
  const refused = [
    ...choices.flatMap((choice) => misfits(input, reference, choice)),
    ...(lacking.every((list) => list.length > 0) ? lacking.flat() : []),
  ];
  if (refused.length > 0) throw new InputError(problems(refused));

  const messages = lacking.flat().map((lack) => `${lack} Until then it is passed over.`);
  const etMm = allMissing(days);
  const methods = new Array<string>(days).fill("");
  for (const choice of choices.filter((_, i) => lacking[i].length === 0)) {
    const { method, multiplier = 1 } = choice;
    const correction = correctionOf(choice);
    const computed = computeReferenceEt(input, reference, method);
    messages.push(...computed.warnings.map(({ message }) => message));
    if (method === "pan" && choice.multiplier === undefined && !correction) {
      messages.push(
        `Pan evaporation is taken as ${reference} reference ET just as it is. Give it a multiplier, which catchcan weather compare fits.`,
      );
    }
    computed.etMm.forEach((mm, day) => {
      if (methods[day]) return;
      etMm[day] = multiplier * (correction ? corrected(correction, mm, values.tmax_c?.[day]) : mm);
      if (!Number.isNaN(etMm[day])) methods[day] = method;
    });
  }
  return { etMm, methods, warnings: problems(messages) };
}

/** Days by method: those of `order` first, used or not. Days with none are left out. */
export function countMethods(methods: readonly string[], order: readonly string[] = []): Record<string, number> {
  const counts = Object.fromEntries(order.map((method) => [method, 0]));
  for (const method of methods) if (method) counts[method] = (counts[method] ?? 0) + 1;
  return counts;
}

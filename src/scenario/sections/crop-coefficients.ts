/** `crop.kc` and `crop.kcb`, which take the same shapes. */

import * as z from "zod";
import { tidy } from "../../math/numbers.js";
import type { Curve, Polynomial } from "../../model/crop/crop.js";
import { polynomial } from "../../model/crop/equations.js";
import { LONGEST_SEASON_DAYS } from "../../model/crop/span.js";
import { AGRIMET_POINTS } from "../../tables/crop-curves.js";
import { type Findings, needed } from "../findings.js";
import { ABOUT, about, date, number, readNumber, text, whole } from "../settings.js";
import { shown } from "../wording.js";

const MOST_COEFFICIENT = 2;
export const MOST_HEAT_SUM = 10_000;
export const coefficient = number(0, MOST_COEFFICIENT);

const AGE = "days or degree days, such as 130 d or 1400 Cd";

/** The shapes that count from a cycle's start, and so can follow a cut. */
export const cycleShapes = (name: string) => ({
  initial: about(coefficient, "In the initial stage", `Initial ${name}`).optional(),
  mid: about(coefficient, "In mid-season, or at full cover", `Mid-season ${name}`).optional(),
  end: about(coefficient, "At the end of the late stage", `Final ${name}`).optional(),
  polynomial: about(
    z
      .array(number(-1000, 1000))
      .min(1, "is empty. List c0, c1 and so on.")
      .max(10, "has over 10 terms. Fit one of lower degree.")
      .register(ABOUT, { expects: "a list of numbers, such as [0.2, 0.02, -1.2e-4]" }),
    "In place of the three values: c0, c1, ... in ascending powers of the days or degree days since the start",
  ).optional(),
  valid: about(
    z.strictObject({ from: about(text(AGE), "Its first age"), to: about(text(AGE), "Its last age") }),
    "The span that the polynomial was fitted to, whose unit is also the polynomial's. It is level outside",
  ).optional(),
});

const agrimetSchema = z.strictObject({
  values: about(
    z.array(coefficient).length(AGRIMET_POINTS, `needs ${AGRIMET_POINTS} values, for 0, 10, ... 200% of growth.`),
    "The coefficients at 0, 10, ... 200% of growth",
  ).optional(),
  file: about(text("the path of a CC.DAT"), "AgriMet's file of curves, in place of values").optional(),
  number: about(whole(0, 9999), "The curve's number in that file", "AgriMet curve").optional(),
  full_cover: about(date, "100% of growth; emergence or planting is 0%, and harvest 200%", "Full cover"),
});

export const coefficientsSchema = (name: string) =>
  z.strictObject({
    ...cycleShapes(name),
    agrimet: about(agrimetSchema, "In place of the three values: a 21-point curve of AgriMet").optional(),
  });

export type CoefficientSettings = z.output<ReturnType<typeof coefficientsSchema>>;

export const neededCoefficient = (value: number | undefined, path: string, found: Findings): number =>
  needed(value, path, `Give a number from 0 to ${MOST_COEFFICIENT}.`, found);

/** `filed` is the AgriMet curve that the settings name by number. */
export function toCurve(
  settings: CoefficientSettings,
  path: string,
  found: Findings,
  filed?: number[],
): Curve | undefined {
  const { agrimet } = settings;
  if (settings.polynomial || settings.valid) return toPolynomial(settings, path, found);
  if (agrimet) {
    const { values, file, number } = agrimet;
    if (values ? file !== undefined || number !== undefined : !filed)
      found.error(`${path}.agrimet`, "takes either values, or a file and a number. Give one of the two.");
    return { shape: "agrimet", values: values ?? filed ?? [], fullCover: agrimet.full_cover };
  }
  const [initial, mid, end] = (["initial", "mid", "end"] as const).map((key) =>
    neededCoefficient(settings[key], `${path}.${key}`, found),
  );
  if (path.endsWith("kcb")) checkRise({ initial, mid }, path, found);
  return { shape: "stages", initial, mid, end };
}

/** Of Kcb only: a wet soil can put the initial Kc above the mid-season one. */
export function checkRise({ initial, mid }: { initial: number; mid: number }, path: string, found: Findings): void {
  if (mid < initial) found.error(`${path}.mid`, `is ${mid}, under the initial ${initial}. Make it at least as large.`);
}

const SAMPLES = 400;

function toPolynomial(settings: CoefficientSettings, path: string, found: Findings): Polynomial | undefined {
  const coefficients = needed(settings.polynomial, `${path}.polynomial`, "List c0, c1 and so on.", found);
  const valid = needed(settings.valid, `${path}.valid`, "Give the span of the fit: {from: 0 d, to: 130 d}.", found);
  if (!coefficients || !valid) return undefined;
  const inHeat = typeof readNumber(valid.to, "d") !== "number";
  const [unit, most] = inHeat ? ["Cd", MOST_HEAT_SUM] : ["d", LONGEST_SEASON_DAYS];
  const [from, to] = [readNumber(valid.from, unit), readNumber(valid.to, unit)];
  if (typeof from !== "number" || typeof to !== "number" || from < 0 || to <= from || to > most) {
    found.malformed(
      `${path}.valid`,
      `cannot run from ${shown(valid.from)} to ${shown(valid.to)}. Go upward, with both in days (0 d to ${LONGEST_SEASON_DAYS} d) or both in degree days (Cd or Fd).`,
    );
    return undefined;
  }
  // A polynomial in Fd is stored in Cd, like every heat sum.
  const perStored = tidy(Number.parseFloat(valid.to) / to);
  const stored = coefficients.map((c, order) => coefficients.slice(0, order).reduce((term) => term * perStored, c));
  for (let i = 0; i <= SAMPLES; i++) {
    const age = from + ((to - from) * i) / SAMPLES;
    const value = polynomial(stored, age);
    if (value >= 0 && value <= MOST_COEFFICIENT) continue;
    found.error(
      `${path}.polynomial`,
      `gives ${value.toPrecision(3)} at ${age.toFixed(0)} ${unit}, outside 0 to ${MOST_COEFFICIENT}. Check that the constant comes first, or narrow ${path}.valid.`,
    );
    break;
  }
  return { shape: "polynomial", coefficients: stored, inHeat, from, to };
}

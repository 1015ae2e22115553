/** A curve through the intervals. Each is matched by the curve's mean over its days, weighted by reference ET. */

import { groupBy } from "../../math/group-by.js";
import {
  adjustedR2,
  bands,
  chebyshevTerms,
  fRatio,
  leastSquares,
  robustResiduals,
  toPowers,
} from "../../math/least-squares.js";
import { clamp, dot, tidy } from "../../math/numbers.js";
import { randomStream } from "../../math/random.js";
import { Search } from "../../math/search.js";
import type { Stages } from "../../model/crop/crop.js";
import { growth } from "../../model/crop/equations.js";
import type { Interval } from "./intervals.js";
import type { Window } from "./seasons.js";
import type { CurveSettings } from "./settings.js";

/** The terms at an age, of which Kc is a weighted sum. */
type Basis = (age: number) => number[];

/** A scenario refuses a coefficient outside 0 to this. */
export const MOST_KC = 2;
/** Added to the error of stages with such a coefficient, so that they win only if there are no others. */
const LAST_RESORT = 1e6;
const STAGE_TRIALS = 3000;
/** Our estimates. The least excess keeps a curve's own misfit from counting, where the readings are very good. */
const OUTLIER = { sds: 4, leastExcess: 0.15, resolution: 0.005, intervalsPerTerm: 3 };

/** Three coefficients and three turning points make the four stages. */
export const termsOf = ({ shape, degree = 0 }: CurveSettings): number => (shape === "stages" ? 6 : degree + 1);

type Days = Pick<Window, "ages" | "dailyMm" | "referenceEtMm">;

function meanTerms(basis: Basis, { ages, dailyMm, referenceEtMm }: Days): number[] {
  const mean: number[] = [];
  for (let day = 0; day < ages.length; day++) {
    const terms = basis(ages[day]);
    for (let k = 0; k < terms.length; k++) mean[k] = (mean[k] ?? 0) + (terms[k] * dailyMm[day]) / referenceEtMm;
  }
  return mean;
}

/** FAO-56 Eq. 66, as the shares of the initial, mid-season and final Kc. */
const stageBasis =
  (stages: Stages): Basis =>
  (age) => {
    const risen = growth(age, stages);
    const fallen = clamp((age - stages.initial - stages.development - stages.mid) / stages.late, 0, 1);
    return [1 - risen, risen - fallen, fallen];
  };

/** The stages, in whole days or degree days, whose best coefficients leave the least error. The last ends at `end`. */
function searchStages(points: { window: Window; kc: number; weight: number }[], from: number, end: number): Stages {
  const stagesAt = (point: number[]): Stages => {
    const [rise, top, fall] = point.map((share) => Math.round(from + share * (end - from))).sort((a, b) => a - b);
    return { initial: rise, development: top - rise, mid: fall - top, late: end - fall };
  };
  const [values, weights] = [points.map(({ kc }) => kc), points.map(({ weight }) => weight)];
  function cost(stages: Stages): number {
    if (stages.development < 1 || stages.late < 1) return Number.POSITIVE_INFINITY;
    const rows = points.map(({ window }) => meanTerms(stageBasis(stages), window));
    const fit = leastSquares(rows, values, weights);
    if (!fit) return Number.POSITIVE_INFINITY;
    return fit.squaredError + (fit.coefficients.every((kc) => kc >= 0 && kc <= MOST_KC) ? 0 : LAST_RESORT);
  }
  const search = new Search(3, STAGE_TRIALS, randomStream(1, "crop-curve"));
  for (let trials = search.ask(); trials.length > 0; trials = search.ask())
    search.tell(trials.map((point) => cost(stagesAt(point))));
  return stagesAt(search.best.point);
}

/** Undefined if the intervals are too few, or on too few dates, to settle the curve and its error. */
export function fitCurve(intervals: readonly Interval[], settings: CurveSettings) {
  const [count, terms] = [intervals.length, termsOf(settings)];
  const byWindow = groupBy(intervals, ({ window }) => window);
  if (count <= terms || byWindow.size < terms) return undefined;
  const windows = [...byWindow.keys()];
  const from = Math.floor(windows.reduce((least, { ages }) => Math.min(least, ages[0]), Number.POSITIVE_INFINITY));
  const to = Math.ceil(windows.reduce((most, { ages }) => Math.max(most, ages[ages.length - 1]), from + 1));
  const meanMm = intervals.reduce((sum, { window }) => sum + window.referenceEtMm, 0) / count;
  const weightOf = (window: Window) => (settings.weights === "equal" ? 1 : window.referenceEtMm / meanMm);

  const pooled = [...byWindow].map(([window, held]) => ({
    window,
    kc: held.reduce((sum, { kc }) => sum + kc, 0) / held.length,
    weight: held.length * weightOf(window),
  }));
  const stages = settings.shape === "stages" ? searchStages(pooled, from, to + 1) : undefined;
  const basis: Basis = stages ? stageBasis(stages) : (age) => chebyshevTerms(age, terms - 1, [from, to]);
  const rowOf = new Map<Days, number[]>(windows.map((window) => [window, meanTerms(basis, window)]));
  const rows = intervals.map(({ window }) => rowOf.get(window) ?? []);
  const [values, weights] = [intervals.map(({ kc }) => kc), intervals.map(({ window }) => weightOf(window))];
  const fit = leastSquares(rows, values, weights);
  if (!fit) return undefined;

  const meanKc = dot(values, weights) / count;
  const spread = values.reduce((sum, kc, i) => sum + weights[i] * (kc - meanKc) * (kc - meanKc), 0);
  const r2 = spread > 1e-18 ? 1 - fit.squaredError / spread : Number.NaN;
  const se = Math.sqrt(fit.squaredError / (count - terms));
  const [initial, mid, end] = fit.coefficients.map((kc) => Number(kc.toFixed(4)));
  const bandOf = bands(fit, count - terms, settings.level);
  return {
    from,
    to,
    coefficients: stages ? undefined : toPowers(fit.coefficients, [from, to]).map(tidy),
    stages: stages && { lengths: stages, kc: { initial, mid, end } },
    statistics: { r2, adjusted_r2: adjustedR2(r2, count, terms), f: fRatio(r2, count, terms), se },
    at: (age: number) => dot(basis(age), fit.coefficients),
    bandAt: (age: number) => bandOf(basis(age)),
    /** The curve's mean Kc over some days, and the standard error of that. */
    over(window: Days) {
      const row = rowOf.get(window) ?? meanTerms(basis, window);
      return { kc: dot(row, fit.coefficients), se: () => se * Math.sqrt(fit.leverage(row)) };
    },
    /** Drainage and runoff can only add to the water that left, so only high values count. */
    outliers(): Interval[] {
      const robust = count >= OUTLIER.intervalsPerTerm * terms && robustResiduals(rows, values, OUTLIER.resolution);
      if (!robust) return [];
      const limit = Math.max(OUTLIER.leastExcess, OUTLIER.sds * robust.sd);
      return intervals.filter((_, i) => robust.residuals[i] > limit);
    },
  };
}

export type Curve = NonNullable<ReturnType<typeof fitCurve>>;

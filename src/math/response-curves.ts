/** Curves of a yield y against an input x, fitted by least squares (Cerrato and Blackmer 1990 compare these forms). */

import { leastSquares } from "./least-squares.js";
import { dot } from "./numbers.js";
import { minimumBetween } from "./roots.js";

export interface Points {
  x: readonly number[];
  y: readonly number[];
}

/** Those that a form does not have are NaN. */
export type Coefficients = Record<"intercept" | "slope" | "curvature" | "knee" | "plateau" | "rate", number>;

export interface Form {
  valueAt(curve: Coefficients, x: number): number;
  slopeAt(curve: Coefficients, x: number): number;
  /** For points in order of x. A form that levels off stays at or under `most` as far as they go. */
  fit(points: Points, most?: number): Coefficients;
}

const NONE: Coefficients = {
  intercept: Number.NaN,
  slope: Number.NaN,
  curvature: Number.NaN,
  knee: Number.NaN,
  plateau: Number.NaN,
  rate: Number.NaN,
};

/** y = top - depth·g for given values g, which fall to their least at the last point. */
function belowTop(g: readonly number[], y: readonly number[], most: number) {
  const meanOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value) / values.length;
  const through = (g0: number, y0: number) => {
    let [gg, gy, squaredError] = [0, 0, 0];
    for (let i = 0; i < g.length; i++) {
      gg += (g[i] - g0) * (g[i] - g0);
      gy += (g[i] - g0) * (y[i] - y0);
    }
    const depth = gg > 0 ? -gy / gg : 0;
    const top = y0 + depth * g0;
    for (let i = 0; i < g.length; i++) squaredError += (y[i] - top + depth * g[i]) * (y[i] - top + depth * g[i]);
    return { top, depth, squaredError };
  };
  const [free, last] = [through(meanOf(g), meanOf(y)), g[g.length - 1]];
  return free.top - free.depth * last > most ? through(last, most) : free;
}

/** The three forms that level off are linear in all but one coefficient, so the search is along that one. */
function bestShape({ x, y }: Points, most: number, [from, to]: number[], g: (x: number, shape: number) => number) {
  const valuesOf = (shape: number) => x.map((value) => g(value, shape));
  const shape = minimumBetween((trial) => belowTop(valuesOf(trial), y, most).squaredError, from, to);
  return { shape, ...belowTop(valuesOf(shape), y, most) };
}

const endsOf = ({ x }: Points) => ({ least: x[0], greatest: x[x.length - 1], span: x[x.length - 1] - x[0] });

/** y = intercept + slope·min(x, knee). */
const linearPlateau: Form = {
  valueAt: ({ intercept, slope, knee }, x) => intercept + slope * Math.min(x, knee),
  slopeAt: ({ slope, knee }, x) => (x < knee ? slope : 0),
  fit(points, most = Number.POSITIVE_INFINITY) {
    const range = [points.x[1], endsOf(points).greatest];
    const { shape: knee, top, depth } = bestShape(points, most, range, (x, knee) => Math.max(0, knee - x));
    return { ...NONE, intercept: top - depth * knee, slope: depth, knee, plateau: top };
  },
};

const parabola = ({ intercept, slope, curvature }: Coefficients, x: number) =>
  intercept + slope * x + curvature * x * x;

/** y = intercept + slope·x + curvature·x² up to its vertex, the knee, and level beyond. */
const quadraticPlateau: Form = {
  valueAt: (curve, x) => parabola(curve, Math.min(x, curve.knee)),
  slopeAt: ({ curvature, knee }, x) => (x < knee ? 2 * curvature * (x - knee) : 0),
  fit(points, most = Number.POSITIVE_INFINITY) {
    const { greatest, span } = endsOf(points);
    const below = (x: number, knee: number) => (x < knee ? (knee - x) * (knee - x) : 0);
    const { shape: knee, top, depth } = bestShape(points, most, [points.x[1], greatest + 2 * span], below);
    const intercept = top - depth * knee * knee;
    return { ...NONE, intercept, slope: 2 * depth * knee, curvature: -depth, knee, plateau: top };
  },
};

/** y = plateau - (plateau - intercept)·exp(-rate·x), after Mitscherlich (1909). */
const mitscherlich: Form = {
  valueAt: ({ intercept, plateau, rate }, x) => plateau - (plateau - intercept) * Math.exp(-rate * x),
  slopeAt: ({ intercept, plateau, rate }, x) => rate * (plateau - intercept) * Math.exp(-rate * x),
  fit(points, most = Number.POSITIVE_INFINITY) {
    const { least, span } = endsOf(points);
    // The second bound keeps the intercept, far to the left of the points, a number that can be stored.
    const fastest = Math.min(30 / span, 100 / Math.abs(least));
    const range = [Math.min(0.1 / span, fastest / 2), fastest].map(Math.log);
    const { shape, top, depth } = bestShape(points, most, range, (x, log) => Math.exp(-Math.exp(log) * (x - least)));
    const rate = Math.exp(shape);
    return { ...NONE, intercept: top - depth * Math.exp(rate * least), plateau: top, rate };
  },
};

/** The coefficients of 1, x, ... up to a degree; NaN if the points do not settle them. */
function polynomialFit({ x, y }: Points, degree: 1 | 2): Coefficients {
  const rows = x.map((value) => [1, value, value * value].slice(0, degree + 1));
  const [intercept, slope, curvature = Number.NaN] = leastSquares(rows, y)?.coefficients ?? [Number.NaN, Number.NaN];
  return { ...NONE, intercept, slope, curvature };
}

/** y = intercept + slope·x + curvature·x². */
const quadratic: Form = {
  valueAt: parabola,
  slopeAt: ({ slope, curvature }, x) => slope + 2 * curvature * x,
  fit: (points) => polynomialFit(points, 2),
};

/** y = intercept + slope·x. */
const line: Form = {
  valueAt: ({ intercept, slope }, x) => intercept + slope * x,
  slopeAt: ({ slope }) => slope,
  fit: (points) => polynomialFit(points, 1),
};

export const FORMS = {
  "linear-plateau": linearPlateau,
  "quadratic-plateau": quadraticPlateau,
  mitscherlich,
  quadratic,
  line,
};

export type FormName = keyof typeof FORMS;

export const rootMeanSquare = (values: readonly number[]): number => Math.sqrt(dot(values, values) / values.length);

/** The RMSE of predicting each point from the others. The two ends are always kept, as no curve is read beyond them. */
export function leftOutError(form: Form, { x, y }: Points, most?: number): number {
  const errors = x.slice(1, -1).map((_, inner) => {
    const i = inner + 1;
    return y[i] - form.valueAt(form.fit({ x: x.toSpliced(i, 1), y: y.toSpliced(i, 1) }, most), x[i]);
  });
  return rootMeanSquare(errors);
}

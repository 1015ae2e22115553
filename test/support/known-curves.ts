/** Relative yield against mm of water in each form that levels off, with the coefficients that describe it. */
export const KNOWN_CURVES = {
  "linear-plateau": {
    at: (mm) => 0.2 + 0.0012 * Math.min(mm, 600),
    intercept: 0.2,
    slope: 0.0012,
    knee: 600,
    plateau: 0.92,
  },
  "quadratic-plateau": {
    at: (mm) => 0.92 - 1.5e-6 * Math.max(0, 700 - mm) ** 2,
    curvature: -1.5e-6,
    knee: 700,
    plateau: 0.92,
  },
  mitscherlich: { at: (mm) => 0.92 - 0.8 * Math.exp(-0.004 * mm), intercept: 0.12, rate: 0.004, plateau: 0.92 },
};

/** A probe's calibration line and its error: Gochis (1998), Eqs. 78 and 80-93. */

import { InputError } from "../../base/problem.js";
import { leastSquares } from "../../math/least-squares.js";
import type { SoilReadings } from "../../tables/soil-readings.js";
import { quoted } from "../../tables/text.js";
import type { CurveSettings, ProbeSettings } from "./settings.js";

export interface Probe {
  intercept: number;
  slope: number;
  /** The variance of `ones`·intercept + `counts`·slope; NaN if the settings do not tell. */
  variance(ones: number, counts: number): number;
}

function toProbe({ intercept = 0, slope = 1, slope_se: se = Number.NaN, pairs }: ProbeSettings): Probe {
  // In a change read by one probe the intercept cancels, and its error is not needed.
  if (!pairs)
    return {
      intercept,
      slope,
      variance: (ones, counts) => (Math.abs(ones) < 1e-6 ? counts * counts * se * se : Number.NaN),
    };
  const fit = leastSquares(
    pairs.map(({ count_ratio }) => [1, count_ratio]),
    pairs.map(({ moisture }) => moisture),
  );
  if (!fit || fit.coefficients[1] <= 0)
    throw new InputError({ message: "probe.pairs do not give a rising line. Include both wet and dry samples." });
  return {
    intercept: fit.coefficients[0],
    slope: fit.coefficients[1],
    variance: (ones, counts) => (fit.leverage([ones, counts]) * fit.squaredError) / (pairs.length - 2),
  };
}

/** The probe behind each row of counts. */
export function probesOf({ file, probes, lines }: SoilReadings, { probe }: CurveSettings): Probe[] {
  const given = [probe ?? []].flat();
  if (given.length === 0) {
    const message = "Counts need a calibration line. Set probe.intercept and probe.slope, or probe.pairs.";
    throw new InputError({ file, message });
  }
  const byName = new Map(given.map((settings) => [settings.name, toProbe(settings)]));
  const [first] = byName.values();
  if (given.length === 1 && (!probes || (byName.has(undefined) && new Set(probes).size === 1)))
    return lines.map(() => first);
  if (!probes) throw new InputError({ file, message: "There are several probes. Add a column probe that names each." });
  return probes.map((name, row) => {
    const found = byName.get(name);
    if (found) return found;
    const message = `The probe ${quoted(name)} has no calibration line. List each under probe, with its name.`;
    throw new InputError({ file, line: lines[row], message });
  });
}

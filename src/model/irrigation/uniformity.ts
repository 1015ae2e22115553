import { normalCdf } from "../../math/distributions.js";
import { clamp } from "../../math/numbers.js";
import { fillNormal, randomStream } from "../../math/random.js";

export interface Uniformity {
  /** Christiansen's coefficient in still air, and its change per m/s and per (m/s)². */
  uc: number;
  windLinear: number;
  windQuadratic: number;
  distribution: "normal" | "uniform";
  /** ρ, the correlation of a sector's share from pass to pass. */
  persistence: number;
}

/** UC = A0 + A1 W + A2 W², W the wind [m/s]. */
export const uniformityInWind = ({ uc, windLinear, windQuadratic }: Uniformity, wind: number): number =>
  clamp(uc + windLinear * wind + windQuadratic * wind * wind, 0.3, 1);

/** From a standard normal draw to one whose mean absolute value is 1, so that a share is 1 + (1 - UC) times it. */
const DEVIATES: Record<Uniformity["distribution"], (z: number) => number> = {
  normal: (z) => z * Math.sqrt(Math.PI / 2),
  uniform: (z) => 2 * (2 * normalCdf(z) - 1),
};

/** Passes kept for the next strategy hold at most this many numbers. */
const MOST_KEPT = 4_000_000;

/** Each sector's deviate in the k-th pass of a season. */
export type Deviates = (pass: number) => Float64Array;

export const isEven = ({ uc, windLinear, windQuadratic }: Uniformity): boolean =>
  uc === 1 && !windLinear && !windQuadratic;

/** They depend on no management, so strategies share one set. */
export function passDeviates(
  distribution: Uniformity["distribution"],
  persistence: number,
  count: number,
  seed: number,
  replicate: number,
  year: number,
): Deviates {
  const lasting = fillNormal(new Float64Array(count), randomStream(seed, "pattern", replicate));
  const [old, fresh] = [Math.sqrt(persistence), Math.sqrt(1 - persistence)];
  const deviate = DEVIATES[distribution];
  const kept: Float64Array[] = [];
  return (pass) => {
    if (pass < kept.length) return kept[pass];
    const values = fillNormal(new Float64Array(count), randomStream(seed, "pass", replicate, year, pass));
    for (let i = 0; i < count; i++) values[i] = deviate(old * lasting[i] + fresh * values[i]);
    if (pass === kept.length && pass * count < MOST_KEPT) kept.push(values);
    return values;
  };
}

/** The UC that gives a low-quarter uniformity: DU = 1.59 UC - 0.59 for normal depths, 1.5 UC - 0.5 for uniform ones. */
export const ucOfLowQuarter = (du: number, distribution: Uniformity["distribution"]): number =>
  1 - (1 - du) / (distribution === "normal" ? 1.59 : 1.5);

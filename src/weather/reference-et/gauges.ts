/** Atmometers and pans: instruments that evaporate water, and stand in for an equation. */
import { isoDate } from "../../math/calendar.js";
import { lengthOf, runsOf } from "../gaps.js";
import { meanHumidities } from "../humidity.js";
import type { WeatherRecord } from "../record.js";
import { panCoefficient } from "./local-equations.js";
import type { EtConstants, EtMethod, Line } from "./method.js";

/** The limits are our estimates. */
export const GAUGES = {
  atmometer: { variable: "atmometer_mm", limitMm: 20 },
  pan: { variable: "pan_mm", limitMm: 30 },
} as const;
export type Gauge = keyof typeof GAUGES;
export const GAUGE_NAMES = Object.keys(GAUGES) as Gauge[];

/** ET in mm = intercept + slope·reading + perDegree·Tmax in °C. */
export interface Correction extends Line {
  perDegree: number;
}

/** Gleason (2013), table 2-8: an ETgage with the #54 cover at Rocky Ford, Colorado, against alfalfa reference ET. */
export const PUBLISHED_CORRECTIONS = {
  "colorado-reference": { intercept: 1.944, slope: 1.025, perDegree: -0.029 },
  "colorado-non-reference": { intercept: 3.608, slope: 1.063, perDegree: -0.097 },
  "colorado-any": { intercept: 2.868, slope: 1.006, perDegree: -0.06 },
  "colorado-offset": { intercept: 0.5, slope: 1, perDegree: 0 },
} satisfies Record<string, Correction>;
export type PublishedCorrection = keyof typeof PUBLISHED_CORRECTIONS;

export const corrected = ({ intercept, slope, perDegree }: Correction, mm: number, maximumC = Number.NaN): number =>
  Math.max(0, intercept + slope * mm + (perDegree === 0 ? 0 : perDegree * maximumC));

export interface Flag {
  gauge: Gauge;
  date: string;
  reading_mm: number;
  reason: "above-limit" | "stuck-at-zero";
}

/** A gauge that loses nothing for this many mild days is dry or blocked. Our estimate. */
const STUCK = { days: 3, mildC: 10 };
const MOST_FLAGS_NAMED = 5;

/** The record without the readings that cannot be right. */
export function screenGauges(record: WeatherRecord, gauges: readonly Gauge[], constants: EtConstants = {}) {
  const values = { ...record.values };
  const flags: Flag[] = [];
  const messages: string[] = [];
  for (const gauge of gauges) {
    const { variable } = GAUGES[gauge];
    const readings = record.values[variable];
    if (!readings) continue;
    const kept = readings.slice();
    values[variable] = kept;
    const drop = (indices: number[], reason: Flag["reason"], cause: string, remedy: string) => {
      if (indices.length === 0) return;
      for (const i of indices) {
        kept[i] = Number.NaN;
        flags.push({ gauge, date: isoDate(record.firstDay + i), reading_mm: readings[i], reason });
      }
      const named = indices
        .slice(0, MOST_FLAGS_NAMED)
        .map((i) => `${isoDate(record.firstDay + i)} (${readings[i]} mm)`);
      const more = indices.length > named.length ? ` and ${indices.length - named.length} more days` : "";
      messages.push(`${variable} ${cause} on ${named.join(", ")}${more}, and is taken as missing there. ${remedy}`);
    };
    const limitMm = constants[gauge]?.limitMm ?? GAUGES[gauge].limitMm;
    const high = [...readings.keys()].filter((i) => readings[i] > limitMm);
    drop(high, "above-limit", `is above ${limitMm} mm`, `If that is real, raise weather.${gauge}.limit.`);
    const stuck = runsOf(record, (i) => readings[i] === 0 && (values.tmax_c?.[i] ?? Number.NaN) > STUCK.mildC)
      .filter((run) => lengthOf(run) >= STUCK.days)
      .flatMap((run) => Array.from({ length: lengthOf(run) }, (_, i) => run.first - record.firstDay + i));
    drop(stuck, "stuck-at-zero", "stays at 0 in mild weather", "Check whether the gauge was dry or blocked.");
  }
  return { record: { ...record, values }, flags, messages };
}

export const GAUGE_METHODS: Record<string, EtMethod> = {
  "fao24-pan": {
    title: "FAO-24 pan coefficient",
    references: ["grass"],
    needs: ["pan_mm", "wind_m_s", "rhmean_pct", "fetch"],
    constants: ["pan"],
    compute({ record, constants }) {
      const { pan_mm = new Float64Array(), wind_m_s = new Float64Array() } = record.values;
      const { fetchM = Number.NaN, surroundings = "green" } = constants?.pan ?? {};
      const humidity = meanHumidities(record);
      return pan_mm.map((mm, i) => mm * panCoefficient(wind_m_s[i], humidity[i], fetchM, surroundings));
    },
  },
  pan: {
    title: "Pan evaporation",
    references: ["grass", "alfalfa"],
    needs: ["pan_mm"],
    constants: ["pan"],
    compute: ({ record }) => Float64Array.from(record.values.pan_mm ?? []),
  },
  atmometer: {
    title: "Atmometer",
    references: ["grass", "alfalfa"],
    needs: ["atmometer_mm"],
    constants: ["atmometer"],
    compute({ record, constants }, reference, warn) {
      if (!constants?.atmometer?.cover) {
        warn(
          `The atmometer is taken to have the cover for ${reference}. Set weather.atmometer.cover to say which it has.`,
        );
      }
      return Float64Array.from(record.values.atmometer_mm ?? []);
    },
  },
};

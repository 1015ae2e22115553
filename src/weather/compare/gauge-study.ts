/** An atmometer or a pan against trusted ET: by day, by block and by weather, as in Gleason (2013). */
import { extent } from "simple-statistics";
import { average } from "../../math/fit-statistics.js";
import { randomStream } from "../../math/random.js";
import type { Reference } from "../../model/weather.js";
import { meanHumidities } from "../humidity.js";
import type { WeatherRecord } from "../record.js";
import { type Flag, GAUGES, type Gauge, PUBLISHED_CORRECTIONS } from "../reference-et/gauges.js";
import { errorsOf, LEAST_PAIRS, type Pair, pairsOf } from "./agreement.js";
import { tryCorrections } from "./corrections.js";

const BLOCK_DAYS = [1, 2, 3, 5, 7];
/** A longer break starts a new season. */
const LONGEST_BREAK_DAYS = 60;

/** The means of successive readings, `days` at a time. A block runs across a gap; each season's remainder is dropped. */
function blocksOf(pairs: readonly Pair[], days: number): Pair[] {
  const blocks: Pair[] = [];
  let block: Pair[] = [];
  for (const pair of pairs) {
    if (pair.index - (block.at(-1)?.index ?? pair.index) > LONGEST_BREAK_DAYS) block = [];
    if (block.push(pair) < days) continue;
    const meanOf = (key: keyof Pair) => average(block.map((one) => one[key]));
    blocks.push({ index: block[0].index, estimate: meanOf("estimate"), trusted: meanOf("trusted") });
    block = [];
  }
  return blocks;
}

function byWeather(pairs: readonly Pair[], record: WeatherRecord) {
  const { wind_m_s, tmin_c, tmax_c, tmean_c, srad_mj_m2 } = record.values;
  const splits = [
    ["wind_m_s", 2, wind_m_s],
    ["tmean_c", 20, tmean_c ?? (tmax_c && tmin_c?.map((low, index) => (low + tmax_c[index]) / 2))],
    ["rhmean_pct", 60, meanHumidities(record)],
    ["srad_mj_m2", 25, srad_mj_m2],
  ] as const;
  return splits.flatMap(([variable, threshold, series]) =>
    (["below", "above"] as const).flatMap((side) => {
      const days = pairs.filter(
        ({ index }) => series && (side === "below" ? series[index] < threshold : series[index] >= threshold),
      );
      return days.length > 0 ? { variable, threshold, side, ...errorsOf(days) } : [];
    }),
  );
}

interface Setting {
  /** Screened. */
  record: WeatherRecord;
  flags: readonly Flag[];
  reference: Reference;
  seed: number;
}

/** With nothing to trust, only the readings themselves are described. */
export function studyGauge(gauge: Gauge, { record, flags, reference, seed }: Setting, trusted?: Float64Array) {
  const readings = record.values[GAUGES[gauge].variable] ?? new Float64Array();
  const kept = [...readings].filter((mm) => !Number.isNaN(mm));
  const [min_mm_d, max_mm_d] = kept.length > 0 ? extent(kept) : [Number.NaN, Number.NaN];
  const paired = trusted ? pairsOf(readings, trusted) : [];
  const pairs = paired.length >= LEAST_PAIRS ? paired : [];
  const alone = pairsOf(readings, readings).map((pair) => ({ ...pair, trusted: Number.NaN }));
  const blocked = pairs.length > 0 ? pairs : alone;
  const published = gauge === "atmometer" && reference === "alfalfa" ? PUBLISHED_CORRECTIONS : {};
  return {
    gauge,
    readings: { n: kept.length, min_mm_d, mean_mm_d: average(kept), max_mm_d },
    flagged: flags.filter((flag) => flag.gauge === gauge),
    paired_days: pairs.length,
    blocks: BLOCK_DAYS.map((days) => ({ days, ...errorsOf(blocksOf(blocked, days)) })).filter(({ n }) => n > 0),
    classes: byWeather(pairs, record),
    fit: tryCorrections(pairs, record.values.tmax_c, published, randomStream(seed, `held out ${gauge}`)),
  };
}

export type GaugeStudy = ReturnType<typeof studyGauge>;

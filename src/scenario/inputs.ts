import type { Weather } from "../model/weather.js";
import { readAgrimetCurve } from "../tables/crop-curves.js";
import type { LogOptions } from "../tables/treatments.js";
import { type Findings, recordedFindings } from "./findings.js";
import type { StrategySettings } from "./schema.js";
import type { CropSettings } from "./sections/crop.js";
import { listedCurve, loadCurve } from "./sections/crop-curve.js";
import type { CropTables } from "./sections/crop-cycles.js";
import { type LoadedWeather, loadWeather, type ReadInput, weatherKey } from "./sections/weather-loading.js";

/** The model's series are held in memory, at up to 18 kB a year. */
export const MOST_WEATHER_YEARS = 100_000;
/** Only checking needs whole records. Past this many years of them, the oldest go, and are read again if need be. */
const RECORD_YEARS = 1000;

/** A copy that threads share, in place of taking one each. A browser may have no such memory. */
function inSharedMemory(weather: Weather): Weather {
  if (typeof SharedArrayBuffer === "undefined") return weather;
  const share = (value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    const copy = new Float64Array(new SharedArrayBuffer(value.byteLength));
    copy.set(value);
    return copy;
  };
  return { ...weather, ...Object.fromEntries(Object.entries(weather).map(([key, value]) => [key, share(value)])) };
}

/** The files and generated weather of a study, each held once. */
export class Inputs {
  readonly weathers: Weather[] = [];
  private days = 0;
  private readonly indices = new Map<string, number>();
  /** The days in each record that is still among the loads, oldest first. */
  private readonly records = new Map<string, number>();
  private recordDays = 0;
  private readonly loads = new Map<string, Promise<unknown>>();

  constructor(
    readonly read: ReadInput,
    readonly inProgress = false,
    private readonly load = loadWeather,
  ) {}

  async weather(settings: StrategySettings["weather"], seed: number, found: Findings) {
    const key = weatherKey(settings, seed);
    const { loaded, tell } = await this.once(key, async () => {
      const recorded = recordedFindings();
      return { ...recorded, loaded: await this.newWeather(key, settings, seed, recorded.found) };
    });
    tell(found);
    return loaded;
  }

  private async newWeather(key: string, settings: StrategySettings["weather"], seed: number, found: Findings) {
    if (!this.indices.has(key) && this.days > 366 * MOST_WEATHER_YEARS) {
      found.error("weather", `varies over more than ${MOST_WEATHER_YEARS} years in all, the limit. Use fewer.`);
      return undefined;
    }
    const loaded = await this.load(settings, seed, this.read, found);
    if (!loaded) return undefined;
    this.makeRoom(key, loaded.record.days);
    const index = this.indices.get(key) ?? this.add(key, loaded);
    return { ...loaded, weather: this.weathers[index], index };
  }

  private add(key: string, { weather, record }: LoadedWeather): number {
    this.days += record.days;
    this.indices.set(key, this.weathers.length);
    return this.weathers.push(this.days > 366 * RECORD_YEARS ? inSharedMemory(weather) : weather) - 1;
  }

  private makeRoom(key: string, days: number): void {
    this.recordDays += days;
    for (const [oldest, itsDays] of this.records) {
      if (this.recordDays <= 366 * RECORD_YEARS) break;
      this.recordDays -= itsDays;
      this.records.delete(oldest);
      this.loads.delete(oldest);
    }
    this.records.set(key, days);
  }

  table<Value>(
    load: (path: string, options: LogOptions, read: ReadInput) => Promise<Value>,
    path: string,
    options: LogOptions,
  ) {
    return this.once(JSON.stringify([path, options]), () => load(path, options, this.read));
  }

  async cropTables(settings: CropSettings, options: LogOptions, found: Findings): Promise<CropTables> {
    const { curve } = settings;
    if (typeof curve === "string") return { dated: await this.table(loadCurve, curve, options) };
    if (curve) return { dated: listedCurve(curve, found) };
    const key = settings.kc ? "kc" : "kcb";
    const { file, number } = settings[key]?.agrimet ?? {};
    if (file === undefined || number === undefined) return {};
    const agrimet = await this.once(JSON.stringify([file, number]), async () => {
      const { bytes, name } = await this.read(file, `crop.${key}.agrimet.file`);
      return readAgrimetCurve(bytes, name, number, options.warn);
    });
    return { agrimet };
  }

  private once<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    if (!this.loads.has(key)) this.loads.set(key, load());
    return this.loads.get(key) as Promise<Value>;
  }
}

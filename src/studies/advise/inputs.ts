/** The tables of the `advise` section, whether written in the scenario or in files. */

import { InputError, type Problem } from "../../base/problem.js";
import { calendarDate } from "../../math/calendar.js";
import type { SeasonDate } from "../../model/season-date.js";
import type { Setup } from "../../model/setup.js";
import { Notes } from "../../scenario/notes.js";
import type { Plan, Scenario } from "../../scenario/scenario.js";
import { logOptions } from "../../scenario/sections/tables.js";
import type { LoadedWeather } from "../../scenario/sections/weather-loading.js";
import { readIrrigationLog, readRainLog } from "../../tables/logs.js";
import { type ProbeReading, readProbeReadings } from "../../tables/probe-readings.js";
import type { LogOptions } from "../../tables/treatments.js";
import { offCircle } from "../pivot-area.js";
import { type ForecastDay, readForecast } from "./forecast.js";
import { type AdviseSettings, adviseSchema } from "./settings.js";

/** A row, with where it was written. */
export type Entry<Row> = Row & { date: SeasonDate; at: Omit<Problem, "message"> };

export interface Water {
  depthMm: number;
  wetted?: number;
}

/** One field and all that is known of it. */
export interface Question {
  plan: Plan;
  setup: Setup;
  settings: AdviseSettings;
  loaded: LoadedWeather;
  notes: Notes;
  irrigations: Entry<Water>[];
  rain: Entry<Water>[];
  readings: Entry<ProbeReading>[];
  forecast: Entry<ForecastDay>[];
}

const SITE: unknown[] = ["weather.latitude", "weather.elevation"];

type Reader<Row> = (
  bytes: Uint8Array,
  file: string,
  options: LogOptions,
) => Promise<(Row & { day: number; line?: number })[]>;

/** The scenario without its sweep. Throws one InputError for all the tables. */
export async function readQuestion(scenario: Scenario): Promise<Question> {
  const plan = scenario.base;
  if (plan instanceof InputError) throw plan;
  const [{ setup, sections }] = plan.strategies;
  const loaded = sections.weather.model;
  const settings = scenario.settingsOf(adviseSchema) ?? adviseSchema.parse({});
  const notes = new Notes(scenario.source);

  async function entries<Listed extends { date: SeasonDate }, Row>(
    key: string,
    given: string | ({ file: string } & Parameters<typeof logOptions>[1]) | Listed[] | undefined,
    fromList: (listed: Listed) => Row,
    read: Reader<Row>,
  ): Promise<Entry<Row>[]> {
    const path = `advise.${key}`;
    if (given === undefined) return [];
    if (Array.isArray(given))
      return given.map((row, i) => ({ ...fromList(row), date: row.date, at: scenario.source.locate(`${path}.${i}`) }));
    const table = typeof given === "string" ? { file: given } : given;
    try {
      const { bytes, name } = await scenario.read(table.file, path);
      const options = logOptions(path, { sheet: undefined, ...table }, (problem) => notes.caution(problem));
      const rows = await read(bytes, name, options);
      return rows.map((row) => ({ ...row, date: calendarDate(row.day), at: { file: name, line: row.line } }));
    } catch (error) {
      notes.absorb(error);
      return [];
    }
  }

  const water = ({ depth }: { date: SeasonDate; depth: number }): Water => ({ depthMm: depth });
  let usesSite = false;
  const question: Question = {
    plan,
    setup,
    settings,
    loaded,
    notes,
    irrigations: await entries("irrigations", settings.irrigations, water, readIrrigationLog),
    rain: await entries("rain", settings.rain, water, readRainLog),
    readings: await entries("readings", settings.readings, (row): ProbeReading => row, readProbeReadings),
    forecast: await entries(
      "forecast",
      settings.forecast,
      ({ et, rain }): ForecastDay => ({ referenceEtMm: et, rainMm: rain }),
      async (...table) => {
        const { days, computesEt } = await readForecast(...table, sections.weather.settings, loaded.reference);
        usesSite = computesEt;
        return days;
      },
    ),
  };
  if (setup.crop.heat && !(loaded.weather.minimumC && loaded.weather.maximumC)) {
    notes.findings().error("crop.degree_days", "needs daily minimum and maximum temperature. Add them to the weather.");
  }
  const mismatch = offCircle(setup, scenario.study.output.units);
  if (mismatch) notes.findings().warn("field.area", mismatch);
  notes.stopOnFaults();
  // The station's file may have no use for the site, while the forecast has.
  const warnings = plan.warnings.filter(({ code, path }) => !(usesSite && code === "no-effect" && SITE.includes(path)));
  return { ...question, plan: { ...plan, warnings } };
}

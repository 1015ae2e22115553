/** A trial: its treatments, and its measurements matched to their seasons. */

import { mean } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { isoDate, type Span } from "../../math/calendar.js";
import { develop } from "../../model/crop/span.js";
import type { Override } from "../../scenario/grid.js";
import type { Notes } from "../../scenario/notes.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Strategy } from "../../scenario/strategy.js";
import { type ObservedVariable, type Reading, readObservations, sumLayers } from "../../tables/observations.js";
import { quoted, quotedList } from "../../tables/text.js";
import type { CalibrateSettings } from "./settings.js";
import { AT_HARVEST } from "./task.js";
import { overridesOf, stackedTables } from "./treatments.js";

export interface Treatment {
  name: string;
  overrides: Override[];
  /** As the scenario stands, before any fit. */
  strategy: Strategy;
  spans: (Span & { year: number })[];
}

/** What is scored together: a variable, and for soil water its depth (else NaN). */
export interface Series {
  variable: ObservedVariable;
  depthMm: number;
}

export interface Point {
  series: Series;
  /** The day at whose end the model is read. */
  day: number;
}

export interface Observation extends Point {
  /** As written; empty for a season's total. */
  date: string;
  /** The replicates, and their mean. */
  values: number[];
  measured: number;
  weight: number;
}

/** One season of one treatment. Its points are in order of day. */
export interface TrialSeason<Kind extends Point = Observation> {
  treatment: Treatment;
  year: number;
  points: Kind[];
}

type Entry = CalibrateSettings["observations"][number];

/** The name of the one treatment of tables that name none. */
const WHOLE_FIELD = "field";
const LATEST_HARVEST_DAYS = 90;

export const isSoilWater = (variable: string): boolean => variable !== "et" && variable !== "yield";

/** Faults go to the notes. */
export async function readTrial(scenario: Scenario, settings: CalibrateSettings, notes: Notes): Promise<TrialSeason[]> {
  const tables: ObservedTable[] = [];
  for (const [index, entry] of settings.observations.entries()) {
    const table = await loadTable(scenario, entry, `calibrate.observations.${index}`, notes).catch((e) =>
      notes.absorb(e),
    );
    if (table) tables.push(table);
  }
  const treatments = await findTreatments(scenario, settings, tables, notes);
  const matcher = new Matcher(treatments, settings, notes);
  for (const table of treatments.size > 0 ? tables : []) {
    try {
      matcher.add(table);
    } catch (error) {
      notes.absorb(error);
    }
  }
  const seasons = matcher.seasons();
  const unmeasured = [...treatments.values()].filter((each) => !seasons.some(({ treatment }) => treatment === each));
  const names = quotedList(unmeasured.map(({ name }) => name));
  if (notes.faults === 0 && seasons.length === 0)
    notes.findings().error("calibrate.observations", "has no row left to fit. Check the dates and the treatments.");
  else if (unmeasured.length > 0)
    notes.findings().warn("calibrate.observations", `has nothing for ${names}, which the fit leaves out.`);
  return seasons;
}

async function loadTable(scenario: Scenario, entry: Entry, setting: string, notes: Notes) {
  const { bytes, name: file } = await scenario.read(entry.file, `${setting}.file`);
  const options = { ...entry, setting, order: entry.date_order, orderSetting: `${setting}.date_order` };
  return {
    entry,
    setting,
    file,
    ...(await readObservations(bytes, file, { ...options, warn: (warning) => notes.caution(warning) })),
  };
}
type ObservedTable = Awaited<ReturnType<typeof loadTable>>;

async function findTreatments(scenario: Scenario, settings: CalibrateSettings, tables: ObservedTable[], notes: Notes) {
  const { cases } = scenario.study;
  const found = notes.findings();
  const stacked = stackedTables(scenario.source, scenario.read);
  const measured = new Set(tables.flatMap(({ readings }) => readings.flatMap(({ treatment }) => treatment ?? [])));
  const unnamed = cases.length === 0 && measured.size === 0;
  const known = cases.length > 0 ? cases.map(({ name }) => name) : unnamed ? [WHOLE_FIELD] : [...measured];
  const isChosen = (name: string) => settings.treatments?.includes(name) ?? true;
  settings.treatments?.forEach((name, index) => {
    if (known.includes(name) || tables.length < settings.observations.length) return;
    found.error(`calibrate.treatments.${index}`, `${quoted(name)} is not among ${quotedList(known)}. Name one.`);
  });
  const refuseRows = (name: string, fault: string) => {
    const message = `Treatment ${quoted(name)} ${fault}. Correct the name, or list those to use in calibrate.treatments.`;
    for (const { file, readings } of tables) {
      for (const { treatment, line } of readings) if (treatment === name) notes.refuse({ file, line, message });
    }
  };
  for (const name of measured) {
    if (isChosen(name) && !known.includes(name)) refuseRows(name, `is none of the cases, ${quotedList(known)}`);
  }

  const treatments = new Map<string, Treatment>();
  for (const name of known.filter(isChosen)) {
    const index = cases.findIndex((item) => item.name === name);
    const overrides = unnamed ? [] : await overridesOf(name, index, cases[index]?.set ?? {}, stacked);
    if (typeof overrides === "string") {
      if (index < 0) refuseRows(name, overrides);
      else found.error(`cases.${index}.name`, `${quoted(name)} ${overrides}. Rename it, or set its treatment.`);
      continue;
    }
    const strategy = await scenario.vary(overrides);
    if (strategy instanceof InputError) {
      notes.absorb(strategy);
      continue;
    }
    const { crop, years, weather } = strategy.setup;
    const spans = years.map((year) => ({ year, ...develop(crop, scenario.weathers[weather], year) }));
    treatments.set(name, { name, overrides, strategy, spans });
  }
  if (treatments.size > 1 && [...treatments.values()].every(({ overrides }) => overrides.length === 0)) {
    found.warn(
      "calibrate.observations",
      `names ${treatments.size} treatments that are all simulated alike. Tell them apart in cases or management.events.`,
    );
  }
  return treatments;
}

/** Puts each reading in its season, beside its replicates. */
class Matcher {
  private readonly series = new Map<string, Series>();
  private readonly bySpan = new Map<Span, Map<string, Observation>>();

  constructor(
    private readonly treatments: Map<string, Treatment>,
    private readonly settings: CalibrateSettings,
    private readonly notes: Notes,
  ) {}

  seasons(): TrialSeason[] {
    return [...this.treatments.values()].flatMap((treatment) =>
      treatment.spans.flatMap((span) => {
        const points = [...(this.bySpan.get(span)?.values() ?? [])]
          .map((point) => ({ ...point, measured: mean(point.values) }))
          .sort((a, b) => (a.day === b.day ? 0 : a.day - b.day));
        return points.length > 0 ? [{ treatment, year: span.year, points }] : [];
      }),
    );
  }

  add(table: ObservedTable): void {
    const { entry, setting, file } = table;
    const { variable, weight } = entry;
    const { notes, treatments } = this;
    const depthMm = this.depthOf(table);
    const name = `${variable} ${depthMm}`;
    const series = this.series.get(name) ?? { variable, depthMm };
    this.series.set(name, series);
    if (table.readings[0].treatment === undefined && treatments.size > 1) {
      const message = `This table names no treatments, and there are ${treatments.size}. Add a treatment column.`;
      throw new InputError({ file, message });
    }
    if (entry.time && (variable === "yield" || Number.isNaN(table.readings[0].day)))
      notes.findings().unused(`${setting}.time`, "on a season's total");

    const skipped: Reading[] = [];
    let replicated = false;
    for (const reading of this.readingsOf(table, depthMm)) {
      const treatment = treatments.get(reading.treatment ?? [...treatments.keys()][0]) as Treatment;
      const total = variable === "yield" || Number.isNaN(reading.day);
      const day = total ? AT_HARVEST : reading.day - Number(entry.time === "morning");
      const span = seasonOf(reading, day, treatment);
      if (typeof span === "string") {
        const dated = !Number.isNaN(reading.day) || !Number.isNaN(reading.year);
        const remedy = dated ? `Correct it, or set ${setting}.outside_season to skip.` : "Add a year column.";
        if (dated && (entry.outside_season ?? this.settings.outside_season) === "skip") skipped.push(reading);
        else notes.refuse({ file, line: reading.line, message: `${span} ${remedy}` });
        continue;
      }
      const points = this.bySpan.get(span) ?? new Map<string, Observation>();
      const key = `${name} ${day}`;
      const date = total ? "" : isoDate(reading.day);
      const point = points.get(key) ?? { series, day, date, values: [], measured: Number.NaN, weight };
      replicated = point.values.push(reading.value) > 1 || replicated;
      this.bySpan.set(span, points.set(key, point));
    }
    if (skipped.length > 0) {
      const message = `Readings outside the season are skipped: ${skipped.length}, starting with this one.`;
      notes.caution({ file, line: skipped[0].line, message });
    }
    if (replicated)
      notes.caution({ file, message: "Rows of the same treatment and time are replicates, scored by their mean." });
  }

  private readingsOf({ entry, setting, file, readings }: ObservedTable, depthMm: number): Reading[] {
    const chosen = readings.filter(({ treatment }) => treatment === undefined || this.treatments.has(treatment));
    if (entry.variable !== "moisture") return chosen;
    const { summed, gapped } = sumLayers(chosen, depthMm, file);
    if (gapped.length === 0) return summed;
    const place = { file, line: gapped[0].line };
    if (summed.length === 0) {
      const message = `No profile has every layer from the surface to ${depthMm} mm. Add them, or lower ${setting}.depth.`;
      throw new InputError({ ...place, message });
    }
    const message = `Profiles that lack a layer above ${depthMm} mm are left out: ${gapped.length}, starting with this one.`;
    this.notes.caution({ ...place, message });
    return summed;
  }

  private depthOf({ entry, setting, depthMm: stated }: ObservedTable): number {
    const found = this.notes.findings();
    const path = `${setting}.depth`;
    if (!isSoilWater(entry.variable)) {
      if (entry.depth !== undefined) found.error(path, `does not apply to ${entry.variable}. Remove it.`);
      return Number.NaN;
    }
    const roots = [...this.treatments.values()].map(({ strategy }) => strategy.setup.crop.roots.maximumMm);
    const fitted = "crop.roots.maximum" in this.settings.over;
    const given = entry.depth ?? stated;
    const depthMm = given ?? roots[0];
    if (stated !== undefined && depthMm !== stated)
      found.error(path, `is ${depthMm} mm, but the column's heading says ${stated} mm. Remove one of them.`);
    else if (given === undefined && (fitted || new Set(roots).size > 1))
      found.error(path, "is missing, and the deepest roots vary. Give the depth to which the soil was measured.");
    else if (!fitted && depthMm > Math.min(...roots))
      found.warn(path, `is ${depthMm} mm, below the deepest roots. Soil under them is taken to be at field capacity.`);
    return depthMm;
  }
}

/** The season that a reading belongs to, or why there is none. */
function seasonOf(reading: Reading, day: number, { spans }: Treatment): Span | string {
  const period = () =>
    `${isoDate(spans[0].first)} to ${isoDate(spans[0].last)}${spans.length > 1 ? `, and ${spans.length - 1} more` : ""}`;
  if (!Number.isNaN(reading.day)) {
    // A crop is often weighed some time after its season ends.
    const span = spans.findLast(({ first, last }) =>
      day === AT_HARVEST
        ? reading.day >= first && reading.day <= last + LATEST_HARVEST_DAYS
        : reading.day >= first && day <= last,
    );
    return span ?? `${isoDate(reading.day)} is outside the season (${period()}).`;
  }
  if (Number.isNaN(reading.year))
    return spans.length === 1 ? spans[0] : `This row could be of any of ${spans.length} seasons.`;
  return spans.find(({ year }) => year === reading.year) ?? `No season is planted in ${reading.year} (${period()}).`;
}

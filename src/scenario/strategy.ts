import type * as z from "zod";
import type { Problem } from "../base/problem.js";
import type { Setup } from "../model/setup.js";
import { type Document, problemAt } from "./document.js";
import { fileName, mapFilePaths } from "./file-paths.js";
import { filledSection, type Surroundings } from "./fill.js";
import { type Findings, parse } from "./findings.js";
import type { Override } from "./grid.js";
import type { Inputs } from "./inputs.js";
import type { Notes } from "./notes.js";
import { isWithin, listFault, type Mapping, valueAt, withValue } from "./paths.js";
import { SECTIONS, type SectionName, type StrategySettings, strategySchema } from "./schema.js";
import { checkCarryOver } from "./sections/carry-over.js";
import { checkCropDates } from "./sections/crop-dates.js";
import { toCrop } from "./sections/crop-model.js";
import { checkPresetFills } from "./sections/crop-preset.js";
import { toField } from "./sections/field.js";
import { loadEvents, toManagement } from "./sections/management.js";
import { checkDates } from "./sections/management-dates.js";
import { checkTargets } from "./sections/management-thresholds.js";
import { toSolver } from "./sections/solver.js";
import { toSystem } from "./sections/system.js";
import { logOptions } from "./sections/tables.js";
import type { LoadedWeather } from "./sections/weather-loading.js";
import { withPlacedDates } from "./sections/yearly-dates.js";
import { plantingYears, seasonsIn } from "./sections/years.js";
import { toYield } from "./sections/yield.js";
import { withDefaults } from "./walk.js";

/** One section of one strategy, at each stage from the user's words to the model's input. */
interface Section<Name extends SectionName, Model> {
  given: unknown;
  filled: unknown;
  settings: StrategySettings[Name];
  model: Model;
}

export interface Strategy {
  setup: Setup;
  sections: { [Name in SectionName]: Section<Name, Name extends "weather" ? LoadedWeather : unknown> };
}

/** A strategy's settings as a user would write them, with presets and defaults filled in. */
export function resolvedSettings({ sections }: Strategy): Mapping {
  const filled = Object.fromEntries(Object.entries(sections).map(([name, section]) => [name, section.filled]));
  return mapFilePaths(withDefaults(strategySchema, filled) as Mapping, fileName);
}

/** Sections kept for the next strategy. Past this, a grid has more of its own than it shares. */
const MOST_KEPT = 50_000;

/** Turns a document and some overrides into a strategy. Sections that strategies share are checked once. */
export class StrategyBuilder {
  private readonly kept = new Map<string, unknown>();

  constructor(
    private readonly document: Document,
    private readonly inputs: Inputs,
    private readonly notes: Notes,
  ) {}

  /** Undefined when the notes have gained an error, now or for an earlier strategy with the same fault. */
  async build(overrides: readonly Override[]): Promise<Strategy | undefined> {
    const found = this.notes.findings(overrides);
    const keyOf = (...names: SectionName[]) =>
      overrides
        .filter(({ path }) => names.some((name) => isWithin(path, name)))
        .map(({ origin, value }) => `${origin}=${typeof value === "object" ? "" : value}`)
        .join(" ");

    const around: Surroundings = {
      scenario: this.document.data,
      given: (name) => this.given(name, overrides) ?? undefined,
      reference: "alfalfa",
    };

    /** `needs` names the other sections on which this one's meaning depends. */
    const section = <Name extends SectionName, Model>(
      name: Name,
      needs: SectionName[],
      toModel: (settings: StrategySettings[Name], found: Findings, given: unknown) => Model | Promise<Model>,
    ) =>
      this.once(
        `${name} ${keyOf(name, ...needs)}`,
        async (): Promise<Section<Name, NonNullable<Model>> | undefined> => {
          const given = this.given(name, overrides);
          if (given === null) return undefined;
          const filled = filledSection(name, {
            ...around,
            given: (other) => (other === name ? given : around.given(other)),
          });
          const settings = parse(SECTIONS[name] as z.ZodType as z.ZodType<StrategySettings[Name]>, filled, name, found);
          const model = settings === undefined ? undefined : await toModel(settings, found, given);
          return settings === undefined || model === undefined || model === null
            ? undefined
            : { given, filled, settings, model };
        },
      );
    const same = <Value>(value: Value) => value;
    const caution = (problem: Problem) => this.notes.caution(problem);

    const seed = await section("seed", [], same);
    const weather = await section("weather", ["seed"], async (settings) => {
      const loaded = await this.inputs.weather(settings, seed?.model ?? 1, found);
      for (const warning of loaded?.warnings ?? []) this.notes.caution(warning);
      return loaded;
    });
    if (weather) around.reference = weather.model.weather.reference;
    const crop = await section("crop", ["weather"], async (settings, _, given) => {
      const set = [...this.document.overridden, ...overrides.map(({ path }) => path)];
      checkPresetFills(given, filledSection("crop", around), set, found);
      const tables = await this.inputs.cropTables(settings, logOptions("crop", settings, caution), found);
      return toCrop(settings, { given, tables, weather: weather?.model }, found);
    });
    const evaporates = crop !== undefined && crop.model.coefficient !== "mean";
    const field = await section("field", ["crop"], (settings) => toField(settings, found, evaporates));
    const system = await section("system", [], toSystem);
    const yields = await section("yield", ["crop"], (settings) => {
      if (settings.model === "stages" && crop?.model.cuts.length)
        found.warn(
          "yield.model",
          "is stages, which multiplies the losses of all cycles. For a forage, fao33 fits better.",
        );
      return toYield(settings, found);
    });
    const solver = await section("solver", ["field"], (settings) => toSolver(settings, found, field?.model.soilModel));
    const seasons = await this.once(`seasons ${keyOf("weather", "crop")}`, async () => {
      if (!weather || !crop) return undefined;
      if (this.inputs.inProgress) return { years: [], spans: [] };
      const years = plantingYears(weather.settings, weather.model, crop.model, found);
      const spans = seasonsIn(years, weather.model.weather, crop.model, found);
      checkCropDates(crop.model, spans, found);
      return { years, spans };
    });
    const management = await section("management", ["system", "weather", "crop"], async (settings) => {
      const { rule, events } = settings;
      const logged =
        rule === "calendar" && typeof events === "string"
          ? await this.inputs.table(loadEvents, events, logOptions("management", settings, caution))
          : [];
      const cycles = crop?.model.cuts.length ? settings.cycles : undefined;
      const written = system && toManagement({ ...settings, cycles }, system.model.machine, logged, found);
      const model = written && crop ? withPlacedDates(written, crop.model) : written;
      if (model) checkTargets(model, found);
      if (model && seasons) checkDates(model, seasons.spans, found);
      return model;
    });
    if (!(seed && weather && crop && field && system && yields && solver && seasons && management)) return undefined;
    if (field.model.carryOver) {
      const joined = await this.once(`fallows ${field.model.soilModel} ${keyOf("weather", "crop")}`, async () => {
        checkCarryOver(field.model, seasons, weather.model, found);
        return true;
      });
      if (!joined) return undefined;
    }

    const { machine } = system.model;
    const circleM2 = machine.kind === "pivot" ? Math.PI * machine.radiusM * machine.radiusM : undefined;
    return {
      sections: { seed, weather, crop, field, system, management, yield: yields, solver },
      setup: {
        seed: seed.model,
        weather: weather.model.index,
        years: seasons.years,
        crop: crop.model,
        field: field.model,
        areaM2: field.settings.area === undefined ? circleM2 : field.settings.area * 10_000,
        system: system.model,
        management: management.model,
        yield: yields.model,
        solver: solver.model,
      },
    };
  }

  /** Null when an override has no place in the section. */
  private given(name: SectionName, overrides: readonly Override[]): unknown {
    // Whole sections first, so that a swept setting inside one is not lost.
    const mine = overrides.filter(({ path }) => isWithin(path, name)).sort((a, b) => a.path.length - b.path.length);
    const together = (rival: string) => mine.some(({ path, value }) => path === rival && value !== null);
    let data: unknown = this.document.data;
    for (const { path, value, origin } of mine) {
      const fault = listFault(data, path.split("."), value === null);
      if (fault) {
        this.notes.refuse(problemAt(this.document, origin, `${path} ${fault}`));
        return null;
      }
      data = withValue(data, path.split("."), value, together);
    }
    // A heading with nothing under it is YAML's null.
    return valueAt(data, name) ?? undefined;
  }

  private async once<Value>(key: string, make: () => Promise<Value | undefined>): Promise<Value | undefined> {
    if (this.kept.has(key)) return this.kept.get(key) as Value | undefined;
    const faults = this.notes.faults;
    const made = await make().catch((error) => this.notes.absorb(error));
    const value = this.notes.faults === faults ? made : undefined;
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(key, value);
    return value;
  }
}

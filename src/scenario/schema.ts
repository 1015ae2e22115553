import * as z from "zod";
import { cropSchema } from "./sections/crop.js";
import { economicsSchema } from "./sections/economics.js";
import { envelopeSchema } from "./sections/envelope.js";
import { fieldSchema } from "./sections/field.js";
import { managementSchema } from "./sections/management.js";
import { solverSchema } from "./sections/solver.js";
import { systemSchema } from "./sections/system.js";
import { weatherSchema } from "./sections/weather.js";
import { yieldSchema } from "./sections/yield.js";
import { about, byPath, choice, text, whole } from "./settings.js";
import { CURRENT_VERSION } from "./versions.js";

/** The parts of a scenario that make up one strategy, and so can be swept. */
export const SECTIONS = {
  seed: about(whole(0, Number.MAX_SAFE_INTEGER), "Names every random draw", "Seed").prefault(1),
  weather: weatherSchema,
  crop: cropSchema,
  field: fieldSchema,
  system: systemSchema,
  management: managementSchema,
  yield: yieldSchema,
  solver: solverSchema,
};

export type SectionName = keyof typeof SECTIONS;

export const strategySchema = z.strictObject(SECTIONS);
export type StrategySettings = z.output<typeof strategySchema>;

const sampleSchema = z.strictObject({
  points: about(whole(2, 100_000), "How many [combinations to draw](many-fields.md#space-filling-samples)"),
  over: byPath("Each path takes `{from, to}`; the points are a Latin hypercube, crossed with the grid"),
});

/** The parts that describe the study as a whole. */
const STUDY = {
  version: about(
    whole(1, CURRENT_VERSION),
    "Decides the defaults. Those listed here are version 2's; version 1 keeps [its own](upgrading.md)",
  ).prefault(1),
  name: about(text(), "Title of the report").optional(),
  replicates: about(whole(1, 100_000), "Repeats everything on this many freshly sampled fields").prefault(1),
  sweep: byPath("Each path takes a list or `{from, to, step}`; the strategies are the full grid").prefault({}),
  cases: about(
    z.array(
      z.strictObject({
        name: about(text(), "Goes in the `case` column"),
        set: byPath("What the case changes").prefault({}),
      }),
    ),
    "Named sets of values that move together, crossed with the grid",
  ).prefault([]),
  envelope: envelopeSchema.optional(),
  sample: sampleSchema.optional(),
  fields: about(text("the path of a table"), "A [table of fields](many-fields.md), each swept in turn").optional(),
  economics: economicsSchema.optional(),
  output: z
    .strictObject({
      units: about(choice(["metric", "us"]), "What people read; stored data is metric").prefault("metric"),
    })
    .prefault({}),
};

/** The schemas of the sections that belong to one study each, which lie in the studies' folders. */
export type OwnSections = Record<string, z.ZodType>;

const { version, name, output, ...rest } = STUDY;
const optional = (sections: OwnSections) =>
  Object.fromEntries(Object.entries(sections).map(([key, schema]) => [key, schema.optional()])) as Record<never, never>;

export const schemaWith = (own: OwnSections) =>
  z.strictObject({ version, name, ...SECTIONS, ...rest, ...optional(own), output });

/** Without any study's own section. */
export const scenarioSchema = schemaWith({});

/** Checks the top level and leaves the sections to each strategy. */
export const topLevelSchema = (own: OwnSections) =>
  z.strictObject({
    ...{ version, name, ...rest, ...optional(own), output },
    ...optional(Object.fromEntries(Object.keys(SECTIONS).map((key) => [key, z.unknown()]))),
  });
export type StudySettings = z.output<ReturnType<typeof topLevelSchema>>;

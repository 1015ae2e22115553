/** What a worker accepts: plain data of bounded size, in the shape of a known task. Values are the model's to judge. */

import * as z from "zod";
import { YIELD_MODELS } from "../../model/crop/yield/index.js";
import { RULES } from "../../model/irrigation/rules/index.js";
import { MOST_SECTORS } from "../../model/kernels/layout.js";
import type { Setup } from "../../model/setup.js";
import { SOIL_MODELS } from "../../model/soil/index.js";
import { REFERENCE_SURFACES, type Weather } from "../../model/weather.js";
import { TASKS } from "../../studies/index.js";
import type { Task } from "../../studies/tasks.js";
import { decode, MOST_TASKS_PER_JOB, type Ticket, VERSION } from "./protocol.js";

const MOST_DEPTH = 16;
/** With shared objects counted at each use. */
const MOST_VALUES = 200_000_000;

/** A job that no retry would mend. */
export class Refusal extends Error {}

const whole = (most = 2 ** 31) => z.int().min(0).max(most);
const list = (item: z.ZodType, most: number) => z.array(item).max(most);
const keyOf = (registry: object) => z.enum(Object.keys(registry));
const series = z.instanceof(Float64Array);
const year = z.int().min(-100_000).max(100_000);
const part = z.object({});

const setup = z.object({
  seed: z.number(),
  weather: whole(),
  years: list(year, 100_000).min(1),
  crop: part,
  field: z.object({ soilModel: keyOf(SOIL_MODELS), sectors: whole(MOST_SECTORS), soils: list(part, 1000).min(1) }),
  system: z.object({ machine: z.object({ kind: z.string() }), uniformity: part }),
  management: z.object({ rule: keyOf(RULES) }),
  yield: z.object({ model: keyOf(YIELD_MODELS) }),
  solver: part,
});

const TICKET = z.object({
  kind: keyOf(TASKS),
  weathers: list(z.object({ index: whole(), hash: z.string().regex(/^[0-9a-f]{64}$/) }), 10_000),
});

const WEATHER = z.object({
  firstDay: z.int(),
  reference: z.enum(REFERENCE_SURFACES),
  referenceEtMm: series,
  rainMm: series,
  windMetersPerSecond: series,
  minimumHumidityPercent: series,
  minimumC: series.optional(),
  maximumC: series.optional(),
});

export const setupsOf = (task: Task, inputs: readonly unknown[]): Set<Setup> => new Set(inputs.flatMap(task.setups));

/** Counts values, and refuses all but plain data. A circle shows as too great a depth. */
function sizeOf(value: unknown, sizes = new Map<object, number>(), depth = 0): number {
  if (value === null || ["number", "boolean", "undefined"].includes(typeof value)) return 1;
  if (typeof value === "string" || value instanceof Float64Array) return 1 + value.length;
  const isList = Array.isArray(value);
  if (!isList && Object.getPrototypeOf(value) !== Object.prototype) throw new Refusal("it is not plain data");
  let size = sizes.get(value as object);
  if (size !== undefined) return size;
  if (depth > MOST_DEPTH) throw new Refusal("it is nested too deeply");
  size = isList ? 1 + value.length : 1;
  for (const item of Object.values(value as object)) size += sizeOf(item, sizes, depth + 1);
  if (size > MOST_VALUES) throw new Refusal("it is too large");
  sizes.set(value as object, size);
  return size;
}

function checked<Value>(shape: z.ZodType, value: unknown, what: string): Value {
  const issue = shape.safeParse(value).error?.issues[0];
  if (issue) throw new Refusal(`${[what, ...issue.path].join(".")} is malformed (${issue.message})`);
  return value as Value;
}

function plain(bytes: Uint8Array): unknown {
  let value: unknown;
  try {
    value = decode(bytes);
  } catch {
    throw new Refusal("its data cannot be read");
  }
  sizeOf(value);
  return value;
}

export function ticketIn(data: unknown): Ticket {
  if (Object(data).version !== VERSION) throw new Refusal(`it is not for this worker's model version, ${VERSION}`);
  return checked(TICKET, data, "job");
}

export const tasksIn = (task: Task, bytes: Uint8Array): unknown[] =>
  checked(list(task.shape({ z, setup, year, part, whole, list }), MOST_TASKS_PER_JOB), plain(bytes), "tasks");

export const weatherIn = (bytes: Uint8Array): Weather => checked(WEATHER, plain(bytes), "weather");

/** One job, on a worker's thread. What came from Redis is opened here, where a crash costs only the thread. */

import { Simulator } from "../../model/simulator.js";
import type { Weather } from "../../model/weather.js";
import { taskNamed } from "../../studies/index.js";
import { encode, type Reply } from "./protocol.js";
import { Refusal, setupsOf, tasksIn, weatherIn } from "./shapes.js";

const MOST_KEPT_SERIES = 64;

export interface Parcel {
  job: number;
  kind: string;
  tasks: Uint8Array;
  weathers: { index: number; hash: string; bytes: Uint8Array }[];
}

export type Outcome = { reply: Uint8Array; tasks: number } | { refusal: string };

/** A simulator knows a series by its index, and studies differ in theirs, so each hash gets an index of its own here. */
function workshop() {
  const series: Weather[] = [];
  return { series, indexes: new Map<string, number>(), simulator: new Simulator(series) };
}

let kept = workshop();

export async function runParcel({ job, kind, tasks, weathers }: Parcel): Promise<Outcome> {
  const task = await taskNamed(kind);
  const started = performance.now();
  if (kept.series.length > MOST_KEPT_SERIES && weathers.some(({ hash }) => !kept.indexes.has(hash))) kept = workshop();
  const { series, indexes, simulator } = kept;
  try {
    const inputs = tasksIn(task, tasks);
    for (const setup of setupsOf(task, inputs)) {
      const weather = weathers.find(({ index }) => index === setup.weather);
      if (!weather) throw new Refusal("it does not name its weather");
      if (!indexes.has(weather.hash)) indexes.set(weather.hash, series.push(weatherIn(weather.bytes)) - 1);
      setup.weather = indexes.get(weather.hash) as number;
    }
    const outputs = inputs.map((input) => task.run(simulator, input));
    return { reply: encode({ job, outputs, ms: performance.now() - started } satisfies Reply), tasks: inputs.length };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

import { workerData } from "node:worker_threads";
import { Simulator } from "../model/simulator.js";
import type { Weather } from "../model/weather.js";
import { taskNamed } from "../studies/index.js";
import type { Parcel } from "./queue/thread.js";

const simulator = new Simulator(workerData as Weather[]);

export default async ({ kind, input }: { kind: string; input: unknown }) =>
  (await taskNamed(kind)).run(simulator, input);

/** A job from a queue. Its checks are loaded only by the threads that need them. */
export const parcel = async (job: Parcel) => (await import("./queue/thread.js")).runParcel(job);

import type * as z from "zod";
import type { AnyManifest } from "../base/manifest.js";
import type { Progress } from "../base/options.js";
import type { Setup } from "../model/setup.js";
import type { Simulator } from "../model/simulator.js";
import type { Weather } from "../model/weather.js";

/** What a task's shape is built from. It is handed in, so that a thread with no queue never loads zod. */
export interface ShapeParts {
  z: typeof z;
  setup: z.ZodType;
  year: z.ZodType;
  /** Any object. */
  part: z.ZodType;
  whole(most?: number): z.ZodInt;
  list(item: z.ZodType, most: number): z.ZodType;
}

export const MOST_SEASONS_PER_TASK = 1_000_000;

/** A kind of work that a study hands out. Inputs and outputs are plain data. */
export interface Task<Input = unknown, Output = unknown> {
  /** Its key in the `tasks` of a study, by which another thread finds it. */
  kind: string;
  run(simulator: Simulator, input: Input): Output;
  /** What a worker accepts from a queue: an input of bounded size. Values are the model's to judge. */
  shape(parts: ShapeParts): z.ZodType;
  /** Those within an input, whose weather must travel with it. */
  setups(input: Input): Setup[];
}

/** Runs tasks somewhere, and hands back each output as it comes, in any order. */
export type Evaluate = <Input, Output, Own extends Input>(
  task: Task<Input, Output>,
  inputs: Iterable<Own>,
  onOutput: (output: Output, input: Own) => void,
) => Promise<void>;

/** The outputs in the order of the inputs, for work that is small enough to hold. */
export async function outputsOf<Input extends object, Output>(
  evaluate: Evaluate,
  task: Task<Input, Output>,
  inputs: readonly Input[],
  onOutput?: (output: Output) => void,
): Promise<Output[]> {
  const outputs: Output[] = [];
  await evaluate(
    task,
    inputs.map((input, index) => ({ ...input, index })),
    (output, { index }) => {
      outputs[index] = output;
      onOutput?.(output);
    },
  );
  return outputs;
}

/** A study of one scenario, planned and checked but not yet run. */
export interface Job<Result extends { manifest: AnyManifest }> {
  manifest: Result["manifest"];
  /** The series to which its setups point. */
  weathers: readonly Weather[];
  /** Sector-days, roughly: enough to tell whether threads are worth starting. */
  work: number;
  run(evaluate: Evaluate, onProgress: (progress: Progress) => void): Promise<Result>;
  /** What an interrupted run has to show, if anything, with `manifest.interrupted` set. */
  bestSoFar?(): Result | undefined;
}

import type { Weather } from "../../model/weather.js";
import type { Runner } from "../../studies/runners.js";

export interface TaskRequest {
  kind: string;
  input: unknown;
  /** Only when they differ from those of the task before. */
  weathers?: readonly Weather[];
}

export type TaskReply = { output: unknown } | { error: unknown };

/** A worker holds a second task, so that it never waits for a message. */
const TASKS_PER_WORKER = 2;

function runnerOn(port: MessagePort): (weathers: readonly Weather[]) => Runner {
  // A worker answers in the order in which it was asked.
  const waiting: ((reply: TaskReply) => void)[] = [];
  let sent: readonly Weather[] = [];
  port.onmessage = ({ data }) => waiting.shift()?.(data);
  return (weathers) =>
    ({ kind }, input) =>
      new Promise((resolve, reject) => {
        const known = weathers.length === sent.length && weathers.every((weather, i) => weather === sent[i]);
        port.postMessage({ kind, input, weathers: known ? undefined : weathers } satisfies TaskRequest);
        sent = [...weathers];
        waiting.push((reply) => ("error" in reply ? reject(reply.error) : resolve(reply.output as never)));
      });
}

/** Runners for any scenario's weather, on workers that outlast it. */
export function runnersOn(ports: readonly MessagePort[]): (weathers: readonly Weather[]) => Runner[] {
  const workers = ports.map(runnerOn);
  return (weathers) => Array.from({ length: TASKS_PER_WORKER }, () => workers.map((runner) => runner(weathers))).flat();
}

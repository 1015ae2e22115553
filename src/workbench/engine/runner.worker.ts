/** Runs the engine's tasks, which come through a port that the page hands over. */

import { Simulator } from "../../model/simulator.js";
import { TRACE } from "../../studies/run/task.js";
import type { Task } from "../../studies/tasks.js";
import { TOTALS } from "../../studies/totals.js";
import type { TaskReply, TaskRequest } from "./runners.js";

let simulator = new Simulator([]);

/** The page runs sweeps, and single strategies in full. */
const RUN: Record<string, Task> = { [TOTALS.kind]: TOTALS, [TRACE.kind]: TRACE };

function answer({ kind, input, weathers }: TaskRequest): TaskReply {
  if (weathers) simulator = new Simulator(weathers);
  try {
    return { output: RUN[kind].run(simulator, input) };
  } catch (error) {
    return { error };
  }
}

self.onmessage = ({ ports: [port] }) => {
  port.onmessage = ({ data }) => port.postMessage(answer(data));
};

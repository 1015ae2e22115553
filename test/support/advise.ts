import { execute } from "../../src/execution/execute.js";
import { planAdvise } from "../../src/studies/advise/plan.js";
import { buildScenario } from "./scenario.js";

/** As `catchcan advise` does it, on settings laid over the BASE of scenario.js. */
export async function adviseOn(options, set, files) {
  const study = await planAdvise(await buildScenario(set, files, { baseOnly: true, inProgress: true }), options);
  return execute(study, { threads: 1 });
}

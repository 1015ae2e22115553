import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { deliver, running } from "../../src/cli/answer.js";
import { QueueError } from "../../src/execution/queue/address.js";
import { planOptimize } from "../../src/studies/optimize/plan.js";
import { buildScenario } from "../support/scenario.js";

const scratch = mkdtempSync(join(tmpdir(), "catchcan-stopped-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A search whose queue gives up after so many batches. */
async function search(out, batches) {
  const over = { "management.mad": { from: "20%", to: "90%" } };
  const scenario = await buildScenario({ optimize: { over, evaluations: 100 } });
  const study = await planOptimize(scenario);
  let left = batches;
  const failing =
    (evaluate) =>
    (...batch) =>
      left-- > 0 ? evaluate(...batch) : Promise.reject(new QueueError("No worker came."));
  const job = { ...study, run: (evaluate, onProgress) => study.run(failing(evaluate), onProgress) };
  const options = { out, threads: 1, quiet: true };
  return deliver(running(job, options), options);
}

test("a search whose queue gives up writes its best so far, and still fails", async () => {
  const out = join(scratch, "some");
  await expect(search(out, 1)).rejects.toThrow("No worker came.");
  expect(JSON.parse(readFileSync(join(out, "manifest.json"))).interrupted).toBe(true);
  expect(readFileSync(join(out, "front.csv"), "utf8").split("\n").length).toBeGreaterThan(2);
  await expect(search(join(scratch, "none"), 0)).rejects.toThrow("No worker came.");
});

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runJob } from "../../src/cli/job.js";
import { OPTIMIZE_SUMMARY } from "../../src/cli/summaries/optimize.js";
import { QueueError } from "../../src/execution/queue/address.js";
import { readResults } from "../../src/files/stored.js";
import { planOptimize } from "../../src/studies/optimize/optimize.js";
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
  return runJob(job, scenario.weathers, OPTIMIZE_SUMMARY, { out, threads: 1, quiet: true });
}

test("a search whose queue gives up writes its best so far, and still fails", async () => {
  const out = join(scratch, "some");
  await expect(search(out, 1)).rejects.toThrow("No worker came.");
  expect(JSON.parse(readFileSync(join(out, "manifest.json"))).interrupted).toBe(true);
  expect(readFileSync(join(out, "front.csv"), "utf8").split("\n").length).toBeGreaterThan(2);
  await expect(search(join(scratch, "none"), 0)).rejects.toThrow("No worker came.");
});

test("its folder cannot be redrawn, and says how to run it again", async () => {
  const out = join(scratch, "whole");
  await search(out, Number.POSITIVE_INFINITY);
  await expect(readResults(out)).rejects.toThrow(/only a sweep or a run .* catchcan optimize \S+manifest.json --out/);
});

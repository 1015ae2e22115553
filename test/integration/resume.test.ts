import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Journal } from "../../src/files/journal.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const root = mkdtempSync(join(tmpdir(), "catchcan-"));
const at = (...names) => join(root, ...names);
const started = [];
afterAll(() => {
  for (const child of started) child.kill("SIGKILL");
  rmSync(root, { recursive: true, force: true });
});

/** 60,000 rows: two batches, and a journal of many frames. */
const SWEEP = [path("../../benchmarks/large.yaml"), "--set", "weather.seasons=30", "--threads", "2", "--no-report"];
SWEEP.push("--set", "sweep.management.mad={from: 25%, to: 70%, step: 5%}");

/** `blocks` limits the size of any file, in sh's blocks of 512 bytes. */
function start(out, flags = [], blocks = "unlimited") {
  const command = [process.execPath, path("../../dist/cli.js"), "sweep", ...SWEEP, "--out", at(out), ...flags];
  const child = spawn("sh", ["-c", `ulimit -f ${blocks} && exec "$@"`, "sh", ...command], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  started.push(child);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

/** Lets the process run in short steps, and leaves it stopped once `isDue`, so that it cannot finish unseen. */
async function stopWhen({ child }, isDue) {
  for (;;) {
    if (child.exitCode !== null) throw new Error("The sweep ended too soon");
    child.kill("SIGSTOP");
    if (isDue()) return;
    child.kill("SIGCONT");
    await sleep(5);
  }
}

const journalOf = (out) => at(out, ".unfinished", "outputs");
const sizeOf = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;
/** More than any one frame, so that at least one is whole. */
const hasWork = (out) => sizeOf(journalOf(out)) > 3e6;
const isWritingCsv = (out) =>
  existsSync(at(out)) && readdirSync(at(out)).some((name) => /results.csv.*part/.test(name));
const hashes = (out) =>
  ["results.csv", "envelope.csv"].map((name) =>
    createHash("sha256")
      .update(readFileSync(at(out, name)))
      .digest("hex"),
  );

/** The tasks in a journal, read from a copy, and the bytes of its whole frames. */
function contents(file) {
  cpSync(file, at("copy"));
  const journal = new Journal(at("copy"));
  const tasks = journal.between(0, Number.POSITIVE_INFINITY).size;
  journal.close();
  return { tasks, bytes: sizeOf(at("copy")) };
}

let whole;
beforeAll(async () => {
  const run = start("whole");
  await stopWhen(run, () => isWritingCsv("whole"));
  whole = contents(journalOf("whole"));
  run.child.kill("SIGCONT");
  expect(await run.ended).toMatchObject({ status: 0 });
});

/** Gives the number of tasks that were kept. */
async function expectResumes(out) {
  expect(existsSync(at(out, "results.csv"))).toBe(false);
  const kept = contents(journalOf(out)).tasks;
  expect(kept).toBeGreaterThan(0);
  const run = start(out, ["--resume"]);
  const own = `.results.csv.${run.child.pid}.part`;
  await stopWhen(run, () => existsSync(at(out, own)));
  // Every task that runs is appended, so one that ran twice would show, by more than the frames' own headers.
  const { tasks, bytes } = contents(journalOf(out));
  expect(tasks).toBe(whole.tasks);
  expect(bytes).toBeLessThan(whole.bytes * (1 + 0.5 / whole.tasks));
  run.child.kill("SIGCONT");
  expect(await run.ended).toMatchObject({ status: 0, stderr: expect.stringContaining("Going on") });
  expect(hashes(out)).toEqual(hashes("whole"));
  expect(readdirSync(at(out)).sort()).toEqual(readdirSync(at("whole")).sort());
  return kept;
}

test("Ctrl-C, after a second process has been turned away", async () => {
  const run = start("stopped");
  await stopWhen(run, () => hasWork("stopped"));
  expect(await start("stopped", ["--resume"]).ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`another catchcan (process ${run.child.pid})`),
  });
  run.child.kill("SIGINT");
  run.child.kill("SIGCONT");
  expect(await run.ended).toMatchObject({ status: 130, stderr: expect.stringMatching(/is kept.*--resume/) });
  expect(await expectResumes("stopped")).toBeLessThan(whole.tasks);
});

test.each([
  ["mid-run", hasWork, false],
  ["while the final files are written", isWritingCsv, true],
])("SIGKILL %s", async (out, isDue, keepsAll) => {
  const run = start(out);
  await stopWhen(run, () => isDue(out));
  run.child.kill("SIGKILL");
  expect(await run.ended).toMatchObject({ signal: "SIGKILL" });
  expect(readdirSync(at(out)).join()).toContain(".lock.");
  expect((await expectResumes(out)) === whole.tasks).toBe(keepsAll);
});

test("a full disk, mid-run and then under the final files", async () => {
  const full = { status: 1, stderr: expect.stringMatching(/is kept.*--resume.*The disk is full/s) };
  expect(await start("full", [], 10_000).ended).toMatchObject(full);
  expect(contents(journalOf("full")).tasks).toBeLessThan(whole.tasks);

  const run = start("full", ["--resume"]);
  await stopWhen(run, () => isWritingCsv("full"));
  run.child.kill("SIGKILL");
  await run.ended;
  expect(await start("full", ["--resume"], 10_000).ended).toMatchObject(full);
  expect(readdirSync(at("full"))).toEqual([".unfinished"]);
  expect(await expectResumes("full")).toBe(whole.tasks);
});

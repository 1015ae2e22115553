import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { withLock } from "../../src/files/lock.js";
import { TOTALS } from "../../src/studies/totals.js";
import { editManifest, flipped, MIXED, rewrite, workspace } from "../support/sweeps.js";

const tasks = { run: 0, allowed: Number.POSITIVE_INFINITY };
const { run } = TOTALS;
vi.spyOn(TOTALS, "run").mockImplementation((...task) => {
  if (tasks.run >= tasks.allowed) throw new Error("Crashed");
  tasks.run++;
  return run(...task);
});
vi.spyOn(console, "error").mockImplementation(() => {});

const { at, sweep, report, tables } = workspace();
// With carry-over, each replicate is a task.
const set = ["field.carry_over=true", "replicates=5"];
const FILES = ["envelope.csv", "fits.csv", "manifest.json", "production.csv", "results.arrow", "results.csv"];

/** How many tasks it ran. */
async function counted(out, options, allowed = Number.POSITIVE_INFINITY) {
  Object.assign(tasks, { run: 0, allowed });
  await sweep(out, { set, ...options });
  return tasks.run;
}
const crash = (out, after, options) => expect(counted(out, options, after)).rejects.toThrow("Crashed");
const resume = (out, options) => counted(out, { resume: true, ...options });

function expectFinished(folder) {
  expect(tables(folder)).toEqual(tables("whole"));
  expect(readdirSync(at(folder)).sort()).toEqual(FILES);
}

beforeAll(async () => expect(await counted("whole")).toBe(5));

describe("--resume", () => {
  test.each([0, 2])("after %i tasks runs only the others", async (done) => {
    await crash(`after${done}`, done);
    await expect(report(`after${done}`)).rejects.toThrow(/has not finished.*--resume/);
    expect(await resume(`after${done}`)).toBe(5 - done);
    expectFinished(`after${done}`);
  });

  test("starts a sweep that has no folder yet", async () => {
    expect(await resume("new")).toBe(5);
    expectFinished("new");
  });

  test.each([
    ["torn", (bytes) => bytes.subarray(0, -1)],
    ["corrupted", (bytes) => flipped(bytes, bytes.length - 20)],
  ])("runs the tasks of a %s frame again", async (name, spoil) => {
    await crash(name, 3);
    await crash(name, 1, { resume: true });
    rewrite(at(name, ".unfinished", "outputs"), spoil);
    expect(await resume(name)).toBe(2);
    expectFinished(name);
  });

  test("after the end runs nothing and restores lost files, unless the results are damaged", async () => {
    cpSync(at("whole"), at("ended"), { recursive: true });
    rmSync(at("ended", "results.csv"));
    // As a kill leaves it while the journal is being removed.
    mkdirSync(at("ended", ".unfinished"));
    expect(await resume("ended")).toBe(0);
    expectFinished("ended");

    rewrite(at("ended", "results.arrow"), (bytes) => flipped(bytes, bytes.length >> 1));
    expect(await resume("ended")).toBe(5);
    expectFinished("ended");
  });

  test("does not take the results that --force was replacing for its own", async () => {
    await counted("forced", { seed: 2 });
    await crash("forced", 1, { force: true });
    expect(await resume("forced")).toBe(4);
    expectFinished("forced");
  });

  test("refuses another scenario, shard or model version, and keeps the work", async () => {
    await crash("kept", 2);
    cpSync(at("kept"), at("older"), { recursive: true });
    editManifest(at("older", ".unfinished", "manifest.json"), { model_version: "0" });
    await expect(resume("older")).rejects.toThrow(/the model version has changed/);
    for (const folder of ["kept", "whole"]) {
      await expect(resume(folder, { seed: 2 })).rejects.toThrow(/the scenario has changed/);
      await expect(resume(folder, { shard: "1/2" })).rejects.toThrow(/the shard has changed/);
    }
    await expect(resume("kept", { force: true })).rejects.toThrow(/one of the two/);
    await expect(counted("kept", { seed: 2 })).rejects.toThrow(/unfinished work of another sweep/);
    expect(await resume("kept")).toBe(3);
  });

  test("refuses a changed input, and accepts a study that has moved with its inputs", async () => {
    mkdirSync(at("here"));
    writeFileSync(at("here", "s.yaml"), MIXED.replace("depth: 25 mm }", "rule: calendar, events: log.csv }"));
    writeFileSync(at("here", "log.csv"), "date,depth_mm\n0001-06-20,20\n");
    const from = (folder) => ({ scenario: at(folder, "s.yaml"), set: [...set, "sweep=null"] });
    await crash("here/out", 2, from("here"));
    cpSync(at("here"), at("there"), { recursive: true });
    expect(await resume("there/out", from("there"))).toBe(3);

    writeFileSync(at("here", "log.csv"), "date,depth_mm\n0001-06-20,30\n");
    await expect(resume("here/out", from("here"))).rejects.toThrow(/the input file log.csv has changed/);
  });
});

describe("a folder's lock", () => {
  function claim(folder, { pid, birth = "", host = encodeURIComponent(hostname()), seconds = 0 }) {
    mkdirSync(at(folder));
    const path = at(folder, `.lock.${pid}.${birth}.0a.${host}`);
    writeFileSync(path, "");
    const heard = new Date(Date.now() - 1000 * seconds);
    utimesSync(path, heard, heard);
  }

  test("keeps out a second writer, even with --force", async () => {
    await withLock(at("busy"), () =>
      expect(counted("busy", { force: true })).rejects.toThrow(`another catchcan (process ${process.pid})`),
    );
    expect(await counted("busy")).toBe(5);
  });

  test("of another machine holds while it is renewed", async () => {
    claim("remote", { pid: 1, host: "node7", seconds: 5 });
    await expect(counted("remote")).rejects.toThrow(/process 1 on node7/);
  });

  test.each([
    ["a dead process", { pid: spawnSync(process.execPath, ["--version"]).pid }],
    ["a process whose number has been reused", { pid: process.pid, birth: 1 }],
    ["a silent machine", { pid: 1, host: "node7", seconds: 61 }],
  ])("of %s is cleared, with its half-written files", async (name, claimant) => {
    claim(name, claimant);
    writeFileSync(at(name, `.results.csv.${claimant.pid}.part`), "strategy,ye");
    await resume(name);
    expectFinished(name);
  });
});

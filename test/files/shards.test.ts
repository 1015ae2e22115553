import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { parquetMetadata } from "hyparquet";
import { beforeAll, describe, expect, test } from "vitest";
import { shardFrom } from "../../src/cli/resume.js";
import { editManifest, flipped, rewrite, workspace } from "../support/sweeps.js";

const { at, sweep, merge, report, tables } = workspace();

async function shards(name, count, options) {
  const folders = Array.from({ length: count }, (_, i) => `${name}-${i + 1}`);
  for (const [i, folder] of folders.entries()) await sweep(folder, { ...options, shard: `${i + 1}/${count}` });
  return folders;
}

describe("merged shards are the whole sweep", () => {
  beforeAll(() => sweep("whole"));

  test("whose columns include prices, text, and one that the first strategies cannot fill", () => {
    const [names, ...rows] = tables("whole")[0].trim().split("\n");
    expect(names).toMatch(/,case,.*,applied_m3,.*profit_per_ha/);
    const fromEnd = names.split(",").indexOf("applied_m3") - names.split(",").length;
    expect([rows[0], rows.at(-1)].map((row) => row.split(",").at(fromEnd) !== "")).toEqual([false, true]);
  });

  test.each([1, 2, 4, 13])("%i shards of six strategies, named backward", async (count) => {
    await merge((await shards(`of${count}`, count)).reverse(), `merged${count}`, { parquet: true });
    expect(tables(`merged${count}`)).toEqual(tables("whole"));
    const { batches, numRows } = tableFromIPC(readFileSync(at(`merged${count}`, "results.arrow")));
    expect(numRows).toBe(24);
    const parquet = parquetMetadata(new Uint8Array(readFileSync(at(`merged${count}`, "results.parquet"))).buffer);
    expect(parquet.num_rows).toBe(24n);
    expect(batches).toHaveLength(Math.min(count, 6));
  });

  test("with more than one batch, on threads, and read again by report", async () => {
    // Replicates of a lumped field cost almost nothing.
    const set = ["field.lumped=true", "replicates=5000", "economics=null"];
    await sweep("long", { set, threads: 2 });
    await merge(await shards("long", 2, { set }), "long-merged");
    await report("long", { out: at("long-copy") });
    const [results, envelope] = tables("long");
    for (const folder of ["long-merged", "long-copy"]) {
      // Not toBe, which would print megabytes.
      expect(tables(folder)[0] === results).toBe(true);
      expect(tables(folder)[1]).toBe(envelope);
    }
    const arrow = tableFromIPC(readFileSync(at("long", "results.arrow")));
    expect(arrow.batches.map(({ numRows }) => numRows)).toEqual([50_000, 10_000]);
    expect(arrow.get(59_999).toJSON()).toMatchObject({ strategy: 5, year: 2, replicate: 4999, case: "pivot" });
    expect(readFileSync(at("long-copy", "report.html"), "utf8")).toContain("Mixed");
  });
});

describe("merge names", () => {
  let six;
  beforeAll(async () => {
    six = await shards("six", 6);
  });
  const copy = (index, name) => {
    cpSync(at(`six-${index}`), at(name), { recursive: true });
    return name;
  };
  async function refusals(folders) {
    const error = await merge(folders, "refused").catch((thrown) => thrown);
    expect(existsSync(at("refused"))).toBe(false);
    return error.problems.map(({ file = "", message }) => `${file} ${message}`);
  }
  const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

  test("missing and repeated shards", async () => {
    expect(await refusals(["six-1", "six-3", copy(3, "twin"), "six-4", "six-6"])).toEqual(
      matching(/Shard 3\/6 is repeated, in .*six-3 and .*twin/, /Shards 2\/6, 5\/6 are missing/),
    );
  });

  test("foreign shards, even when they come first", async () => {
    await sweep("seeded", { shard: "1/6", seed: 2 });
    await sweep("fifth", { shard: "1/5" });
    editManifest(at(copy(1, "older"), "manifest.json"), { model_version: "0" });
    expect(await refusals(["seeded", "fifth", "older", ...six])).toEqual(
      matching(/seeded is from another.*scenario differs/, /fifth .* 5 shards, not of 6/, /older .*model version/),
    );
  });

  test("every unfinished and damaged shard, once", async () => {
    mkdirSync(at(copy(1, "running"), ".unfinished"));
    renameSync(at("running", "manifest.json"), at("running", ".unfinished", "manifest.json"));
    rewrite(at(copy(2, "cut"), "results.arrow"), (bytes) => bytes.subarray(0, -100));
    // The top byte of a stored number, which leaves a well-formed Arrow file.
    const inNumber = (bytes) => bytes.indexOf(new Uint8Array(Float64Array.of(0.9).buffer)) + 7;
    rewrite(at(copy(3, "changed"), "results.arrow"), (bytes) => flipped(bytes, inNumber(bytes)));
    cpSync(at("six-5", "results.arrow"), at(copy(4, "swapped"), "results.arrow"));
    rmSync(at(copy(5, "emptied"), "results.arrow"));
    expect(await refusals(["running", "cut", "changed", "swapped", "emptied", "six-6"])).toEqual(
      matching(
        /running holds a sweep that has not finished/,
        ...["cut", "changed", "swapped"].map((name) => new RegExp(`${name}.results.arrow .*damaged`)),
        /emptied.results.arrow does not exist/,
      ),
    );
  });

  test("folders that cannot be told to be shards", async () => {
    rewrite(at(copy(1, "torn"), "manifest.json"), (bytes) => bytes.subarray(0, 100));
    editManifest(at(copy(1, "edited"), "manifest.json"), { inputs: undefined });
    editManifest(at(copy(1, "newer"), "manifest.json"), { format_version: 99 });
    mkdirSync(at("bare"));
    expect(await refusals(["torn", "edited", "newer", "bare", "absent", ...six])).toEqual(
      matching(/torn .*damaged/, /edited.*damaged/, /newer .*Update/, /bare has no manifest/, /absent does not exist/),
    );
  });

  test("an --out that is a shard, and report asks for a merge", async () => {
    await expect(merge(six, "six-2", { force: true })).rejects.toThrow(/one of the folders to merge/);
    await expect(report("six-2")).rejects.toThrow(/only shard 2\/6.*merge/);
  });
});

describe("the shard of a Slurm task", () => {
  const array = (ID, MIN, MAX, STEP, COUNT) =>
    Object.fromEntries(
      Object.entries({ ID, MIN, MAX, STEP, COUNT }).map(([name, value]) => [`SLURM_ARRAY_TASK_${name}`, `${value}`]),
    );

  test.each([
    ["1-8", array(3, 1, 8, 1, 8), 3, 8],
    ["0-7", array(0, 0, 7, 1, 8), 1, 8],
    ["0-7", array(7, 0, 7, 1, 8), 8, 8],
    ["0-15:4", array(8, 0, 12, 4, 4), 3, 4],
    ["1", array(1, 1, 1, 1, 1), 1, 1],
  ])("in --array=%s", (_, environment, index, count) => {
    expect(shardFrom(undefined, environment)).toEqual({ index, count });
  });

  test.each([
    ["1,2,7", array(2, 1, 7, 1, 3)],
    ["3", array(3, 3, 3, 1, 1)],
  ])("is not guessed in --array=%s, where the flag settles it", (_, environment) => {
    expect(() => shardFrom(undefined, environment)).toThrow(/Give --shard I\/N/);
    expect(shardFrom("3/8", environment)).toEqual({ index: 3, count: 8 });
  });

  test("is none outside an array", () => expect(shardFrom(undefined, { SLURM_JOB_ID: "4" })).toBeUndefined());

  test.each(["0/4", "5/4", "1/0", "2", "1.5/4"])("--shard %s is refused", async (shard) => {
    await expect(sweep("never", { shard })).rejects.toMatchObject({ name: "InputError" });
  });
});

/**
 * The data files and the JSON summary of every bundled scenario, by their hashes. They are this program's own earlier
 * output: they show that a change moved no byte, not that a number is right. When a change is meant to move numbers,
 * renew them with `npm run test:integration -- pinned --update`.
 */

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { PINNED_JOBS } from "./pinned-jobs.js";

const root = realpathSync(mkdtempSync(join(tmpdir(), "catchcan-")));
cpSync("scenarios", join(root, "scenarios"), { recursive: true });
afterAll(() => rmSync(root, { recursive: true }));

/** Without what differs between checkouts and versions, and without a manifest's answer, which the summary has too. */
const steady = (bytes) =>
  bytes
    .toString("latin1")
    .replaceAll(root, "")
    .replace(/^ {2}"answer": .*?^ {2}\},\n/ms, "")
    .replace(/"(model|program)_version": ".*"/g, "");

const hashOf = (bytes) => createHash("sha256").update(steady(bytes), "latin1").digest("hex").slice(0, 16);

test("every bundled scenario gives the bytes that it gave before, on both kernels", async () => {
  const lines = [];
  for (const [name, words] of Object.entries(PINNED_JOBS)) {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [resolve("dist/cli.js"), ...words, "--json", "--no-report", "--out", name],
      { cwd: root, encoding: "buffer", maxBuffer: 1e8, env: { ...process.env, SLURM_ARRAY_TASK_ID: "" } },
    );
    lines.push(`${hashOf(stdout)} ${name} --json`);
    for (const file of readdirSync(join(root, name)).sort())
      lines.push(`${hashOf(readFileSync(join(root, name, file)))} ${name}/${file}`);
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../fixtures/pinned.txt");
});

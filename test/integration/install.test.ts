import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { catchcan, killAll, startRedis, startWorker } from "../support/cluster.js";

const root = mkdtempSync(join(tmpdir(), "catchcan-install-"));
const clone = join(root, "clone");
const sh = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const SMALL = "--set weather.seasons=2";

// A repository of the files as they stand, far from the reference data and with nothing installed or built.
beforeAll(() => {
  const files = sh("git ls-files --cached --others --exclude-standard", ".").trim().split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(clone, file));
  sh("git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test", clone);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

function projectWith(name, dependency) {
  const project = join(root, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  sh(`npm install --prefer-offline --no-audit --no-fund "${dependency}"`, project);
  return project;
}

test("npm start on a fresh clone installs, builds and writes the default report", () => {
  expect(sh("npm start", clone)).toContain("612 strategies");
  expect(readFileSync(join(clone, "results/report.html"), "utf8")).toContain("<svg");
});

test("the packed tarball has a working command and a typed library", () => {
  const tarball = sh("npm pack --silent", clone).trim().split("\n").at(-1);
  const project = projectWith("packed", join(clone, tarball));
  expect(sh(`npx --no catchcan sweep ${SMALL}`, project)).toContain("1,224 seasons");

  const example = /```js\n(.*?)```/s.exec(readFileSync("docs/commands.md", "utf8"))[1];
  writeFileSync(join(project, "example.ts"), example);
  writeFileSync(
    join(project, "use.ts"),
    `import { loadScenario, run, type RunResult, type Table } from "catchcan";
     const result: RunResult = await run(await loadScenario(undefined, { seed: 2 }), { threads: 1 });
     export const cells: [number, string] = [result.results.applied_mm[0], result.daily.date[0]];
     export const anyTable: Table = result.daily;
     // @ts-expect-error A date is text.
     export const wrong: number = result.daily.date[0];
     // @ts-expect-error A run has no envelope.
     result.envelope;`,
  );
  const options = "--strict --noEmit --listFiles --module nodenext --target es2023 use.ts example.ts".split(" ");
  const read = execFileSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...options], {
    cwd: project,
  });
  // A dependency's own declarations may need a newer compiler, or packages that a user lacks.
  expect(String(read).match(/node_modules\/(?!catchcan|typescript)[^/]+/g)).toBeNull();
});

test("an install from a git URL builds itself, and uses a queue once the optional packages are added", async ({
  onTestFinished,
}) => {
  onTestFinished(killAll);
  const project = projectWith("from-git", `git+${pathToFileURL(clone)}`);
  expect(sh(`npx --no catchcan sweep ${SMALL} --no-report`, project)).toContain("1,224 seasons");

  const { url } = await startRedis(root);
  const cli = join(project, "node_modules/catchcan/dist/cli.js");
  await expect(startWorker(url, [], { cli })).rejects.toThrow(/npm install bullmq@6 ioredis@6/);
  sh("npm install bullmq@6 ioredis@6 --prefer-offline --no-audit --no-fund", project);
  await startWorker(url, [], { cli });
  const out = join(project, "queued");
  const queued = catchcan(["sweep", ...SMALL.split(" "), "--no-report", "--queue", url, "--out", out], { cli });
  expect(await queued.exit, queued.text).toBe(0);
  const rowsIn = (folder) => readFileSync(join(project, folder, "results.csv"), "utf8");
  expect(rowsIn("queued")).toBe(rowsIn("results"));
});

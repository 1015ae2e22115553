import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";

const root = mkdtempSync(join(tmpdir(), "catchcan-nodes-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

// Generated weather, both soil models, both kernels, both distributions and two kinds of machine.
const SETTINGS = [
  "weather.seasons=3",
  "sweep={management.mad: [20%, 60%], field.soil_model: [three-layer, fao56], solver.kernel: [wasm, plain], system.type: [pivot, wheel-line], system.uniformity.distribution: [normal, uniform]}",
].map((setting) => `--set "${setting}"`);

function sweepOn(version) {
  const node = `npx --yes --prefer-offline node@${version}`;
  const sh = (command) => execSync(command, { cwd: root, encoding: "utf8", stdio: "pipe" });
  expect(sh(`${node} --version`)).toMatch(`v${version}.`);
  sh(`${node} "${resolve("dist/cli.js")}" sweep ${SETTINGS.join(" ")} --no-report --out ${version}`);
  return createHash("sha256")
    .update(readFileSync(join(root, `${version}/results.csv`)))
    .digest("hex");
}

test("a sweep gives the same bytes on Node 20, 22 and 24", () => {
  const [first, ...others] = [20, 22, 24].map(sweepOn);
  expect(others).toEqual([first, first]);
});

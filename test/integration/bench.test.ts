import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "catchcan-bench-test-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const bench = (words) => spawnSync(`npm run bench -- ${words}`, { shell: true, encoding: "utf8" });

test("npm run bench saves its figures, and fails against better ones only", () => {
  const file = join(folder, "mine.json");
  const saving = bench(`advise --save "${file}"`);
  expect(saving.status, saving.stderr).toBe(0);
  const saved = JSON.parse(readFileSync(file, "utf8"));
  const [figure] = Object.values(saved.figures);
  expect(saving.stdout).toContain(`${figure.value} s`);

  // Times that no run can come near, so the machine's speed decides nothing.
  function against(seconds) {
    figure.value = seconds;
    writeFileSync(file, JSON.stringify(saved));
    return bench(`advise --compare "${file}"`);
  }
  expect(against(1e6)).toMatchObject({ status: 0, stdout: expect.stringMatching(/was 1000000$/m) });
  expect(against(1e-6)).toMatchObject({ status: 1, stdout: expect.stringContaining("REGRESSION") });
});

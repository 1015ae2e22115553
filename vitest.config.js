import { defineConfig } from "vitest/config";

const project = (name, include, more = {}) => ({
  test: { name, include, testTimeout: 300_000, hookTimeout: 300_000, ...more },
});

/** They replace modules, so each needs its own copy of the source. Other test files share one, which saves minutes. */
const MOCKING = ["test/files/journal.test.ts", "test/files/resume.test.ts"];
const SHARING = { isolate: false, restoreMocks: true };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("unit", ["test/**/*.test.ts"], {
        ...SHARING,
        exclude: ["test/validation/**", "test/integration/**", ...MOCKING],
      }),
      project("unit-mocking", MOCKING),
      project("validation", ["test/validation/**/*.test.ts"], SHARING),
      project("integration", ["test/integration/**/*.test.ts"]),
    ],
  },
});

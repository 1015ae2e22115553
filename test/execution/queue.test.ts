// The parts of the queue that need no Redis.

import { afterEach, describe, expect, test, vi } from "vitest";
import { guardPasswords } from "../../src/cli/queue.js";
import { addressOf } from "../../src/execution/queue/address.js";
import { decode, encode } from "../../src/execution/queue/protocol.js";
import { runParcel } from "../../src/execution/queue/thread.js";
import { watch } from "../../src/execution/queue/waiting.js";
import { Simulator } from "../../src/model/simulator.js";
import { TOTALS } from "../../src/studies/totals.js";
import { buildScenario } from "../support/scenario.js";

describe("an address", () => {
  test("gives its parts, and shows no user or password", () => {
    expect(addressOf("rediss://ann:p%40ss@[::1]:7000/2", {})).toEqual({
      host: "::1",
      port: 7000,
      db: 2,
      secure: true,
      username: "ann",
      password: "p@ss",
      shown: "rediss://[::1]:7000/2",
    });
    expect(addressOf("redis://localhost", { CATCHCAN_QUEUE_PASSWORD: "x" })).toMatchObject({
      port: 6379,
      password: "x",
    });
  });

  test.each([
    ["--queue", "redis://:sesame#1@localhost"],
    ["--queue", "redis://ann:12/sesame@localhost"],
    ["--queue", "redis://:sesame%@localhost"],
    ["--queue", "redis://localhost?password=sesame"],
    ["--queue", "redis://:open", "sesame@localhost"],
    ["--queue=:sesame@localhost"],
    ["--threads", "redis://:sesame@localhost"],
    ["--out=REDISS://:sesame@localhost"],
    ["reddis://:sesame@localhost"],
  ])("is refused unrepeated: %s %s", (...words) => {
    expect(() => guardPasswords(words)).toThrow(
      expect.objectContaining({ name: "InputError", message: expect.not.stringContaining("sesame") }),
    );
  });
});

test("values travel exactly", () => {
  const value = {
    numbers: [Number.NaN, -0, -Infinity, 5e-324],
    series: Float64Array.of(1, -0, Number.NaN).subarray(1),
  };
  expect(decode(encode(value))).toStrictEqual(value);
});

describe("a worker's thread", async () => {
  const { weathers, grid } = await buildScenario();
  const [{ setup }] = grid.strategies;
  const task = { setups: [setup], replicates: 1, from: 0, to: 1, lumped: true };
  const run = (tasks, weather = weathers[0], hash = "a") =>
    runParcel({ job: 1, kind: "totals", tasks: encode(tasks), weathers: [{ index: 0, hash, bytes: encode(weather) }] });

  test("keeps apart two studies whose first series differ", async () => {
    const wet = { ...weathers[0], rainMm: weathers[0].rainMm.map(() => 6) };
    for (const [hash, weather] of Object.entries({ a: weathers[0], b: wet }))
      expect(decode((await run([task], weather, hash)).reply).outputs).toEqual([
        TOTALS.run(new Simulator([weather]), task),
      ]);
  });

  const circle = {};
  circle.circle = circle;
  const doubled = Array.from({ length: 10 }).reduce((inner) => Array(10).fill(inner), 0);
  const withField = (change) => ({ setups: [{ ...setup, field: { ...setup.field, ...change } }] });
  test.each([
    [/seasons/, { to: 1e9 }],
    [/sectors/, withField({ sectors: 1e9 })],
    [/soilModel/, withField({ soilModel: "constructor" })],
    [/not plain data/, { extra: new Map() }],
    [/nested too deeply/, { circle }],
    [/too large/, { doubled }],
  ])("refuses a task: %s", async (reason, change) => {
    expect((await run([{ ...task, ...change }])).refusal).toMatch(reason);
  });

  test("refuses weather that is none", async () => {
    expect((await run([task], { ...weathers[0], rainMm: [1] }, "c")).refusal).toMatch(/weather.rainMm/);
  });
});

describe("a wait", () => {
  afterEach(() => vi.useRealTimers());

  test("is told of, ends when what lacked comes, and is given up in time", async () => {
    vi.useFakeTimers();
    const [notify, giveUp] = [vi.fn(), vi.fn()];
    let lack = "No worker.";
    watch({ shown: "here", waitSeconds: 10, notify }, async () => lack, giveUp);
    await vi.advanceTimersByTimeAsync(8000);
    expect(notify.mock.calls).toEqual([["No worker. Waiting up to 7 s more."]]);
    lack = undefined;
    await vi.advanceTimersByTimeAsync(60_000);
    expect(notify).toHaveBeenLastCalledWith("The wait is over.");
    lack = new Promise(() => {});
    await vi.advanceTimersByTimeAsync(9000);
    expect(notify).toHaveBeenLastCalledWith(expect.stringContaining("Redis at here does not answer"));
    expect(giveUp).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(5000);
    expect(giveUp).toHaveBeenCalledOnce();
  });
});

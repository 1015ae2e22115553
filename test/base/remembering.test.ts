import { expect, test, vi } from "vitest";
import { remembering } from "../../src/base/remembering.js";

test("equal plain data is one key, and any difference at any depth is another", () => {
  const made = remembering((...inputs) => ({ inputs }), 100);
  expect(made({ a: [1, { b: 2 }] }, 3)).toBe(made({ a: [1, { b: 2 }] }, 3));
  const different = [
    [{ a: [1, { b: 2 }] }, 4],
    [{ a: [1, { b: 3 }] }, 3],
    ...[null, undefined, Number.NaN, Number.POSITIVE_INFINITY, 1, "1", [], {}].map((a) => [{ a }]),
    ["a,b"],
    ["a", "b"],
    [Float64Array.of(1)],
    [Float64Array.of(1)],
  ];
  expect(new Set(different.map((inputs) => made(...inputs))).size).toBe(different.length);
});

test("it keeps the keys used last, and forgets the rest", () => {
  const make = vi.fn((key) => [key]);
  const made = remembering(make, 3);
  for (let other = 1; other <= 20; other++) for (const key of [0, other]) made(key);
  expect(make).toHaveBeenCalledTimes(21);
  made(1);
  expect(make).toHaveBeenCalledTimes(22);
});

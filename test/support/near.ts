import { expect } from "vitest";

/** Each number in `expected` is within `tolerance` of its namesake in `actual`. */
export function expectNear(actual, expected, tolerance) {
  for (const [name, value] of Object.entries(expected)) {
    expect(Math.abs(actual[name] - value), `${name} is ${actual[name]}, against ${value}`).toBeLessThanOrEqual(
      tolerance,
    );
  }
}

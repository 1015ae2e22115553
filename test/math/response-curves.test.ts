// The known curves are written out here from their printed forms, apart from the code under test.
import { describe, expect, test } from "vitest";
import { fillNormal, randomStream } from "../../src/math/random.js";
import { jackknife } from "../../src/math/resampling.js";
import { FORMS, leftOutError } from "../../src/math/response-curves.js";
import { minimumBetween } from "../../src/math/roots.js";
import { KNOWN_CURVES } from "../support/known-curves.js";

const x = Array.from({ length: 21 }, (_, i) => 100 + 40 * i);

describe.each(Object.entries(KNOWN_CURVES))("%s", (name, { at, ...truth }) => {
  const form = FORMS[name];

  test("is recovered from exact points", () => {
    const curve = form.fit({ x, y: x.map(at) });
    for (const [key, value] of Object.entries(truth)) expect(curve[key] / value, key).toBeCloseTo(1, 5);
  });

  test("has the slope of its own values", () => {
    const curve = form.fit({ x, y: x.map(at) });
    for (const mm of [150, 450, 850]) {
      expect(form.slopeAt(curve, mm)).toBeCloseTo((at(mm + 0.01) - at(mm - 0.01)) / 0.02, 8);
    }
  });

  test("is recovered from noisy points, and mostly has the least left-out error", () => {
    let wins = 0;
    for (let trial = 0; trial < 40; trial++) {
      const noise = fillNormal(new Float64Array(x.length), randomStream(1, name, trial));
      const points = { x, y: x.map((mm, i) => at(mm) + 0.005 * noise[i]) };
      const curve = form.fit(points);
      // No error in the curve is larger than twice the noise of one point.
      for (const mm of x) expect(Math.abs(form.valueAt(curve, mm) - at(mm))).toBeLessThan(0.01);
      const errors = Object.keys(KNOWN_CURVES).map((other) => leftOutError(FORMS[other], points));
      if (leftOutError(form, points) === Math.min(...errors)) wins++;
    }
    expect(wins).toBeGreaterThanOrEqual(36);
  });

  test("stays under a ceiling as far as the points go", () => {
    const curve = form.fit({ x, y: x.map((mm) => 1.2 * at(mm)) }, 1);
    expect(form.valueAt(curve, x.at(-1))).toBeCloseTo(1, 9);
  });
});

test("the quadratic and the line are least squares", () => {
  // By hand: through (0, 1), (1, 3) and (2, 2).
  const points = { x: [0, 1, 2], y: [1, 3, 2] };
  expect(FORMS.quadratic.fit(points)).toMatchObject({ slope: expect.closeTo(3.5), curvature: expect.closeTo(-1.5) });
  expect(FORMS.line.fit(points)).toMatchObject({ intercept: expect.closeTo(1.5), slope: expect.closeTo(0.5) });
});

test("a minimum is found at a corner and at an end", () => {
  expect(minimumBetween((value) => Math.abs(value - 0.3), 0, 1)).toBeCloseTo(0.3, 7);
  expect(minimumBetween((value) => -value, 0, 1)).toBe(1);
});

test("the jackknife of a mean gives Student's interval", () => {
  // For 1 to 5: s/√n = √0.5, and t on 4 degrees of freedom is 2.7764 in any table.
  const leftOut = [1, 2, 3, 4, 5].map((value) => (15 - value) / 4);
  expect(jackknife(3, [leftOut]).high).toBeCloseTo(3 + 2.7764 * Math.sqrt(0.5), 3);
  expect(jackknife(3, [leftOut, [3, 3]]).high).toBeCloseTo(3 + 2.7764 * Math.sqrt(0.5), 3);
  expect(jackknife(3, []).high).toBeNaN();
});

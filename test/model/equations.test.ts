import { describe, expect, test } from "vitest";
import * as crop from "../../src/model/crop/equations.js";
import { coarsenessIndex, keptKellerBliesner } from "../../src/model/irrigation/spray-loss.js";
import { uniformityInWind } from "../../src/model/irrigation/uniformity.js";
import { drainageExponent } from "../../src/model/soil/equations.js";
import {
  constantRateExcess,
  ellipseExcesses,
  exactEllipseExcess,
  sorptivity,
} from "../../src/model/soil/three-layer/infiltration.js";
import { startSeason, weatherCsv } from "../support/scenario.js";

function ellipseExcess(suction, gravity) {
  const values = new Float64Array(1);
  ellipseExcesses(Float64Array.of(suction), Float64Array.of(gravity), values, 0, 1);
  return values[0];
}

const SOIL = { ksatMmPerDay: 300, airEntryMm: 300, poreIndex: 5.3 };
const excessMm = (share, soil, depthMm, days) =>
  depthMm * share((sorptivity(soil, 0.25) * Math.sqrt(days)) / depthMm, (soil.ksatMmPerDay * days) / depthMm);

describe("reference values from two independent implementations of the model", () => {
  test("the drainage exponent", () => {
    expect(drainageExponent(0.17, (300 * 2.25) / 1000)).toBeCloseTo(13.68111, 5);
  });

  test.each(["wasm", "plain"])("a saturated meter of soil drains on the %s kernel", async (kernel) => {
    // Days are whole, so a soil four times as slow reaches 1 and 2.25 d on days 4 and 9, with the same exponent.
    const soil = {
      texture: "loam",
      field_capacity: 0.28,
      saturation: 0.45,
      ksat: "75 mm/d",
      drainage: { time: "9 d" },
    };
    const season = await startSeason(
      {
        field: { lumped: true, soils: [soil] },
        "crop.roots": { initial: "110 cm", maximum: "110 cm" },
        management: { rule: "none" },
        solver: { kernel, tolerance: 1e-5 },
      },
      { "weather.csv": weatherCsv(() => ({ etr_mm: 0, rain_mm: 0 })) },
    );
    const water = season.state.rootWaterMm;
    const left = [];
    season.run({
      beforeDecision: ({ index }) => index === 0 && water.fill(170),
      afterDay: () => left.push(water[0]),
    });
    expect(left[3]).toBeCloseTo(67.748, 3);
    expect(left[8]).toBeCloseTo(33.31, 3);
  });

  test("spray loss", () => {
    expect(100 * (1 - keptKellerBliesner(coarsenessIndex(175, 3), 8, 1.1))).toBeCloseTo(3.109, 3);
    expect(100 * (1 - keptKellerBliesner(coarsenessIndex(350, 4.4), 10, 4))).toBeCloseTo(10.942, 3);
  });

  test("sorptivity", () => {
    expect(sorptivity(SOIL, 0.25)).toBeCloseTo(192.009, 3);
  });

  test("potential excess under an ellipse, exact and tabulated", () => {
    expect(excessMm(exactEllipseExcess, SOIL, 25, 20 / 1440)).toBeCloseTo(6.006, 3);
    expect(excessMm(ellipseExcess, SOIL, 25, 20 / 1440)).toBeCloseTo(6.006, 3);
  });

  test("potential excess at a constant rate", () => {
    expect(excessMm(constantRateExcess, { ...SOIL, ksatMmPerDay: 60 }, 90, 0.25)).toBeCloseTo(38.21, 3);
  });

  test.each([
    [0, 42.2],
    [36, 494.6],
    [71, 909.4],
    [72, 910],
  ])("root depth on day %d", (day, depthMm) => {
    expect(crop.rootDepthBorgGrimes(day, 72, { initialMm: 40, maximumMm: 910 })).toBeCloseTo(depthMm, 1);
  });
});

test.each([
  ["an ellipse", ellipseExcess, (s) => (8 / Math.PI) * Math.sqrt(s * (1 - s))],
  ["a constant rate", constantRateExcess, () => 1],
])("the excess under %s is the area above Philip's curve, by the midpoint rule", (_, excess, rate) => {
  const slices = 20_000;
  for (const suction of [0, 0.05, 0.33, 0.9, 1.5, 1.9, 2.5]) {
    for (const gravity of [0.001, 0.21, 0.77, 1.1, 1.4]) {
      let area = 0;
      for (let s = 0.5 / slices; s < 1; s += 1 / slices) {
        area += Math.max(0, rate(s) - suction / (2 * Math.sqrt(s)) - gravity) / slices;
      }
      expect(excess(suction, gravity), `${suction}, ${gravity}`).toBeCloseTo(area, 4);
    }
  }
});

describe("worked by hand from the printed equations", () => {
  test.each([
    [0, 0.2],
    [10, 0.2],
    [20, 0.6],
    [30, 1],
    [60, 1],
    [65, 0.7],
  ])("Kcb on day %d", (day, kcb) => {
    const stages = { initial: 10, development: 20, mid: 30, late: 10 };
    expect(crop.basalCoefficient(day, stages, { initial: 0.2, mid: 1, end: 0.4 })).toBeCloseTo(kcb, 12);
  });

  test.each([
    [1, 2, 45, "alfalfa", 1.05],
    [1, 2, 45, "grass", 1.2],
    [1, 20, 5, "grass", 1.46],
    [0.5, 0, 100, "grass", 1.02],
    [1.3, 2, 45, "grass", 1.35],
  ])("Kcmax of a 3 m crop with Kcb %d, wind %d and humidity %d on %s", (kcb, wind, humidity, reference, kcMax) => {
    const air = { windMetersPerSecond: wind, minimumHumidityPercent: humidity };
    expect(crop.maximumCoefficient(kcb, 3, air, reference)).toBeCloseTo(kcMax, 12);
  });

  test("cover", () => {
    expect(crop.coverFraction(0.7, 0.2, 1.2, 2)).toBeCloseTo(0.25, 12);
    expect(crop.coverFraction(0.1, 0.2, 1.2, 2)).toBe(0);
  });

  test.each([
    [1, 0, 0.48],
    [1, 15, 0.36],
    [2, 8, 0.43],
    [4, 2, 0.6],
    [4, 10, 0.48],
  ])("p of group %d at %d mm/d", (group, etMm, p) => {
    expect(crop.stressThresholdOfGroup(group, etMm)).toBeCloseTo(p, 12);
  });

  test("UC falls with the wind, to no less than 0.3", () => {
    const wheelLine = { uc: 0.87, windLinear: -0.003, windQuadratic: -0.0035 };
    expect(uniformityInWind(wheelLine, 4)).toBeCloseTo(0.802, 12);
    expect(uniformityInWind(wheelLine, 30)).toBe(0.3);
  });
});

import { describe, expect, test } from "vitest";
import { convert } from "../../src/base/units.js";
import { isRealDate } from "../../src/math/calendar.js";
import { CROPS } from "../../src/scenario/presets/crops.js";
import { REGIONAL_CROPS } from "../../src/scenario/presets/regional-crops.js";
import { SYSTEMS } from "../../src/scenario/presets/systems.js";
import { TEXTURES } from "../../src/scenario/presets/textures.js";

function amount(quantity, unit) {
  const [value, written] = quantity.split(" ");
  return convert(Number(value), written, unit);
}

const leafPaths = (value, path = []) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, child]) => leafPaths(child, [...path, key]))
    : [path.join(".")];

function expectWithin(value, [low, high]) {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
}

describe.each(Object.entries({ ...TEXTURES, ...CROPS, ...REGIONAL_CROPS, ...SYSTEMS }))(
  "sources of %s",
  (_, preset) => {
    const { settings, sources, fromEmergence: _flag, conversion: _sourcedWithin, ...rest } = preset;
    const { stageKy, stressGroup, ...others } = rest;
    const named = { ...(stageKy && { stage_ky: stageKy }), ...(stressGroup && { stress_group: stressGroup }) };
    const paths = leafPaths({ ...settings, ...others, ...named });
    const covers = (key, path) => `${path}.`.startsWith(`${key}.`) && sources[key].length > 0;

    test("cover every figure", () => {
      expect(paths.filter((path) => !Object.keys(sources).some((key) => covers(key, path)))).toEqual([]);
    });

    test("name no figure that is missing", () => {
      expect(Object.keys(sources).filter((key) => !paths.some((path) => covers(key, path)))).toEqual([]);
    });
  },
);

describe.each(Object.entries(TEXTURES))("texture %s", (_, { settings: soil }) => {
  const aboveResidual = soil.field_capacity - soil.residual;

  test("has its moisture contents in order", () => {
    expect(soil.residual).toBeGreaterThan(0);
    expect(soil.field_capacity - soil.awhc.mean).toBeGreaterThan(soil.residual);
    expect(soil.saturation).toBeGreaterThan(soil.field_capacity);
  });

  test("leaves room for two standard deviations of AWHC", () => {
    const sd = (soil.awhc.mean * Number.parseFloat(soil.awhc.cv)) / 100;
    expectWithin(soil.awhc.mean, [0.01 + 2 * sd, aboveResidual - 2 * sd]);
  });

  test("can evaporate well past REW from a 10 cm layer", () => {
    expect(aboveResidual * 100).toBeGreaterThan(1.5 * amount(soil.rew, "mm"));
  });

  // The drainage equation has no root at a ratio of 1; the margin lets a user adjust one figure.
  test("can drain in its drainage time", () => {
    const drained = amount(soil.ksat, "mm/d") * amount(soil.drainage.time, "d");
    const held = (soil.saturation - soil.field_capacity) * amount(soil.drainage.depth, "mm");
    expect(drained / held).toBeGreaterThan(1.5);
  });
});

// FAO-56 Table 19, total evaporable water of a 10 cm layer in mm, from memory.
test.each([
  ["sand", 6, 12],
  ["loamy-sand", 9, 14],
  ["sandy-loam", 15, 20],
  ["loam", 16, 22],
  ["silt-loam", 18, 25],
  ["silt", 22, 26],
  ["silty-clay-loam", 22, 27],
  ["silty-clay", 22, 28],
  ["clay", 22, 29],
])("%s has a TEW of %d to %d mm", (name, low, high) => {
  const soil = TEXTURES[name].settings;
  expectWithin((soil.field_capacity - soil.residual) * 100, [low, high]);
});

const seasonDays = ({ stages }) => Object.values(stages).reduce((sum, stage) => sum + amount(stage, "d"), 0);

describe.each(Object.entries(CROPS))("crop %s", (name, { settings, kcb }) => {
  test("has a season shorter than a year, which only winter wheat carries past New Year", () => {
    const [month, day] = settings.planting.split("-").map(Number);
    expect(isRealDate(2001, month, day)).toBe(true);
    expect(seasonDays(settings)).toBeLessThan(366);
    const lastDay = new Date(Date.UTC(2001, month - 1, day + seasonDays(settings) - 1));
    expect(lastDay.getUTCFullYear()).toBe(name === "winter-wheat" ? 2002 : 2001);
  });

  test("has roots that grow", () => {
    expect(amount(settings.roots.initial, "mm")).toBeLessThan(amount(settings.roots.maximum, "mm"));
  });

  test.each(["alfalfa", "grass"])("peaks in mid-season on %s reference", (reference) => {
    expect(kcb[reference].mid).toBeGreaterThan(Math.max(kcb[reference].initial, kcb[reference].end));
  });
});

test("the climate adjustment raises high coefficients only", () => {
  // By hand: 1.15 + (0.04 * 0.5 + 0.004 * 25) * (2/3)^0.3 = 1.256, and 1.256 / 1.3 = 0.966.
  expect(CROPS.corn.kcb).toEqual({
    grass: { initial: 0.15, mid: 1.26, end: 0.15 },
    alfalfa: { initial: 0.12, mid: 0.97, end: 0.12 },
  });
});

// Peaks of the alfalfa-based Idaho curves in the Bureau of Reclamation's ET Demands (CropCoefs_etr.txt).
// They are independent of ours, so the gap is the disagreement between sources; it is widest for potato.
test.each([
  ["spring-wheat", 1.03],
  ["winter-wheat", 1.03],
  ["corn", 0.96],
  ["potato", 0.77],
  ["sugar-beet", 1.03],
  ["dry-bean", 0.95],
  ["soybean", 0.95],
  ["cotton", 0.94],
  ["pasture", 0.8],
])("%s on alfalfa reference peaks within 0.15 of Idaho's %d", (name, peak) => {
  expectWithin(CROPS[name].kcb.alfalfa.mid, [peak - 0.15, peak + 0.15]);
});

test("pasture starts with nearly all its roots", () => {
  const { initial, maximum } = CROPS.pasture.settings.roots;
  expect(amount(initial, "mm") / amount(maximum, "mm")).toBeGreaterThan(0.9);
});

test("the pivot keeps up with 8 mm a day, in passes of 10 to 50 mm", () => {
  const { radius, flow, rotation } = SYSTEMS.pivot.settings;
  const mmPerDay = (amount(flow, "L/s") * 86_400) / (Math.PI * amount(radius, "m") * amount(radius, "m"));
  expectWithin(mmPerDay, [8, 12]);
  expect(mmPerDay * amount(rotation.min, "d")).toBeLessThan(10);
  expect(mmPerDay * amount(rotation.max, "d")).toBeGreaterThan(50);
});

describe.each(["wheel-line", "hand-line", "solid-set"])("%s", (name) => {
  const { settings, sources } = SYSTEMS[name];

  test("keeps up with 8 mm a day even at its shortest set", () => {
    const setDays = amount(settings.set_times.min, "d");
    const passDays = settings.sets * (setDays + amount(settings.move_time, "d"));
    expect((amount(settings.rate, "mm/d") * setDays) / passDays).toBeGreaterThan(8);
  });

  test("applies what its nozzle discharges over the stated spacing", () => {
    // Orifice flow, with a discharge coefficient of 0.97.
    const diameter = amount(settings.spray_loss.nozzle, "m");
    const speed = Math.sqrt(2 * amount(settings.spray_loss.pressure, "kPa"));
    const litersPerHour = 0.97 * (Math.PI / 4) * diameter * diameter * speed * 3.6e6;
    const [along, between] = sources.rate.match(/\d+/g).map((feet) => convert(Number(feet), "ft", "m"));
    expect(amount(settings.rate, "mm/h")).toBeCloseTo(litersPerHour / (along * between), 1);
  });
});

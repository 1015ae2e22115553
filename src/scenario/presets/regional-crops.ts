/** Mean coefficients measured in one region, each on its own reference ET. */

import { tidy } from "../../math/numbers.js";
import { byStage, CROPS, type CropPreset } from "./crops.js";

const ESTIMATE = "Our estimate";
const FORAGE_KY = "Our estimate: yield in proportion to ET";
const roots = (initialMm: number, maximumMm = initialMm) => ({
  initial: `${initialMm} mm`,
  maximum: `${maximumMm} mm`,
});

/** The lengths of the stages, from the heat sums at which they end. */
const heatStages = (...ends: number[]) => byStage(ends.map((end, i) => `${tidy(end - (ends[i - 1] ?? 0))} Cd`));

const COLORADO_REFERENCE = { surface: "alfalfa", method: "asce-hourly" };
const COLORADO_SOURCES = {
  planting: ESTIMATE,
  reference: "Gleason (2013)",
  p: "Our estimate. Gleason (2013) has stress begin at the MAD",
};

const COLORADO: Record<string, CropPreset> = {
  "colorado-corn": {
    settings: {
      planting: "05-15",
      degree_days: { method: "plain", base: "10 C", ...heatStages(...[0.2, 0.4, 0.7, 1].map((share) => share * 1389)) },
      kc: { initial: 0.25, mid: 1, end: 0.3 },
      reference: COLORADO_REFERENCE,
      roots: { ...roots(152.4, 1050), growth: "linear" },
      p: "50%",
    },
    ky: CROPS.corn.ky,
    stageKy: CROPS.corn.stageKy,
    fromEmergence: true,
    sources: {
      ...COLORADO_SOURCES,
      degree_days: "Gleason (2013), Eq. 6 and Table 1-3: 20, 40, 70 and 100% of 1389 Cd",
      kc: "Gleason (2013), Table 1-3, as tested at Greeley",
      roots: "Gleason (2013), Eq. 7, to the depth of the Greeley trial",
      ky: CROPS.corn.sources.ky,
      stage_ky: "As the preset corn",
    },
  },
  "colorado-alfalfa": {
    settings: {
      planting: "04-01",
      harvest: "10-05",
      degree_days: { method: "plain", base: "5 C", ...heatStages(10.9, 96.77, 129.09, 543.84) },
      kc: { initial: 0.497, mid: 0.919, end: 0.864 },
      regrowth: [
        { kc: { initial: 0.377, mid: 1.074, end: 0.994 }, degree_days: heatStages(0.004, 179.53, 605.05, 708.49) },
      ],
      reference: COLORADO_REFERENCE,
      roots: roots(2300),
      p: "50%",
    },
    ky: 1,
    management: { cycles: ["50%", "50%", "40%", "50%"].map((mad) => ({ mad })) },
    sources: {
      ...COLORADO_SOURCES,
      management:
        "Worked out for cycles 2 and 3 from the allowed deficits of Gleason (2013). Our estimate for the others",
      harvest: ESTIMATE,
      degree_days: "Gleason (2013), Table 1-4",
      "degree_days.base": "Our estimate: the usual base for alfalfa, as the source gives none",
      kc: "Gleason (2013), Table 1-4, before recalibration",
      regrowth: "Gleason (2013), Table 1-4, before recalibration",
      roots: "Gleason (2013), the lysimeters at Rocky Ford",
      ky: FORAGE_KY,
    },
  },
};

const VICTORIA_PASTURE: CropPreset = {
  settings: {
    planting: "08-15",
    harvest: "05-15",
    curve: [
      { date: "08-15", kc: 1 },
      { date: "10-01", kc: 0.86 },
      { date: "11-01", kc: 0.75 },
      { date: "12-01", kc: 0.72 },
      { date: "03-01", kc: 0.75 },
      { date: "04-01", kc: 0.86 },
      { date: "05-01", kc: 1 },
    ],
    interpolation: "step",
    reference: { surface: "pan" },
    roots: roots(400),
    p: "0%",
  },
  ky: 1,
  management: { mad: "35%" },
  sources: {
    management: "Azhar (2001), the season plan for Tongala",
    planting: "Azhar (2001), the irrigation season",
    harvest: "Azhar (2001), the irrigation season",
    curve: "Azhar (2001), Fig. C.6",
    interpolation: "Azhar (2001), Fig. C.6",
    reference: "Azhar (2001): a Class A pan",
    roots: "Azhar (2001), the pasture at Tongala",
    p: "Azhar (2001): ET falls as soon as the soil is below field capacity",
    ky: FORAGE_KY,
  },
};

const STEGMAN = "Stegman et al. (1977)";
const TURNS_UP = "Worked out: to the last low point of the quartic, which then turns up";
const FALLS_BACK = "Worked out: until the quartic is back at its value at emergence";

type Quartic = [like: string, planting: string, polynomial: number[], lastDay: number, why: string];

const NORTH_DAKOTA: Quartic[] = [
  ["sugar-beet", "05-20", [0.181658864, 7.3395297e-3, 3.288714e-4, -4.8427e-6, 1.75e-8], 127, TURNS_UP],
  ["corn", "05-20", [0.1814466119, -1.877271e-4, 7.004694e-4, -9.3707e-6, 3.12e-8], 138, FALLS_BACK],
  ["spring-wheat", "05-05", [0.0697219372, 2.06960961e-2, 6.341268e-4, -1.80227e-5, 1.006e-7], 96, TURNS_UP],
  ["soybean", "05-28", [0.17471838, 3.1039866e-3, 5.743438e-4, -7.7158e-6, 2.33e-8], 124, FALLS_BACK],
  ["potato", "05-28", [0.1473667026, 1.730543e-2, 3.147318e-4, -8.0408e-6, 3.72e-8], 118, TURNS_UP],
];

function northDakota([like, planting, polynomial, lastDay, why]: Quartic): CropPreset {
  const { settings, ky, stageKy, stressGroup, sources } = CROPS[like];
  const borrowed = `As the preset ${like}`;
  return {
    settings: {
      planting,
      kc: { polynomial, valid: { from: "0 d", to: `${lastDay} d` } },
      reference: { surface: "alfalfa", method: "jensen-haise" },
      roots: settings.roots,
      p: settings.p,
      adjust_p: true,
    },
    ky,
    stageKy,
    stressGroup,
    fromEmergence: true,
    conversion: {
      from: "jensen-haise",
      to: ["kimberly-penman", "asce", "asce-hourly"],
      ratio: 1.105,
      because: `${STEGMAN} found a modified Penman equation 10.5% above Jensen-Haise at Carrington`,
    },
    sources: {
      planting: ESTIMATE,
      "kc.polynomial": STEGMAN,
      "kc.valid": why,
      reference: STEGMAN,
      roots: borrowed,
      p: borrowed,
      adjust_p: borrowed,
      stress_group: borrowed,
      ky: sources.ky,
      stage_ky: borrowed,
    },
  };
}

function northDakotaAlfalfa(): CropPreset {
  const polynomial = [0.4507644773, 3.79602537e-2, -7.612063e-4, 6.1893e-6, -1.76e-8];
  const why = "Our estimate: to 30 September, after which the quartic plunges";
  const { fromEmergence: _, ...preset } = northDakota(["pasture", "05-01", polynomial, 152, why]);
  return {
    ...preset,
    settings: { ...preset.settings, roots: roots(1220), cut_recovery: { from: 0.6, over: "18 d" } },
    sources: {
      ...preset.sources,
      planting: `${STEGMAN}: the curve counts from 1 May`,
      roots: `Our estimate: the 48 in that ${STEGMAN} measured`,
      cut_recovery: `${STEGMAN}: about 0.6, and 15-20 days`,
    },
  };
}

/** From a quadratic in the week w after 1 April to one in days t. Week 1 has its middle on day 3, so w = (t + 4) / 7. */
function poplar(a: number, b: number, c: number): CropPreset {
  return {
    settings: {
      planting: "04-01",
      kc: {
        polynomial: [a + (4 * b) / 7 + (16 * c) / 49, b / 7 + (8 * c) / 49, c / 49].map(tidy),
        valid: { from: "3 d", to: "206 d" },
      },
      reference: { surface: "alfalfa", method: "kimberly-penman" },
      roots: roots(1524),
      p: "50%",
    },
    ky: 1,
    sources: {
      planting: "Gochis (1998): the curve counts from 1 April",
      "kc.polynomial":
        "Gochis (1998), Figs. 4.3.2-4.3.4, from weeks to days. The last term of years 1 and 3 is illegible, and is inferred from Table 4.3.1",
      "kc.valid": "Gochis (1998): the middles of weeks 1 and 30",
      reference: "Gochis (1998)",
      roots: "Our estimate: the 5 ft that Gochis (1998) measured",
      p: ESTIMATE,
      ky: FORAGE_KY,
    },
  };
}

export const REGIONAL_CROPS: Record<string, CropPreset> = {
  ...COLORADO,
  "victoria-pasture": VICTORIA_PASTURE,
  ...Object.fromEntries(NORTH_DAKOTA.map((quartic) => [`north-dakota-${quartic[0]}`, northDakota(quartic)])),
  "north-dakota-alfalfa": northDakotaAlfalfa(),
  "hybrid-poplar-year-1": poplar(0.10752399, 0.031607922, -0.000743),
  "hybrid-poplar-year-2": poplar(0.22882615, 0.027092706, -0.00042699031),
  "hybrid-poplar-year-3": poplar(0.072204677, 0.063075833, -0.001457),
};

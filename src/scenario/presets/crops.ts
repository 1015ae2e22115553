import { power, total } from "../../math/numbers.js";
import type { Preset } from "./preset.js";

interface BasalCoefficients {
  initial: number;
  mid: number;
  end: number;
}

type ByStage = [initial: number, development: number, mid: number, late: number];

export interface CropPreset extends Preset {
  /** A set for each reference, unless the settings hold a curve made for one. */
  kcb?: Record<"alfalfa" | "grass", BasalCoefficients>;
  ky: number;
  stageKy?: Record<"initial" | "development" | "mid" | "late", number>;
  /** Its group in the thesis's table, which version 1 of a scenario takes in place of the settings' p. */
  stressGroup?: number;
  /** The MAD that its source irrigates at. */
  management?: { mad: string } | { cycles: { mad: string }[] };
  /** Whether its curve counts from emergence. */
  fromEmergence?: boolean;
  /** The source's ratio of ET by other methods to ET by the curve's own. */
  conversion?: { from: string; to: string[]; ratio: number; because: string };
}

interface Crop {
  planting: string;
  stageDays: ByStage;
  /** As FAO-56 Table 17 has them: on grass reference, in a sub-humid climate. */
  tabulatedKcb: BasalCoefficients;
  heightM: number;
  rootsCm: [initial: number, maximum: number];
  /** At an ET of 5 mm/d. */
  pPercent: number;
  stressGroup: number;
  ky: number;
  /** Without it, ky is shared among the stages. */
  stageKy?: ByStage;
  sources: Preset["sources"];
}

/**
 * A breezy summer in the irrigated western US. From June to August, Crane (Oregon) and Maricopa (Arizona) each average
 * 2.1 m/s at 2 m, with 23% and 15% minimum humidity. That wind would lower a coefficient by 0.014 at most.
 */
const WIND_M_S = 2.5;
const MINIMUM_HUMIDITY_PERCENT = 20;
const ALFALFA_TO_GRASS_ET = 1.3;

const SOURCES = {
  planting: "Our estimate for the western US",
  height: "FAO-56 Table 12, second-hand; the middle where it gives a range",
  "roots.initial": "Our estimate",
  "roots.maximum": "FAO-56 Table 22, second-hand, middle of the range",
  p: "FAO-56 Table 22, second-hand",
  adjust_p: "FAO-56, under Table 22",
  stress_group: "FAO-33 crop groups, second-hand",
  "kcb.grass": `FAO-56 Table 17, second-hand (the middle where it gives a range), adjusted by its Eq. 70 to ${WIND_M_S} m/s of wind and ${MINIMUM_HUMIDITY_PERCENT}% minimum humidity`,
  "kcb.alfalfa": `Our estimate: the grass coefficients divided by ${ALFALFA_TO_GRASS_ET}, the ratio of alfalfa to grass reference ET from April to September at Crane, Oregon`,
  ky: "FAO-33 seasonal factor, second-hand",
  stage_ky:
    "FAO-33 Table 24, second-hand. Our mapping: its vegetative period is the development stage, flowering is mid-season, and the next period that it lists is the late stage",
};

const SHARED_KY = "Our estimate, as FAO-33 has none: the seasonal ky, shared among the stages by their sums of Kcb";

const table11 = (region: string) => `FAO-56 Table 11 (${region}), second-hand`;
const hundredths = (value: number) => Math.round(value * 100) / 100;

/** FAO-56 Eq. 70, which leaves coefficients under 0.45 alone. Height in m. */
function inDryClimate(kcb: number, heightM: number): number {
  if (kcb < 0.45) return kcb;
  return kcb + (0.04 * (WIND_M_S - 2) - 0.004 * (MINIMUM_HUMIDITY_PERCENT - 45)) * power(heightM / 3, 0.3);
}

/** Coefficients on a reference whose ET is `ratioToGrass` times that of grass. */
function onReference({ tabulatedKcb, heightM }: Crop, ratioToGrass: number): BasalCoefficients {
  return {
    initial: hundredths(tabulatedKcb.initial / ratioToGrass),
    mid: hundredths(inDryClimate(tabulatedKcb.mid, heightM) / ratioToGrass),
    end: hundredths(inDryClimate(tabulatedKcb.end, heightM) / ratioToGrass),
  };
}

/** So that an even deficit costs about as much by stages as it does by the season. */
function sharedAmongStages({ ky, stageDays, tabulatedKcb: { initial, mid, end } }: Crop): number[] {
  const sums = [initial, (initial + mid) / 2, mid, (mid + end) / 2].map((kcb, stage) => kcb * stageDays[stage]);
  return sums.map((sum) => hundredths((ky * sum) / total(sums)));
}

export const byStage = <Value>([initial, development, mid, late]: Value[]) => ({ initial, development, mid, late });

function crop(figures: Crop): CropPreset {
  return {
    settings: {
      planting: figures.planting,
      stages: byStage(figures.stageDays.map((days) => `${days} d`)),
      height: `${figures.heightM} m`,
      roots: { initial: `${figures.rootsCm[0]} cm`, maximum: `${figures.rootsCm[1]} cm` },
      p: `${figures.pPercent}%`,
      adjust_p: true,
    },
    kcb: { alfalfa: onReference(figures, ALFALFA_TO_GRASS_ET), grass: onReference(figures, 1) },
    ky: figures.ky,
    stageKy: byStage(figures.stageKy ?? sharedAmongStages(figures)),
    stressGroup: figures.stressGroup,
    sources: { ...SOURCES, ...(!figures.stageKy && { stage_ky: SHARED_KY }), ...figures.sources },
  };
}

export const CROPS: Record<string, CropPreset> = {
  "spring-wheat": crop({
    planting: "04-10",
    stageDays: [20, 25, 60, 30],
    tabulatedKcb: { initial: 0.15, mid: 1.1, end: 0.15 },
    heightM: 1,
    rootsCm: [20, 125],
    pPercent: 55,
    stressGroup: 3,
    ky: 1.15,
    stageKy: [0, 0.2, 0.65, 0.55],
    sources: { stages: table11("35-45° latitude") },
  }),
  "winter-wheat": crop({
    planting: "10-01",
    stageDays: [160, 65, 50, 30],
    tabulatedKcb: { initial: 0.15, mid: 1.1, end: 0.15 },
    heightM: 1,
    rootsCm: [20, 165],
    pPercent: 55,
    stressGroup: 3,
    ky: 1.05,
    stageKy: [0, 0.2, 0.6, 0.5],
    sources: {
      stages: "Our estimate: the 335 days of FAO-56 Table 11 (Idaho), shortened for a harvest in early August",
    },
  }),
  corn: crop({
    planting: "04-25",
    stageDays: [30, 40, 50, 50],
    tabulatedKcb: { initial: 0.15, mid: 1.15, end: 0.15 },
    heightM: 2,
    rootsCm: [20, 135],
    pPercent: 55,
    stressGroup: 4,
    ky: 1.25,
    stageKy: [0, 0.4, 1.5, 0.5],
    sources: { stages: table11("Idaho") },
  }),
  potato: crop({
    planting: "04-20",
    stageDays: [45, 30, 70, 20],
    tabulatedKcb: { initial: 0.15, mid: 1.1, end: 0.65 },
    heightM: 0.6,
    rootsCm: [20, 50],
    pPercent: 35,
    stressGroup: 1,
    ky: 1.1,
    stageKy: [0.45, 0.8, 0.7, 0.2],
    sources: {
      stages: table11("Idaho"),
      stage_ky: "FAO-33 Table 24, second-hand: its early and late vegetative periods, yield formation and ripening",
    },
  }),
  "sugar-beet": crop({
    planting: "04-15",
    stageDays: [50, 40, 50, 40],
    tabulatedKcb: { initial: 0.15, mid: 1.15, end: 0.5 },
    heightM: 0.5,
    rootsCm: [20, 95],
    pPercent: 55,
    stressGroup: 4,
    ky: 1,
    sources: { stages: table11("Idaho") },
  }),
  "dry-bean": crop({
    planting: "06-01",
    stageDays: [25, 25, 30, 20],
    tabulatedKcb: { initial: 0.15, mid: 1.1, end: 0.25 },
    heightM: 0.4,
    rootsCm: [20, 75],
    pPercent: 45,
    stressGroup: 3,
    ky: 1.15,
    stageKy: [0, 0.2, 1.1, 0.75],
    sources: { stages: table11("Idaho") },
  }),
  soybean: crop({
    planting: "05-15",
    stageDays: [20, 35, 60, 25],
    tabulatedKcb: { initial: 0.15, mid: 1.1, end: 0.3 },
    heightM: 0.75,
    rootsCm: [20, 95],
    pPercent: 50,
    stressGroup: 4,
    ky: 0.85,
    stageKy: [0, 0.2, 0.8, 1],
    sources: { stages: table11("central US") },
  }),
  cotton: crop({
    planting: "04-20",
    stageDays: [30, 50, 55, 45],
    tabulatedKcb: { initial: 0.15, mid: 1.12, end: 0.45 },
    heightM: 1.35,
    rootsCm: [20, 135],
    pPercent: 65,
    stressGroup: 4,
    ky: 0.85,
    stageKy: [0, 0.2, 0.5, 0.25],
    sources: { stages: table11("Texas") },
  }),
  pasture: crop({
    planting: "04-10",
    stageDays: [10, 20, 130, 30],
    tabulatedKcb: { initial: 0.3, mid: 0.9, end: 0.8 },
    heightM: 0.22,
    rootsCm: [95, 100],
    pPercent: 60,
    stressGroup: 3,
    ky: 1,
    sources: {
      planting: "Our estimate of spring green-up, for an established stand under rotated grazing",
      stages: table11("grass pasture"),
      "stages.mid": "Our estimate",
      "stages.late": "Our estimate",
      stress_group: "Our estimate: as alfalfa in FAO-33",
      ky: "Our estimate: forage in proportion to ET",
    },
  }),
};

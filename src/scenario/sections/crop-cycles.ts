/** A crop's curves and stages: the first cycle, and the regrowth after each cut. */

import { type Crop, type Curve, type Cycle, STAGE_NAMES, type Stages } from "../../model/crop/crop.js";
import { LONGEST_SEASON_DAYS, totalOf } from "../../model/crop/span.js";
import { type Findings, needed } from "../findings.js";
import type { CropSettings } from "./crop.js";
import { checkRise, neededCoefficient, toCurve } from "./crop-coefficients.js";
import type { DatedValues } from "./crop-curve.js";

/** What the crop's files and lists hold. */
export interface CropTables {
  dated?: DatedValues;
  agrimet?: number[];
}

type Timing = { stages?: Stages; degree_days?: Partial<Stages> };

function stagesOf({ stages, degree_days: heat }: Timing, path: string, found: Findings): Stages | undefined {
  if (stages && totalOf(stages) > LONGEST_SEASON_DAYS)
    found.error(`${path}.stages`, `add up to ${totalOf(stages)} d. Shorten them to at most ${LONGEST_SEASON_DAYS} d.`);
  if (!heat || STAGE_NAMES.every((stage) => heat[stage] === undefined)) return stages;
  const [initial, development, mid, late] = STAGE_NAMES.map((stage) =>
    needed(heat[stage], `${path}.degree_days.${stage}`, "Give the stage's length, such as 300 Cd.", found),
  );
  return { initial, development, mid, late };
}

const countsHeat = ({ curve, stages }: Cycle) => stages !== undefined || (curve.shape === "polynomial" && curve.inHeat);

function checkTiming(cycle: Cycle, { degree_days: heat }: CropSettings, path: string, found: Findings): void {
  const { curve, stages } = cycle;
  if (curve.shape === "polynomial" && curve.inHeat)
    needed(heat, "crop.degree_days", "A polynomial in degree days needs their base, as in {base: 10 C}.", found);
  if (curve.shape !== "stages" || stages) return;
  if (heat) found.error(`${path}.degree_days`, "has no stages. Give initial, development, mid and late.");
  else needed(stages, `${path}.stages`, "Give initial, development, mid and late in days, or a preset.", found);
}

/** A curve of cover needs the initial and mid-season Kcb. One of Kcb can use the first, and one of Kc neither. */
function datedCurve(settings: CropSettings, { of, points }: DatedValues, found: Findings): Curve {
  const { kc, kcb = {}, preset } = settings;
  const rival = kc ? "kc" : kcb.polynomial || kcb.valid || kcb.agrimet ? "kcb" : undefined;
  if (rival) found.error(`crop.${rival}`, "and crop.curve both give the coefficient. Keep one of them.");
  if (of === "kc" && settings.kcb && !preset) found.unused("crop.kcb", "beside a curve of Kc");
  if (of === "kcb" && kcb.mid !== undefined && !preset) found.unused("crop.kcb.mid", "beside a curve of Kcb");
  const curve = { shape: "dated", points, steps: settings.interpolation === "step" } as const;
  if (of !== "cover") return curve;
  const [initial, mid] = (["initial", "mid"] as const).map((key) =>
    neededCoefficient(kcb[key], `crop.kcb.${key}`, found),
  );
  checkRise({ initial, mid }, "crop.kcb", found);
  return { ...curve, ofCover: { initial, mid } };
}

/** What a cycle leaves out is as in the one before. */
function toRegrowth(settings: CropSettings, first: Cycle, key: "kc" | "kcb", found: Findings): Cycle[] {
  const other = key === "kc" ? "kcb" : "kc";
  const [unit, otherUnit] = settings.degree_days ? ["degree_days", "stages"] : ["stages", "degree_days"];
  let before = first;
  return (settings.regrowth ?? []).map((given, index) => {
    const path = `crop.regrowth.${index}`;
    if (other in given)
      found.error(`${path}.${other}`, `does not go with the first cycle's ${key}. Give ${key} here too.`);
    if (otherUnit in given)
      found.error(`${path}.${otherUnit}`, `is not how the first cycle counts. Give ${unit} here.`);
    const own = given[key] && toCurve(given[key], `${path}.${key}`, found);
    before = { curve: own ?? before.curve, stages: stagesOf(given, path, found) ?? before.stages };
    checkTiming(before, settings, path, found);
    return before;
  });
}

type Cycles = Pick<Crop, "coefficient" | "curve" | "stages" | "cuts" | "regrowth" | "cutRecovery">;

export function toCycles(settings: CropSettings, { dated, agrimet }: CropTables, found: Findings): Cycles | undefined {
  const { cuts = [], cut_recovery: recovery, harvest } = settings;
  const key = (dated ? dated.of === "kc" : settings.kc) ? "kc" : "kcb";
  const given = settings[key];
  if (!dated) needed(given, "crop.kcb", "Give basal coefficients, mean ones as crop.kc, or a preset.", found);
  const curve = dated ? datedCurve(settings, dated, found) : given && toCurve(given, `crop.${key}`, found, agrimet);
  const stages = stagesOf(settings, "crop", found);
  if (!curve) return undefined;

  const first = { curve, stages };
  checkTiming(first, settings, "crop", found);
  const regrowth = toRegrowth(settings, first, key, found);
  if (settings.degree_days && curve.shape !== "stages" && ![first, ...regrowth].some(countsHeat))
    found.error(
      "crop.degree_days",
      "has no stages, and no polynomial is in degree days. Give its stages, or remove it.",
    );
  if (settings.regrowth || recovery)
    needed(settings.cuts, "crop.cuts", "List the dates, as in [06-05, 07-10], or write [] for none.", found);
  if (settings.cuts || curve.shape === "agrimet" || (curve.shape === "dated" && !stages)) {
    if (curve.shape !== "polynomial" || !recovery)
      needed(harvest, "crop.harvest", "Give the season's last day.", found);
  }
  const byDate = curve.shape === "dated" || curve.shape === "agrimet";
  return {
    ...first,
    coefficient: key === "kc" ? "mean" : "basal",
    cuts,
    regrowth: regrowth.length > 0 || recovery || byDate ? regrowth : [first],
    cutRecovery: recovery && { from: recovery.from, days: recovery.over },
  };
}

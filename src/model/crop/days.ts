import type { Weather } from "../weather.js";
import type { Crop, Roots, Stages } from "./crop.js";
import { elapsed, stagesOfCurve, stretchesOf, valuesOf } from "./curve.js";
import {
  adjustedStressThreshold,
  basalCoefficientFromCover,
  coverFraction,
  growth,
  maximumCoefficient,
  recovering,
  rootDepthAt,
  rootDepthBorgGrimes,
  stageOf,
  standardMaximumCoefficient,
  stressThresholdOfGroup,
} from "./equations.js";
import { develop } from "./span.js";

/** The weather and the unstressed crop on one day: all that no strategy can change. */
export interface Day {
  /** 0 on the planting date. */
  index: number;
  /** The day number. */
  date: number;
  referenceEtMm: number;
  rainMm: number;
  windMetersPerSecond: number;
  /** 0 to 3: initial, development, mid or late. */
  stage: number;
  /** The cuts made before this day: 0 in the first growth of a forage, and in any other crop. */
  cycle: number;
  /** With a mean coefficient, both are the whole Kc, which leaves nothing for soil evaporation; and cover is 0. */
  kcb: number;
  kcMax: number;
  /** Tp = ETref Kcb, what the unstressed crop transpires. */
  potentialMm: number;
  cover: number;
  rootDepthMm: number;
  stressThreshold: number;
}

/** A mean coefficient leaves no room under Kcmax, and so no evaporation of its own. A fallow always has some. */
export const evaporates = ({ kcb, kcMax }: Day): boolean => kcMax > kcb;

export interface CropSeason {
  days: Day[];
  mature: boolean;
}

/** Where the sources of the soil models differ about the crop above them. */
export interface CropConventions {
  rootDepthMm(age: number, crop: { stages: Stages; roots: Roots }): number;
  kcMax(crop: Crop): typeof maximumCoefficient;
}

export const ROOT_GROWTH: Record<NonNullable<Roots["growth"]>, CropConventions["rootDepthMm"]> = {
  linear: (age, { stages, roots }) => rootDepthAt(age / (stages.initial + stages.development), roots),
  sigmoid: (age, { stages, roots }) => rootDepthBorgGrimes(age, stages.initial + stages.development, roots),
  "with-canopy": (age, { stages, roots }) => rootDepthAt(growth(age, stages), roots),
};

export const THESIS_CROP: CropConventions = {
  rootDepthMm: ROOT_GROWTH.sigmoid,
  kcMax: ({ kcMaxForm }) => (kcMaxForm === "thesis" ? maximumCoefficient : standardMaximumCoefficient),
};

/** As in pyfao56: roots follow Kcb, and a wet soil cannot outdo alfalfa. */
export const FAO56_CROP: CropConventions = {
  rootDepthMm: ROOT_GROWTH["with-canopy"],
  kcMax: () => standardMaximumCoefficient,
};

export function cropSeason(crop: Crop, weather: Weather, year: number, conventions: CropConventions): CropSeason {
  const season = develop(crop, weather, year);
  const { roots, cutRecovery, referenceRatio } = crop;
  const mean = crop.coefficient === "mean";
  const stretches = stretchesOf(crop, season).map((stretch) => {
    const values = valuesOf(stretch, season);
    const stages = stretch.stages ?? stagesOfCurve(values.slice(stretch.start - stretch.indexes[0]));
    return { ...stretch, values, stages, ageOn: (index: number) => elapsed(stretch, season, index, !stretch.stages) };
  });
  // Roots follow the first growth, and a cut does not shorten them.
  const [first] = stretches;
  const rooted = { stages: first.stages, roots };
  const rootDepthMm = roots.growth ? ROOT_GROWTH[roots.growth] : conventions.rootDepthMm;
  const kcMaxOf = conventions.kcMax(crop);
  const bareKcb = (crop.bareKcb ?? Math.min(...stretches.flatMap(({ values }) => values))) / referenceRatio;

  const days = stretches.flatMap(({ curve, stages, indexes, values, ageOn }) =>
    indexes.map((index, day): Day => {
      const date = season.first + index;
      const row = date - weather.firstDay;
      const referenceEtMm = weather.referenceEtMm[row];
      const air = {
        windMetersPerSecond: weather.windMetersPerSecond[row],
        minimumHumidityPercent: weather.minimumHumidityPercent[row],
      };
      const age = ageOn(index);
      const cycle = season.cuts.findLastIndex((cut) => cut < index) + 1;
      const heightM = crop.initialHeightM + growth(age, stages) * (crop.heightM - crop.initialHeightM);
      const ofCover = curve.shape === "dated" ? curve.ofCover : undefined;
      const uncut = ofCover ? basalCoefficientFromCover(values[day], heightM, ofCover) : values[day];
      const onCurve =
        cutRecovery && cycle > 0 ? recovering(uncut, index - season.cuts[cycle - 1] - 1, cutRecovery) : uncut;
      const kcb = onCurve / referenceRatio;
      const kcMax = mean ? kcb : kcMaxOf(kcb, heightM, air, weather.reference);
      return {
        index,
        date,
        referenceEtMm,
        rainMm: weather.rainMm[row],
        windMetersPerSecond: air.windMetersPerSecond,
        stage: stageOf(age, stages),
        cycle,
        kcb,
        kcMax,
        potentialMm: referenceEtMm * kcb,
        cover: mean ? 0 : Math.min(0.99, ofCover ? values[day] : coverFraction(kcb, bareKcb, kcMax, heightM)),
        rootDepthMm: rootDepthMm(first.ageOn(index), rooted),
        stressThreshold: stressThreshold(crop.stress, kcMax * referenceEtMm),
      };
    }),
  );
  return { days, mature: season.mature };
}

function stressThreshold(stress: Crop["stress"], maximumEtMm: number): number {
  if ("group" in stress) return stressThresholdOfGroup(stress.group, maximumEtMm);
  return stress.adjusted ? adjustedStressThreshold(stress.p, maximumEtMm) : stress.p;
}

/** Tp [mm] over some days. */
export function potentialTranspiration(days: readonly Day[]): number {
  let sum = 0;
  for (const day of days) sum += day.potentialMm;
  return sum;
}

/** With no crop height, Kcmax does not depend on the air (FAO-56 Eq. 72). */
const ANY_AIR = { windMetersPerSecond: 2, minimumHumidityPercent: 45 };

/** Bare soil from one harvest to the next planting. Rain wets the seedbed first, and drains from it to the soil below. */
export function fallowDays(
  crop: Crop,
  surfaceLayerMm: number,
  weather: Weather,
  conventions: CropConventions,
  [harvest, planting]: [Day, Day],
): Day[] {
  const bare = {
    ...planting,
    windMetersPerSecond: ANY_AIR.windMetersPerSecond,
    kcb: 0,
    kcMax: conventions.kcMax(crop)(0, 0, ANY_AIR, weather.reference),
    potentialMm: 0,
    cover: 0,
    rootDepthMm: Math.max(crop.roots.initialMm, surfaceLayerMm),
  };
  return Array.from({ length: planting.date - harvest.date - 1 }, (_, index) => {
    const date = harvest.date + 1 + index;
    const row = date - weather.firstDay;
    return { ...bare, index, date, referenceEtMm: weather.referenceEtMm[row], rainMm: weather.rainMm[row] };
  });
}

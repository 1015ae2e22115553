/** From readings as written to layers of soil on a day. */

import { mean, sum } from "simple-statistics";
import { isoDate, type Span } from "../../math/calendar.js";
import { groupBy } from "../../math/group-by.js";
import { tidy } from "../../math/numbers.js";
import type { Soil } from "../../model/field/field.js";
import { horizonsOf } from "../../model/field/horizons.js";
import type { ProbeReading } from "../../tables/probe-readings.js";
import type { Measured, Visit } from "./correction.js";
import { type Until, within } from "./entries.js";
import type { Entry, Question } from "./inputs.js";

/** Our own figures: a sensor's usual error, and the porosity of a soil whose saturation is not given. */
const SENSOR_ERROR = 0.03;
const USUAL_POROSITY = 0.55;
/** Our own figure too: down to here, sun and wind can dry a soil to almost nothing. */
const SURFACE_MM = 200;

type Dated = Entry<ProbeReading> & { day: number };

/** A sensor speaks for the soil halfway to its neighbors, and the deepest as far below it as above. */
function aroundSensor(depthMm: number, depths: readonly number[]): Measured {
  const above = depths.findLast((other) => other < depthMm);
  const below = depths.find((other) => other > depthMm);
  const topMm = above === undefined ? 0 : (above + depthMm) / 2;
  return { topMm, bottomMm: below === undefined ? 2 * depthMm - topMm : (depthMm + below) / 2, sensorMm: depthMm };
}

/** Or what is wrong with the reading. */
function layerOf({ setup }: Question, reading: Dated, depths: readonly number[]): Measured | string {
  const { depth, top, bottom, horizon, theta, depletion } = reading;
  if ((theta === undefined) === (depletion === undefined)) return "needs theta or depletion. Give one of the two";
  if ([depth, top ?? bottom, horizon].filter((place) => place !== undefined).length > 1)
    return "has more than one of depth, layer and horizon. Keep one";
  if (depth !== undefined)
    return depth > 0 ? aroundSensor(depth, depths) : "is at depth 0. Give the sensor's depth, or a top and a bottom";
  if (horizon !== undefined) {
    const horizons = horizonsOf(setup.field.soils[0]);
    if (!horizons[horizon - 1]) return `is of horizon ${horizon}. Number the soil's from 1 to ${horizons.length}`;
    return { topMm: horizons[horizon - 2]?.bottomMm ?? 0, bottomMm: horizons[horizon - 1].bottomMm };
  }
  if (top === undefined && bottom === undefined) return { topMm: 0 };
  return (top ?? 0) < (bottom ?? 0) ? { topMm: top ?? 0, bottomMm: bottom } : "needs a bottom below its top. Give one";
}

/** Those that a layer reaches, with the thickness of each in it. The last goes on below the soil. */
function horizonsIn(soil: Soil, { topMm, bottomMm = Number.POSITIVE_INFINITY }: Measured) {
  return horizonsOf(soil)
    .map((horizon, h, all) => ({
      ...horizon,
      partMm: Math.min(bottomMm, all[h + 1] ? horizon.bottomMm : bottomMm) - Math.max(topMm, all[h - 1]?.bottomMm ?? 0),
      // Evaporation dries a soil to half its wilting point (FAO-56, equation 73), and roots less.
      airDry: (horizon.fieldCapacity - horizon.awhc) / 2,
    }))
    .filter(({ partMm }) => partMm > 0);
}

/** The most that any of the field's soils can hold in a layer. */
function saturationOf({ setup }: Question, layer: Measured): number {
  const horizons = setup.field.soils.flatMap((soil) => horizonsIn(soil, layer));
  return Math.max(
    ...horizons.map(({ saturation, fieldCapacity }) => saturation ?? Math.max(USUAL_POROSITY, fieldCapacity + 0.1)),
  );
}

const soilDepthOf = ({ setup }: Question) => Math.max(...setup.field.soils.map(({ depthMm }) => depthMm.mean));

/** Why no soil of the field could give a reading, and what to check, if it is too deep or too dry. */
function impossibility(question: Question, layer: Measured, { theta, depletion = 0 }: Dated) {
  const { field, crop } = question.setup;
  const soilMm = soilDepthOf(question);
  const { topMm, sensorMm, bottomMm = Math.min(crop.roots.maximumMm, soilMm) } = layer;
  if (sensorMm === undefined ? topMm >= soilMm : sensorMm > soilMm) {
    const cause = `at ${tidy((sensorMm ?? topMm) / 10)} cm, is below the soil (${tidy(soilMm / 10)} cm)`;
    return { cause, check: "its depth, the unit and the soil's depth" };
  }
  const soils = field.soils.map((soil) => horizonsIn(soil, { topMm, bottomMm }));
  if (theta !== undefined) {
    const isSurface = (sensorMm ?? bottomMm) <= SURFACE_MM;
    const least = isSurface ? 0 : Math.min(...soils.flat().map(({ airDry }) => airDry)) - SENSOR_ERROR;
    if (theta > Math.max(0, least)) return undefined;
    const cause = `${tidy(100 * theta)}%, is drier than this soil can be`;
    return { cause, check: "the probe, the unit and the soil's wilting point" };
  }
  const mostMm = Math.max(
    ...soils.map((horizons) =>
      sum(horizons.map(({ fieldCapacity, airDry, partMm }) => (fieldCapacity - airDry + SENSOR_ERROR) * partMm)),
    ),
  );
  if (depletion <= mostMm) return undefined;
  const cause = `${tidy(depletion)} mm of depletion, is more than this soil can lose (${mostMm.toFixed(0)} mm at most)`;
  return { cause, check: "the figure, the unit and the soil's AWHC" };
}

function layersOn(question: Question, readings: readonly Dated[]): Measured[] {
  const { notes } = question;
  const depths = readings
    .flatMap(({ depth }) => depth ?? [])
    .filter((mm) => mm <= soilDepthOf(question))
    .sort((a, b) => a - b);
  const layers = new Map<string, { layer: Measured; at: Dated["at"]; theta: number[]; depletion: number[] }>();
  for (const reading of readings) {
    const { at, day, theta, depletion } = reading;
    const subject = `advise.readings: the reading of ${isoDate(day)}`;
    const layer = layerOf(question, reading, depths);
    if (typeof layer === "string") notes.refuse({ ...at, message: `${subject} ${layer}.` });
    if (typeof layer === "string" || Number.isNaN(theta ?? depletion)) continue;
    const fault = impossibility(question, layer, reading);
    if (fault) {
      notes.caution({ ...at, message: `${subject}, ${fault.cause}, and is left out. Check ${fault.check}.` });
      continue;
    }
    const saturation = saturationOf(question, layer);
    if (theta !== undefined && theta > saturation + 1e-9) {
      const near = theta <= saturation + SENSOR_ERROR;
      const fate = near ? "is taken as saturation" : "is left out. Check the probe, the unit and the soil's saturation";
      const message = `${subject}, ${tidy(100 * theta)}%, is above saturation (${tidy(100 * saturation)}%), and ${fate}.`;
      notes.caution({ ...at, message });
      if (!near) continue;
    }
    const key = `${layer.topMm} ${layer.bottomMm}`;
    const same = layers.get(key) ?? { layer, at, theta: [], depletion: [] };
    layers.set(key, same);
    if (theta !== undefined) same.theta.push(Math.min(theta, saturation));
    else same.depletion.push(depletion as number);
  }
  const sorted = [...layers.values()].sort((a, b) => a.layer.topMm - b.layer.topMm);
  return sorted.map(({ layer, at, theta, depletion }, i) => {
    const named = `advise.readings: a layer of ${isoDate(readings[0].day)}`;
    if (i > 0 && layer.topMm < (sorted[i - 1].layer.bottomMm ?? Number.POSITIVE_INFINITY) - 1e-6)
      notes.refuse({ ...at, message: `${named} overlaps another. Keep one of them.` });
    if (theta.length + depletion.length > 1)
      notes.caution({ ...at, message: `${named} is read more than once, and the mean is used.` });
    return { ...layer, ...(theta.length > 0 ? { theta: mean(theta) } : { depletionMm: mean(depletion) }) };
  });
}

/** `until.last` is the last day simulated. A reading of the next day can only be that morning's. */
export function visitsWithin(question: Question, season: Span, until: Until): Visit[] {
  const { notes, settings } = question;
  const morning = settings.probe.time === "morning";
  const readings = within(question, "readings", question.readings, season, { ...until, last: until.last + 1 });
  return [...groupBy(readings, ({ day }) => day)].flatMap(([day, taken]) => {
    const layers = layersOn(question, taken);
    if (day > until.last && !morning) {
      const message = `advise.readings: those of ${isoDate(day)} are taken as that morning's. If all are, set advise.probe.time to morning.`;
      notes.caution({ ...taken[0].at, message });
    }
    return layers.length > 0 ? [{ date: day, after: Math.min(day - Number(morning), until.last), layers }] : [];
  });
}

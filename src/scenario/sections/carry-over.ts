import { isoDate, type Span } from "../../math/calendar.js";
import type { Field } from "../../model/field/field.js";
import { SOIL_MODELS } from "../../model/soil/index.js";
import { describeFilled } from "../../weather/fill.js";
import { ET_INPUTS, ET_VARIABLE } from "../../weather/for-model.js";
import { describeGap, gapsOf } from "../../weather/gaps.js";
import type { Findings } from "../findings.js";
import type { LoadedWeather } from "./weather-loading.js";
import { checkSound } from "./years.js";

const PATH = "field.carry_over";

/** Refuses seasons that cannot be joined by fallows. */
export function checkCarryOver(
  { soilModel }: Field,
  { years, spans }: { years: readonly number[]; spans: readonly Span[] },
  loaded: LoadedWeather,
  found: Findings,
): void {
  const skip = years.findIndex((year, i) => i > 0 && year !== years[i - 1] + 1);
  const fallows = spans.slice(1).map(({ first }, i) => ({ first: spans[i].last + 1, last: first - 1 }));
  const overlap = fallows.find(({ first, last }) => last < first - 1);
  if (!SOIL_MODELS[soilModel].carriesOver) {
    const able = Object.keys(SOIL_MODELS).filter((name) => SOIL_MODELS[name].carriesOver);
    found.error(PATH, `does not work on the ${soilModel} soil model. Remove it, or use ${able.join(" or ")}.`);
  } else if (years.length === 1) {
    found.unused(PATH, "on a single season");
  } else if (skip > 0) {
    found.error(
      PATH,
      `needs consecutive years, but ${years[skip]} follows ${years[skip - 1]}. Set weather.years to an unbroken run with complete weather.`,
    );
  } else if (overlap) {
    found.error(
      PATH,
      `cannot join a season that ends on ${isoDate(overlap.first - 1)} to one planted on ${isoDate(overlap.last + 1)}. Shorten the season.`,
    );
  } else {
    const lasting = fallows.filter(({ first, last }) => last >= first);
    checkWeather(loaded, lasting, found);
  }
}

/** Bare soil needs reference ET and rain, and nothing else. */
function checkWeather(loaded: LoadedWeather, fallows: Span[], found: Findings): void {
  const { record, reference, patches, etMethod } = loaded;
  const needs = [ET_VARIABLE[reference], "rain_mm"] as const;
  const remedy = "Mend it, use weather.fill if it is short, or set weather.years to the seasons on one side of it.";
  const gaps = fallows
    .flatMap((span) => gapsOf(record, [...needs], span))
    .map((gap) => `${describeGap(gap)}, in a fallow that ${PATH} simulates. ${remedy}`);
  checkSound(loaded, fallows, gaps, found);
  const used = [...needs, ...(etMethod ? ET_INPUTS : [])];
  const filled = patches.filter(({ variable }) => used.includes(variable));
  if (filled.length > 0) found.warn("weather.fill", describeFilled(filled, fallows, "in the fallows"));
}

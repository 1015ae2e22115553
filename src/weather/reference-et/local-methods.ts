/** The methods of Azhar (2001) that rest on weather, and the further inputs that they take from a record. */
import { total } from "../../math/numbers.js";
import { cycleDates, MONTH_OF_DATE } from "../generator/annual-cycle.js";
import { byMonth } from "../generator/moments.js";
import { dewPoint, meanHumidities } from "../humidity.js";
import { australianClearSky, CLOUDINESS, withinAustralianLatitudes } from "./australian-sky.js";
import { almanac, daily } from "./days.js";
import { knownVaporPressures } from "./estimates.js";
import {
  along,
  fao24Radiation,
  hargreavesClearSky,
  hargreavesDeficit,
  type LocalDay,
  mcilroy,
  netFromSolar,
  penmanMeyer,
  penmanMonteithNet,
  penmanWattsHancock,
  ritchie,
  wetBulbFromDewPoint,
} from "./local-equations.js";
import type { EtConstants, EtInput, EtMethod } from "./method.js";
import { clearness, clearSkyRadiation } from "./sun.js";

const firstKnown = (...values: (number | undefined)[]): number =>
  values.find((value) => value !== undefined && !Number.isNaN(value)) ?? Number.NaN;

export const skyOf = ({ site, constants }: EtInput) =>
  constants?.sky ?? (withinAustralianLatitudes(site.latitude) ? "australian" : "standard");

/** Applies an equation to each day. What was measured comes before what can be derived. */
function local(equation: (day: LocalDay, constants: EtConstants) => number): EtMethod["compute"] {
  return (input, reference) => {
    const { record, constants = {} } = input;
    const { rn_mj_m2, tdry_c, twet_c } = record.values;
    const [sky, dates, cycle] = [skyOf(input), almanac(input), cycleDates(record.firstDay, record.days)];
    const vapor = knownVaporPressures(input);
    const clearSkies: number[] = [];
    return daily((day, _, i) => {
      day.vaporPressure = vapor[i];
      clearSkies[day.dayOfYear] ??=
        sky === "australian"
          ? australianClearSky(day.dayOfYear, day.latitude)
          : clearSkyRadiation(day.extraterrestrial, day.elevationM);
      const clearSky = clearSkies[day.dayOfYear];
      const net = firstKnown(
        rn_mj_m2?.[i],
        constants.netRadiation && along(constants.netRadiation, day.solar),
        netFromSolar(day, along(CLOUDINESS[sky], clearness(day.solar, clearSky))),
      );
      const dryBulbC = firstKnown(tdry_c?.[i]);
      const wetBulbC = firstKnown(twet_c?.[i], wetBulbFromDewPoint(day, dryBulbC, dewPoint(vapor[i])));
      const month = MONTH_OF_DATE[cycle[i]] + 1;
      const more = { month, daylightH: dates[i].daylightH, clearSky, net, dryBulbC, wetBulbC };
      return equation(Object.assign(day, more), constants);
    })(input, reference);
  };
}

/** Daytime wind over the day's mean, if days are twice as windy as nights. */
const DAYTIME_WIND_RATIO = 4 / 3;

const radiationMethod: EtMethod["compute"] = (input, reference) => {
  const { record, constants } = input;
  const cycle = cycleDates(record.firstDay, record.days);
  const monthlyMeans = (series: Float64Array = new Float64Array()) =>
    byMonth(series, cycle).map((days) => total(days) / days.length);
  const humidity = constants?.monthlyHumidity?.map((share) => 100 * share) ?? monthlyMeans(meanHumidities(record));
  const wind =
    constants?.daytimeWind ?? monthlyMeans(record.values.wind_m_s).map((speed) => DAYTIME_WIND_RATIO * speed);
  return daily((day, _, i) => {
    const month = MONTH_OF_DATE[cycle[i]];
    return fao24Radiation(day, humidity[month], wind[month]);
  })(input, reference);
};

const references = ["grass"] as const;
const TEMPERATURE = ["tmin_c", "tmax_c", "latitude", "elevation"] as const;
const PENMAN = [...TEMPERATURE, "rn_mj_m2", "vapr_kpa", "wind_m_s"] as const;
const RADIATION = ["sky", "netRadiation"] as const;

export const LOCAL_METHODS: Record<string, EtMethod> = {
  "penman-monteith-net": {
    title: "FAO Penman-Monteith on net radiation",
    references,
    needs: PENMAN,
    constants: RADIATION,
    compute: local(penmanMonteithNet),
  },
  "penman-meyer": {
    title: "Penman-Meyer",
    references,
    needs: PENMAN,
    constants: [...RADIATION, "meyerWind"],
    compute: local((day, { meyerWind }) => penmanMeyer(day, meyerWind)),
  },
  "penman-watts-hancock": {
    title: "Penman-Watts-Hancock",
    references,
    needs: PENMAN,
    constants: RADIATION,
    compute: local(penmanWattsHancock),
  },
  mcilroy: {
    title: "McIlroy",
    references,
    needs: [...TEMPERATURE, "rn_mj_m2", "tdry_c", "twet_c", "wind_m_s"],
    constants: [...RADIATION, "mcilroyWind"],
    compute: local((day, { mcilroyWind }) => mcilroy(day, mcilroyWind)),
  },
  "fao24-radiation": {
    title: "FAO-24 radiation",
    references,
    needs: ["tmin_c", "tmax_c", "srad_mj_m2", "elevation", "monthly means"],
    constants: ["monthlyHumidity", "daytimeWind"],
    compute: radiationMethod,
  },
  ritchie: {
    title: "Ritchie",
    references,
    needs: ["tmin_c", "tmax_c", "srad_mj_m2", "latitude"],
    compute: local(ritchie),
  },
  "hargreaves-deficit": {
    title: "Hargreaves on clear-sky radiation, with vapor pressure deficit",
    references,
    needs: [...TEMPERATURE, "vapr_kpa"],
    constants: ["sky", "deficitWeight"],
    compute: local((day, { deficitWeight }) => hargreavesDeficit(day, deficitWeight)),
  },
  "hargreaves-clear-sky": {
    title: "Hargreaves on clear-sky radiation",
    references,
    needs: TEMPERATURE,
    constants: ["sky"],
    compute: local(hargreavesClearSky),
  },
};

/** Before the season, a plan on long-term ET; after it, the log beside the rule. */

import { InputError } from "../../base/problem.js";
import { dayNumber, isoDate } from "../../math/calendar.js";
import { toSeasonalCurve } from "../../scenario/sections/et-curve.js";
import { spanOf } from "../../weather/gaps.js";
import { fitCurveToRecord, type SeasonalCurve } from "../../weather/seasonal-curve.js";
import { loggedPasses } from "./entries.js";
import type { Question } from "./inputs.js";
import { orderOn } from "./orders.js";
import { visitsWithin } from "./readings.js";
import { checkedSeason, datesOf, fieldRain, type Outlook, seasonOf, widestSeason } from "./season.js";
import { ordersTable, scheduleTables, yearsTable } from "./tables.js";
import type { Followed } from "./task.js";
import { checkMeasured, composite, lastMeasured, longTerm, measuredBefore, recentMeans } from "./weather.js";

function curveOf({ settings, loaded: { weather } }: Question): SeasonalCurve {
  if (settings.plan?.et_curve) return toSeasonalCurve(settings.plan.et_curve);
  try {
    return fitCurveToRecord({ firstDay: weather.firstDay, etMm: weather.referenceEtMm }).curve;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remedy = "catchcan weather curve --monthly turns those into advise.plan.et_curve.";
    throw new InputError({ message: `${error.message} ${remedy}` });
  }
}

/** The one season that the scenario names, if it does. */
function namedYear({ plan }: Question): number | undefined {
  const years = [plan.strategies[0].sections.weather.settings.years].flat();
  return years.length === 1 && typeof years[0] === "number" ? years[0] : undefined;
}

/** Of the season under way today, or else the next. `asked` is whether the user gave that day. */
export function seasonPlan(question: Question, today: number, asked: boolean): Outlook {
  const source = longTerm(question, curveOf(question));
  const latest = seasonOf(question, today);
  const over = question.setup.crop.planting.year === undefined && widestSeason(question, latest).last < today;
  const year = (asked ? undefined : namedYear(question)) ?? latest + Number(over);
  const weather = composite(question, widestSeason(question, year).first, [source]);
  const season = checkedSeason(question, weather, year);
  return {
    year,
    runs: [{ weather, first: season.first, last: season.last, totals: true }],
    reduce([plan]) {
      const passes = plan.days.flatMap((day) => day.passes.map((depthMm) => ({ ...day, depthMm })));
      const orders = passes.map((day, i) => {
        const daysToNext = (passes[i + 1]?.date ?? season.last + 1) - day.date;
        return { day, order: orderOn(question, day, Number.POSITIVE_INFINITY, daysToNext) };
      });
      const tables = scheduleTables(question, { plan });
      return { season: datesOf(season), orders: ordersTable(orders), years: yearsTable([]), ...tables };
    },
  };
}

/** Of the last season planted before the day asked for, or else that of the log's last entry. */
export function seasonReview(question: Question, today: number, asked: boolean): Outlook {
  const { settings, loaded, irrigations, notes } = question;
  if (!settings.irrigations) {
    const message = "--review replays a log, and advise.irrigations is missing. Name a table with date and depth_mm.";
    throw new InputError({ message });
  }
  const logged = irrigations.flatMap(({ date: { year, month, day } }) => (year ? dayNumber(year, month, day) : []));
  const known = Math.min(today - 1, spanOf(loaded.record).last);
  const lastLogged = logged.length > 0 ? logged.reduce((a, b) => Math.max(a, b)) : known;
  const year = asked ? seasonOf(question, today - 1) : (namedYear(question) ?? seasonOf(question, lastLogged));
  const widest = widestSeason(question, year);
  const measuredTo = lastMeasured(question, today);
  if (measuredTo < widest.first) {
    const message = `There is no weather to review in the season that begins on ${isoDate(widest.first)}. Add it, or pick a season with --today.`;
    throw new InputError({ file: loaded.record.source, message });
  }

  const untilDay = (last: number) => ({ last, ahead: `after the last day reviewed, ${isoDate(last)}` });
  const gauge = fieldRain(question, widest, untilDay(Math.min(measuredTo, widest.last)));
  const sources = [gauge, measuredBefore(loaded.weather, today), recentMeans(question, measuredTo)];
  const weather = composite(question, widest.first, sources);
  const season = checkedSeason(question, weather, year);
  const span = { first: season.first, last: Math.min(measuredTo, season.last) };
  checkMeasured(question, span, gauge);
  const unfinished = span.last < season.last;
  if (unfinished) notes.caution({ message: `The season is reviewed only to ${isoDate(span.last)}, so with no yield.` });

  const until = untilDay(span.last);
  const common = { weather, ...span, totals: true };
  // Readings are only scored: correcting one schedule and not the other would spoil the comparison.
  const log = { events: loggedPasses(question, widest, until) };
  const visits = visitsWithin(question, widest, until);
  const noYield = { relative_yield: Number.NaN, relative_yield_sd: Number.NaN, yield_t_ha: Number.NaN };
  const soFar = (run: Followed): Followed =>
    unfinished && run.totals ? { ...run, totals: { ...run.totals, ...noYield } } : run;
  return {
    year,
    runs: [{ ...common, log, visits }, common],
    reduce: ([logged, ruled]) => ({
      season: datesOf(season, span.last),
      orders: ordersTable([]),
      years: yearsTable([]),
      ...scheduleTables(question, { log: soFar(logged), rule: soFar(ruled) }),
    }),
  };
}

/** The season to yesterday by the log, and the days ahead with no irrigation, asking the rule on each what is due. */

import { mean, quantile } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { isoDate } from "../../math/calendar.js";
import { describePeriod } from "../../weather/gaps.js";
import type { Visit } from "./correction.js";
import { dayIn, loggedPasses } from "./entries.js";
import type { Question } from "./inputs.js";
import { NO_ORDER, orderOn } from "./orders.js";
import { visitsWithin } from "./readings.js";
import type { Advice } from "./result.js";
import { checkedSeason, datesOf, fieldRain, type Outlook, seasonOf, widestSeason } from "./season.js";
import { ordersTable, scheduleTables, yearsTable } from "./tables.js";
import type { FollowedDay } from "./task.js";
import {
  checkMeasured,
  checkRecent,
  composite,
  lastMeasured,
  listed,
  measuredBefore,
  otherYears,
  recentMeans,
} from "./weather.js";

const WAITS = [0, 1, 2, 3];
/** Our own bound: fewer years say nothing of a range. */
const LEAST_OTHER_YEARS = 3;

const isDue = (day: FollowedDay) => day.dueMm > 0 && day.passes.length === 0;
const firstToIrrigate = (days: readonly FollowedDay[]) => days.find((day) => isDue(day) && !day.hold);
const dateOf = (day?: { date: number }) => (day ? isoDate(day.date) : null);

/** A reading can show that the soil was already too dry on a morning when the simulation had it wet enough. */
function foundLate(days: readonly FollowedDay[], visits: readonly Visit[], first: FollowedDay): boolean {
  const before = days[days.indexOf(first) - 1];
  if (!before || before.hold || before.passes.length > 0 || !visits.some(({ after }) => after === before.date))
    return false;
  return first.monitoredMm * (1 - first.mad / first.monitored) > before.referenceEtMm;
}

/** From the unbroken run of days on which the pass has been due. */
function statusOf(days: readonly FollowedDay[], visits: readonly Visit[], today: number, next?: FollowedDay) {
  const end = next ? days.indexOf(next) : days.length - 1;
  const due = days.slice(days.findLastIndex((day, i) => i <= end && !isDue(day)) + 1, end + 1);
  const blocked = due.some(({ hold }) => hold === "blocked");
  const held_by = blocked ? "blocked" : (due.findLast(({ hold }) => hold)?.hold ?? null);
  const missed = due.find(({ date, hold }) => date < today && !hold);
  const late = missed || (due[0]?.date === today && foundLate(days, visits, due[0]));
  const ended = !next && !["blocked", "busy", "minimum-interval"].includes(due.at(-1)?.hold ?? "");
  const status: Advice["status"] = ended ? "nothing-due" : late ? "overdue" : blocked || !next ? "deferred" : "due";
  return {
    status,
    next_irrigation: dateOf(next),
    due_since: dateOf(missed ?? due[0]),
    held_by: ended ? (due.at(-1)?.hold ?? null) : next && missed && next.date === today ? null : held_by,
  };
}

function likelyDates(dates: readonly (FollowedDay | undefined)[]): Advice["likely"] {
  if (dates.length < LEAST_OTHER_YEARS) return null;
  const sorted = dates.flatMap((day) => day ?? []).sort((a, b) => a.date - b.date);
  const by = (percent: number) => dateOf(sorted[Math.ceil((percent * dates.length) / 100) - 1]);
  return { years: dates.length, earliest: by(10), median: by(50), latest: by(90) };
}

function waitingFrom(next: FollowedDay, expected: readonly FollowedDay[], others: FollowedDay[][]): Advice["waiting"] {
  return WAITS.flatMap((days) => {
    const stressedIn = (run: readonly FollowedDay[]) => run.find(({ date }) => date === next.date + days)?.stressed;
    const stressed = stressedIn(expected);
    if (stressed === undefined) return [];
    const shares = others.flatMap((run) => stressedIn(run) ?? []);
    const enough = shares.length >= LEAST_OTHER_YEARS;
    const range = { mean: enough ? mean(shares) : null, high: enough ? quantile(shares, 0.9) : null };
    return [{ days, date: isoDate(next.date + days), stressed, ...range }];
  });
}

export function inSeason(question: Question, today: number): Outlook {
  const { setup, settings, loaded, notes } = question;
  const year = seasonOf(question, today);
  const widest = widestSeason(question, year);
  const refuseOutside = (season: typeof widest) => {
    if (today >= season.first && today <= season.last) return;
    const message = `${isoDate(today)} is outside the season, which runs ${describePeriod(season)}. Give a day in it with --today, or use --plan or --review.`;
    throw new InputError({ message });
  };
  refuseOutside(widest);
  const measuredTo = lastMeasured(question, today);
  checkRecent(question, measuredTo, today);

  const ahead = `today or in the future: the season is replayed to the end of ${isoDate(today - 1)}`;
  const until = { last: today - 1, ahead };
  const gauge = fieldRain(question, widest, until);
  const forecast = listed(new Map(question.forecast.map((day) => [dayIn(day.date, widest), day])));
  const recent = recentMeans(question, measuredTo);
  const past = [gauge, measuredBefore(loaded.weather, today)];
  const weather = composite(question, widest.first, [...past, forecast, recent]);
  const season = checkedSeason(question, weather, year);
  checkMeasured(question, { first: season.first, last: Math.min(measuredTo, season.last) }, gauge);
  refuseOutside(season);

  const horizon = Math.min(today + settings.look_ahead - 1, season.last);
  let [forecastDays, rainOnlyDays] = [0, 0];
  for (let day = today; day <= horizon; day++) {
    if (forecast("referenceEtMm", day) >= 0) forecastDays++;
    else if (forecast("rainMm", day) >= 0) rainOnlyDays++;
  }
  const found = notes.findings();
  if (settings.forecast && forecastDays + rainOnlyDays === 0)
    found.warn("advise.forecast", `has no day ${describePeriod({ first: today, last: horizon })}. Get a new one.`);
  const byCalendar = !settings.irrigations && setup.management.rule === "calendar";
  if (!settings.irrigations && today > season.first) {
    const taken = byCalendar ? "management.events before today are taken as made" : "none is counted before today";
    found.warn("advise.irrigations", `is not given, so ${taken}. Name a table with date and depth_mm.`);
  }

  const visits = visitsWithin(question, widest, until);
  const last = horizon + WAITS.length - 1;
  const log = { events: loggedPasses(question, widest, until), from: byCalendar ? today : undefined };
  // Yield is not asked for, and its excess-water curve would cost a season of its own.
  const common = { setup: { ...setup, yield: { ...setup.yield, excess: undefined } }, log, visits, last };
  const others = otherYears(question, { first: today, last });
  return {
    year,
    runs: [
      { ...common, weather, first: season.first },
      ...others.map(({ source }) => ({
        ...common,
        weather: composite(question, widest.first, [...past, source, forecast, recent]),
        first: today,
      })),
    ],
    reduce([expected, ...members]) {
      const seen = ({ days }: { days: FollowedDay[] }) => days.filter(({ date }) => date <= horizon);
      const days = seen(expected);
      const next = firstToIrrigate(days.filter(({ date }) => date >= today));
      const orders = days
        .filter(({ date }) => next && date >= next.date)
        .map((day) => ({ day, order: orderOn(question, day, today) }));
      const dates = members.map((member) => firstToIrrigate(seen(member)));
      const runs = members.map((member) => member.days);
      return {
        season: datesOf(season, horizon),
        advice: {
          today: isoDate(today),
          horizon: isoDate(horizon),
          ...statusOf(days, visits, today, next),
          ...(orders[0]?.order ?? NO_ORDER),
          busy_until_h: next?.busyUntilHours ?? null,
          depletion_mm: days.find(({ date }) => date === today - 1)?.depletionMm ?? null,
          forecast_days: forecastDays,
          rain_only_days: rainOnlyDays,
          recent_et_mm: recent("referenceEtMm", today),
          likely: likelyDates(dates),
          waiting: next ? waitingFrom(next, expected.days, runs) : [],
        },
        orders: ordersTable(orders),
        years: yearsTable(others.map(({ year }, i) => ({ year, next_irrigation: dateOf(dates[i]) ?? "" }))),
        ...scheduleTables(question, { log: { ...expected, days } }),
      };
    },
  };
}

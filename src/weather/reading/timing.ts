import type { Problem } from "../../base/problem.js";
import { isoDate } from "../../math/calendar.js";
import type { Sheet } from "../../tables/read-table.js";
import { fileError } from "../../tables/text.js";
import type { Findings } from "./match-columns.js";

export const MINUTES_A_DAY = 1440;
const MOST_YEARS = { daily: 1500, subDaily: 150 };
/** Fewer rows a day than four would miss the day's extremes. */
const LONGEST_STEP_MINUTES = 360;

/** When each row of a table applies. */
export interface Timing {
  /** The minute since 1970 at which each row's period starts; NaN where the date could not be read. */
  starts: Float64Array;
  /** The dated rows, earliest first. */
  order: number[];
  stepMinutes: number;
  firstDay: number;
  days: number;
}

function commonestStep(minutes: Float64Array, order: readonly number[]): number {
  const counts = new Map<number, number>();
  let [commonest, most] = [MINUTES_A_DAY, 0];
  for (let index = 1; index < order.length; index++) {
    const step = minutes[order[index]] - minutes[order[index - 1]];
    const count = (counts.get(step) ?? 0) + 1;
    counts.set(step, count);
    if (step > 0 && count > most) [commonest, most] = [step, count];
  }
  return commonest;
}

function describeMinute(minute: number, daily: boolean): string {
  const day = Math.floor(minute / MINUTES_A_DAY);
  const time = minute - day * MINUTES_A_DAY;
  const clock = [Math.floor(time / 60), time % 60].map((part) => String(part).padStart(2, "0")).join(":");
  return daily ? isoDate(day) : `${isoDate(day)} ${clock}`;
}

function checkSteps({ file, rows }: Sheet, minutes: Float64Array, order: number[], step: number, problems: Problem[]) {
  const daily = step === MINUTES_A_DAY;
  let first = order[0];
  for (const row of order.slice(1)) {
    const apart = minutes[row] - minutes[first];
    const say = (fault: string) =>
      problems.push({ file, line: rows[row].line, message: `${describeMinute(minutes[row], daily)} ${fault}` });
    if (apart === 0)
      say(
        `is also on line ${rows[first].line}. Keep one row for each ${daily ? "day" : "time, in standard time"}, from one station.`,
      );
    else if (apart % step !== 0) say(`is out of step with rows that are ${step} minutes apart. Keep to one interval.`);
    else first = row;
  }
}

/** `times` are in days. `stamp` says which end of its period a row shorter than a day is named by, if that is known. */
export function findTiming(
  table: Sheet,
  times: Float64Array,
  stamp: "start" | "end" | undefined,
  { problems, warnings }: Findings,
): Timing {
  const { file, rows } = table;
  const warn = (message: string) => warnings.push({ file, message });
  let minutes = times.map((time) => Math.round(time * MINUTES_A_DAY));
  const order = [...minutes.keys()]
    .filter((row) => !Number.isNaN(minutes[row]))
    .sort((a, b) => minutes[a] - minutes[b]);
  if (order.length === 0) return { starts: minutes, order, stepMinutes: MINUTES_A_DAY, firstDay: 0, days: 0 };
  const [first, last] = [order[0], order[order.length - 1]];
  const step = commonestStep(minutes, order);
  const daily = step > MINUTES_A_DAY / 2;
  if (daily) minutes = minutes.map((minute) => Math.floor(minute / MINUTES_A_DAY) * MINUTES_A_DAY);
  else if (step > LONGEST_STEP_MINUTES || MINUTES_A_DAY % step !== 0) {
    throw fileError(
      file,
      `Most rows are ${step} minutes apart. Give one row a day, or rows that divide the day evenly and are at most 6 hours apart.`,
    );
  }
  if (step >= 5 * MINUTES_A_DAY && order.length >= 6) {
    warn(
      `Most rows are ${Math.round(step / MINUTES_A_DAY)} days apart, but each is read as one day's weather. Weekly or monthly figures cannot be used.`,
    );
  }
  const stepMinutes = daily ? MINUTES_A_DAY : step;
  checkSteps(table, minutes, order, stepMinutes, problems);

  const fromMidnight = minutes[first] % MINUTES_A_DAY === 0 && minutes[last] % MINUTES_A_DAY !== 0;
  const named = daily ? "start" : (stamp ?? (fromMidnight ? "start" : "end"));
  if (!daily && !stamp)
    warn(`Each row is taken as the ${step} minutes that ${named} at its time, in local standard time.`);
  const starts = named === "start" ? minutes : minutes.map((minute) => minute - step);

  const [firstDay, lastDay] = [first, last].map((row) => Math.floor(starts[row] / MINUTES_A_DAY));
  const mostYears = daily ? MOST_YEARS.daily : MOST_YEARS.subDaily;
  if (lastDay - firstDay > mostYears * 365.25) {
    throw fileError(
      file,
      `The dates run from ${isoDate(firstDay)} (line ${rows[first].line}) to ${isoDate(lastDay)} (line ${rows[last].line}), more than the limit of ${mostYears} years. Check those two years.`,
    );
  }
  return { starts, order, stepMinutes, firstDay, days: lastDay - firstDay + 1 };
}

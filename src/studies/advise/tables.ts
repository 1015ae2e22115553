import { fromRows, type Table } from "../../base/table.js";
import { isoDate } from "../../math/calendar.js";
import type { Question } from "./inputs.js";
import { NO_ORDER } from "./orders.js";
import type { AdviseResult, Order } from "./result.js";
import type { Followed, FollowedDay } from "./task.js";

export function ordersTable(orders: readonly { day: FollowedDay; order: Order }[]): Table {
  const rows = orders.map(({ day, order }) => ({
    date: isoDate(day.date),
    ...Object.fromEntries(Object.entries(order).map(([name, value]) => [name, value ?? Number.NaN])),
    held_by: day.hold ?? "",
    stressed: day.stressed,
  }));
  return fromRows(rows, ["date", ...Object.keys(NO_ORDER), "held_by", "stressed"]);
}

export const yearsTable = (rows: { year: number; next_irrigation: string }[]): Table =>
  fromRows(rows, ["year", "next_irrigation"]);

/** The tables of what each schedule did. The readings are those of the first. */
export function scheduleTables(
  { notes }: Question,
  schedules: Record<string, Followed>,
): Pick<AdviseResult, "daily" | "irrigations" | "results" | "readings"> {
  const named = Object.entries(schedules);
  const days = named.flatMap(([schedule, { days }]) => days.map((day) => ({ schedule, day })));
  const daily = days.map(({ schedule, day }) => ({
    schedule,
    date: isoDate(day.date),
    reference_et_mm: day.referenceEtMm,
    rain_mm: day.rainMm,
    depletion_mm: day.depletionMm,
    monitored_depletion: day.monitored,
    mad: day.mad,
    stressed: day.stressed,
  }));
  const passes = days.flatMap(({ schedule, day }) =>
    day.passes.map((depth_mm) => ({ schedule, date: isoDate(day.date), depth_mm })),
  );
  const totals = named.flatMap(([schedule, { totals }]) => (totals ? [{ schedule, ...totals }] : []));
  const readings = named[0][1].readings.flatMap(({ date, simulatedMm, measuredMm = Number.NaN }) => {
    if (simulatedMm !== undefined) return [{ date: isoDate(date), simulated_mm: simulatedMm, measured_mm: measuredMm }];
    notes.findings().warn("advise.readings", `of ${isoDate(date)} are all below the roots. Check their depths.`);
    return [];
  });
  return {
    daily: fromRows(daily),
    irrigations: fromRows(passes, ["schedule", "date", "depth_mm"]),
    results: fromRows(totals, Object.keys(totals[0] ?? { schedule: "" })),
    readings: fromRows(readings, ["date", "simulated_mm", "measured_mm"]),
  };
}

import "./result.js";
import { rootMeanSquare } from "simple-statistics";
import { allRows, numbers, rowCount, type Table, toRows } from "../../base/table.js";
import { convert } from "../../base/units.js";
import { describeColumn } from "../../base/variables.js";
import { dayNumber } from "../../math/calendar.js";
import type { Hold } from "../../model/irrigation/management.js";
import { columnHeading, counted, type Display, formatDate, formatQuantity, formatValue } from "../../report/format.js";
import { aligned } from "../../report/rows.js";
import type { Summary } from "../study.js";
import type { Advice, AdviseResult } from "./result.js";

/** From day 0, a Thursday. */
const WEEKDAYS = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"];

const HOLDS: Record<Hold, string> = {
  "before-start": "it is before management.start",
  "after-stop": "irrigation has stopped for the season",
  allocation: "the allocation is used up",
  blocked: "a blocked day",
  "minimum-interval": "the minimum interval",
  busy: "the pass under way",
};

function dayOf(date: string): number {
  const [year, month, day] = date.split("-").map(Number);
  return dayNumber(year, month, day);
}

export const withWeekday = (date: string): string => `${WEEKDAYS.at(dayOf(date) % 7)} ${formatDate(date)}`;

const percent = (share: number | null) => (share === null ? "–" : `${Math.round(100 * share)}`);

/** Water is ordered in megaliters or acre-feet. */
const orderUnit = ({ units }: Display) => (units === "us" ? "acre-ft" : "ML");

function inOrderUnit(volumeM3: number, display: Display): string {
  const volume = convert(volumeM3, "m3", orderUnit(display));
  return volume.toFixed(volume >= 10 ? 1 : volume >= 0.1 ? 2 : 4);
}

export const formatVolume = (volumeM3: number, display: Display): string =>
  `${inOrderUnit(volumeM3, display)} ${orderUnit(display)}`;

export function headline({ status, next_irrigation, today, horizon, due_since, held_by }: Advice, iso = true): string {
  const held = held_by && HOLDS[held_by];
  const since = due_since && withWeekday(due_since);
  if (status === "nothing-due") return `Nothing is due through ${withWeekday(horizon)}${held ? `: ${held}` : ""}.`;
  const when = next_irrigation && `${next_irrigation === today ? "today," : "on"} ${withWeekday(next_irrigation)}`;
  const action = when
    ? `Irrigate ${when}${iso ? ` (${next_irrigation})` : ""}.`
    : `No day through ${withWeekday(horizon)} is free.`;
  if (status === "overdue")
    return `Overdue${due_since === today ? "" : ` since ${since}`}${held ? `, and put off by ${held}` : ""}. ${action}`;
  return held && held_by !== "before-start" ? `Due ${since}, but put off by ${held}. ${action}` : action;
}

function machineSetting({ rotation_h, speed, set_time_h }: Advice): string | undefined {
  if (rotation_h !== null) return `Run the pivot at ${percent(speed)}% speed: a turn in ${rotation_h.toFixed(1)} h.`;
  return set_time_h === null ? undefined : `Run each set for ${set_time_h.toFixed(1)} h.`;
}

function waitForMachine({ busy_until_h }: Advice): string | undefined {
  if (busy_until_h === null) return undefined;
  const hours = Math.ceil(busy_until_h - 1e-6);
  const [hour, day] = hours > 24 ? [hours - 24, "the next day"] : [hours, "that day"];
  return `Start when the pass under way ends, by ${String(hour).padStart(2, "0")}:00 ${day} if logged passes began at midnight or as soon as the machine was free.`;
}

function ordering({ manifest, orders }: AdviseResult, advice: Advice): string {
  const { volume_m3, order_by, today, next_irrigation } = advice;
  const water = volume_m3 === null ? "the water" : formatVolume(volume_m3, manifest);
  const area = volume_m3 === null ? " Give field.area for the volume." : "";
  if (order_by === null || order_by === next_irrigation) return area.trim() || `That is ${water}.`;
  if (order_by >= today)
    return `Order ${water} ${order_by === today ? "today" : `by ${withWeekday(order_by)}`}.${area}`;
  const row = allRows(orders).find((row) => String(orders.order_by[row]) >= today && !orders.held_by[row]);
  const late = `To be on time, ${water} had to be ordered by ${withWeekday(order_by)}.`;
  if (row === undefined) return `${late} Order now.`;
  const [depthMm, volumeM3] = ["gross_mm", "volume_m3"].map((name) => numbers(orders, name)[row]);
  const amount = volumeM3 >= 0 ? formatVolume(volumeM3, manifest) : formatQuantity(depthMm, "mm", manifest);
  return `${late} If it was not, order ${amount} for ${withWeekday(String(orders.date[row]))}.${area}`;
}

/** What to apply, order and set. */
export function instructions(result: AdviseResult, advice: Advice): string[] {
  if (advice.next_irrigation === null) return [];
  const depth = (mm: number | null) => formatQuantity(mm ?? Number.NaN, "mm", result.manifest);
  const { net_mm, gross_mm, deficit_mm, expected_rain_mm } = advice;
  const deficit = `The monitored soil will be ${depth(deficit_mm)} below field capacity.`;
  if (gross_mm === 0) return [`${deficit} The ${depth(expected_rain_mm)} of rain to expect covers it: order nothing.`];
  const rain = expected_rain_mm === null ? "" : `, after ${depth(expected_rain_mm)} of expected rain`;
  return [
    `Apply ${depth(gross_mm)} gross, for ${depth(net_mm)} net${rain}. ${deficit}`,
    ordering(result, advice),
    machineSetting(advice) ?? [],
    waitForMachine(advice) ?? [],
  ].flat();
}

export function describeRange({ likely, horizon }: Advice): string {
  if (!likely) return "The record has too few earlier years to give a range for the date.";
  const { years, earliest, median, latest } = likely;
  const lead = `With the weather of ${counted(years, "earlier year")}`;
  if (!earliest) return `${lead}, over 90% have no irrigation through ${withWeekday(horizon)}.`;
  if (earliest === latest) return `${lead}, the date is ${withWeekday(earliest)} in 80% of them or more.`;
  const named = (date: string | null) => (date ? withWeekday(date) : `after ${formatDate(horizon)}`);
  return `${lead}, the likely range is ${named(earliest)} to ${named(latest)} (80% of years; median ${named(median)}).`;
}

export function describeBasis({ manifest, season, advice }: AdviseResult): string {
  if (!advice) {
    const job = manifest.advise?.job === "plan" ? "Plan on long-term ET with no rain" : "The log beside the rule";
    return `${job}, ${season.first} to ${season.through}`;
  }
  const { today, horizon, forecast_days, rain_only_days, recent_et_mm } = advice;
  const days = dayOf(horizon) - dayOf(today) + 1;
  const rain = rain_only_days > 0 ? `the forecast's rain for ${counted(rain_only_days, "day")}` : "no rain";
  const usual = `ET of ${formatQuantity(recent_et_mm, "mm", manifest)} a day, from the last 14, and ${rain}`;
  const partly = `the forecast for ${forecast_days}, then ${usual}`;
  const basis = forecast_days === 0 ? usual : forecast_days === days ? "the forecast" : partly;
  return `Advice for ${today}, looking ${counted(days, "day")} ahead with ${basis}`;
}

/** The heading and the values of each of the named columns that has any. */
const figuresOf = (table: Table, names: string[], display: Display): string[][] =>
  names
    .filter((name) => numbers(table, name).some(Number.isFinite))
    .map((name) => [
      columnHeading(name, display),
      ...Array.from(numbers(table, name), (value) => formatValue(value, describeColumn(name).unit, display)),
    ]);

/** Header row first, with only the columns that say something. */
export function orderRows({ manifest, orders }: AdviseResult, depths = ["net_mm", "gross_mm"]): string[][] {
  const dates = toRows(orders).map(({ date, held_by }) => withWeekday(String(date)) + (held_by ? ` (${held_by})` : ""));
  const volumes = [...numbers(orders, "volume_m3")];
  const ordered = [`Volume (${orderUnit(manifest)})`, ...volumes.map((volume) => inOrderUnit(volume, manifest))];
  const columns = [
    ["Date", ...dates],
    ...figuresOf(orders, [...depths, "expected_rain_mm"], manifest),
    ...(volumes.some(Number.isFinite) ? [ordered] : []),
    ...figuresOf(orders, ["speed", "set_time_h"], manifest),
  ];
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** What stands in for the table of later days, if it would only repeat itself. */
export function sameOrders({ orders, advice }: AdviseResult): string | undefined {
  if (!advice || rowCount(orders) < 2 || new Set(numbers(orders, "gross_mm")).size !== 1) return undefined;
  return `The amount is the same on each later day through ${withWeekday(advice.horizon)}.`;
}

export function waitingRows({ waiting }: Advice): string[][] {
  const ranged = waiting.some(({ mean }) => mean !== null);
  return [
    ["Wait", "Stressed (% of field)", ...(ranged ? ["Other years, mean", "1 year in 10"] : [])],
    ...waiting.map(({ days, stressed, mean, high }) => [
      days === 0 ? "None" : counted(days, "day"),
      ...(ranged ? [stressed, mean, high] : [stressed]).map(percent),
    ]),
  ];
}

const TOTALS = [
  "irrigations",
  "applied_mm",
  "applied_m3",
  "rain_mm",
  "et_mm",
  "spray_loss_mm",
  "runoff_mm",
  "deep_percolation_mm",
  "stress_days",
  "relative_yield",
  "yield_t_ha",
];

/** A column for each schedule. */
export function totalRows({ manifest, results }: AdviseResult): string[][] {
  const title = (name: string) => name[0].toUpperCase() + name.slice(1);
  return [["Quantity", ...(results.schedule as string[]).map(title)], ...figuresOf(results, TOTALS, manifest)];
}

export function describeTotals({ manifest, results, job }: AdviseResult): string {
  const [first, second] = allRows(results).map((row) => {
    const [passes, appliedMm, yields] = ["irrigations", "applied_mm", "relative_yield"].map(
      (name) => numbers(results, name)[row],
    );
    const harvest = yields >= 0 ? `, for ${formatQuantity(yields, "fraction", manifest)} of full yield` : "";
    return `${formatQuantity(appliedMm, "mm", manifest)} in ${counted(passes, "irrigation")}${harvest}`;
  });
  return job === "plan"
    ? `The plan applies ${first}.`
    : `The log applied ${first}. The rule would have applied ${second}.`;
}

export function describeReadings(readings: Table, display: Display): string | undefined {
  if (rowCount(readings) === 0) return undefined;
  const measured = numbers(readings, "measured_mm");
  const errors = Array.from(numbers(readings, "simulated_mm"), (mm, row) => mm - measured[row]);
  const depth = (mm: number) => formatQuantity(mm, "mm", display);
  const error = errors[errors.length - 1];
  const last = `The reading of ${formatDate(String(readings.date.at(-1)))} was ${depth(Math.abs(error))} ${error > 0 ? "wetter" : "drier"} than simulated`;
  return `${last}${errors.length > 1 ? `; over ${errors.length} dates the RMSE is ${depth(rootMeanSquare(errors))}` : ""}.`;
}

function adviceLines(result: AdviseResult, advice: Advice): string[][] {
  const due = advice.next_irrigation !== null;
  const same = sameOrders(result);
  return [
    [headline(advice), ...instructions(result, advice)],
    [describeRange(advice), ...(due ? aligned(waitingRows(advice)) : [])],
    due ? ["If delivery slips:", ...(same ? [`  ${same}`] : aligned(orderRows(result)))] : [],
  ];
}

export const ADVISE_SUMMARY: Summary<AdviseResult> = {
  json({ job, season, advice, orders, results, irrigations, years, readings }) {
    const volumeIn = (unit: string) => (advice?.volume_m3 == null ? null : convert(advice.volume_m3, "m3", unit));
    const own = advice
      ? { ...advice, volume_ml: volumeIn("ML"), volume_acre_ft: volumeIn("acre-ft"), years: toRows(years) }
      : { results: toRows(results), irrigations: toRows(irrigations) };
    return { job, season, ...own, orders: toRows(orders), readings: toRows(readings) };
  },
  lines(result) {
    const { advice, orders, readings, manifest } = result;
    const paragraphs = advice
      ? adviceLines(result, advice)
      : [[describeTotals(result)], rowCount(orders) > 0 ? aligned(orderRows(result)) : [], aligned(totalRows(result))];
    paragraphs.push([describeReadings(readings, manifest) ?? []].flat());
    return [describeBasis(result), ...paragraphs.flatMap((lines) => (lines.length > 0 ? ["", ...lines] : []))];
  },
};

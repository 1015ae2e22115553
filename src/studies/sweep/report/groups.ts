/** Groups as names, and their comparison as rows of text, for the terminal and the page alike. */

import { numbers } from "../../../base/table.js";
import { interpolate, roundValuesBetween } from "../../../math/numbers.js";
import { displayValue, formatQuantity, formatSetting, formatValue, heading, withUnit } from "../../../report/format.js";
import { settingText } from "../../../report/rows.js";
import { edgeRows } from "../best.js";
import { type Group, groupAxes, groupsOf, type Sweep } from "../groups.js";

/** A name, such as a case's, stands alone. A figure needs its label. */
export const groupName = (manifest: Sweep["manifest"], values: Group["values"]): string =>
  groupAxes(manifest)
    .map((axis) => {
      const text = settingText(values[axis.column], axis, manifest);
      return axis.path === "case" || /^(?!true$|false$)\p{L}/u.test(text) ? text : `${axis.label} ${text}`;
    })
    .join(", ");

const WATER_LEVELS = 9;
const YIELD_LEVELS = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98];
const MOST_YIELD_LEVELS = 4;

type Comparison = NonNullable<ReturnType<typeof comparisonOf>>;

/** Reads each group's upper edge, along straight lines between its strategies. None unless two edges are lines. */
export function comparisonOf(sweep: Sweep) {
  const [water, yields] = [numbers(sweep.envelope, "applied_mm"), numbers(sweep.envelope, "relative_yield")];
  const edges = groupsOf(sweep).map(({ values, rows }) => {
    const points = edgeRows(sweep.envelope, rows).map((row) => [water[row], yields[row]] as const);
    const [first, last] = [points[0], points[points.length - 1]];
    const byYield = points.map(([mm, share]) => [share, mm] as const);
    return {
      values,
      first,
      last,
      // Past its last strategy an edge stays level, since water need not be used.
      yieldAt: (mm: number) => (mm >= first[0] ? interpolate(points, mm) : Number.NaN),
      waterMmFor: (share: number) => (share >= first[1] && share <= last[1] ? interpolate(byYield, share) : Number.NaN),
    };
  });
  const lines = edges.filter(({ first, last }) => first !== last);
  if (lines.length < 2) return undefined;

  const perMm = displayValue(1, "mm", sweep.manifest);
  const from = lines.map(({ first }) => first[0]).sort((a, b) => a - b)[1];
  const to = Math.max(...lines.map(({ last }) => last[0]));
  const waterMm = roundValuesBetween(from * perMm, to * perMm, WATER_LEVELS)
    .filter((level) => level > 0)
    .map((level) => Number((level / perMm).toPrecision(8)));
  const shared = YIELD_LEVELS.filter((share) => lines.filter((edge) => edge.waterMmFor(share) >= 0).length > 1);
  const levels = shared.slice(-MOST_YIELD_LEVELS);
  return {
    waterMm,
    yields: levels,
    /** For each level, what the group's edge gives; NaN where it does not reach. */
    groups: edges.map(({ values, yieldAt, waterMmFor }) => ({
      values,
      yieldAt: waterMm.map(yieldAt),
      waterMmFor: levels.map(waterMmFor),
    })),
  };
}

const level = (value: number, unit: string, { manifest }: Sweep) =>
  withUnit(formatSetting(value, unit, manifest), unit, manifest);

/** Yield at equal water and water at equal yield, each with its header row first. A table with no levels is left out. */
export function comparisonTables(sweep: Sweep, { waterMm, yields, groups }: Comparison) {
  const { manifest } = sweep;
  const table = (
    title: string,
    levels: number[],
    levelUnit: string,
    cells: "yieldAt" | "waterMmFor",
    unit: string,
  ) => ({
    title: heading(title, unit, manifest),
    rows: [
      ["Group", ...levels.map((value) => level(value, levelUnit, sweep))],
      ...groups.map((group) => [
        groupName(manifest, group.values),
        ...group[cells].map((value) => formatValue(value, unit, manifest)),
      ]),
    ],
  });
  return [
    table("Yield at equal water", waterMm, "mm", "yieldAt", "fraction"),
    table("Water at equal yield", yields, "fraction", "waterMmFor", "mm"),
  ].filter(({ rows }) => rows[0].length > 1);
}

/** The least and most water for the highest yield that most groups reach, up to 95%. */
export function comparisonSentence(sweep: Sweep, { yields, groups }: Comparison): string | undefined {
  const { manifest } = sweep;
  const reaching = (at: number) => groups.filter(({ waterMmFor }) => waterMmFor[at] >= 0);
  const at = yields.findLastIndex((share, i) => share <= 0.95 && 2 * reaching(i).length > groups.length);
  if (at < 0) return undefined;
  const ranked = reaching(at).sort((a, b) => a.waterMmFor[at] - b.waterMmFor[at]);
  const [least, most] = [ranked[0], ranked[ranked.length - 1]].map(
    ({ values, waterMmFor }) => `${formatQuantity(waterMmFor[at], "mm", manifest)} (${groupName(manifest, values)})`,
  );
  const others = groups.filter((group) => !ranked.includes(group)).map(({ values }) => groupName(manifest, values));
  const which = others.length === 1 ? `The edge of ${others[0]} does` : `The edges of ${others.length} groups do`;
  const missing = others.length > 0 ? ` ${which} not pass through that yield.` : "";
  return `To reach ${level(yields[at], "fraction", sweep)} of maximum yield takes from ${least} to ${most}.${missing}`;
}

import * as Plot from "@observablehq/plot";
import { numbers } from "../../../base/table.js";
import { total } from "../../../math/numbers.js";
import { axisRange, type Chart, NARROW } from "../../../report/charts/chart.js";
import { DASHES, type LegendItem } from "../../../report/charts/legend.js";
import { COLOR, groupColor } from "../../../report/charts/palette.js";
import { shorten } from "../../../report/charts/svg.js";
import { columnHeading, counted } from "../../../report/format.js";
import { extent, shown } from "../../../report/rows.js";
import { choiceRings } from "../../economics/choice-marks.js";
import { THREE_CHOICES } from "../../economics/summary.js";
import { bestRows } from "../best.js";
import { groupsOf, type Sweep } from "../groups.js";
import { asOneField } from "../region.js";
import { groupName } from "../report/groups.js";
import { deficitShade } from "./deficit-shade.js";
import { describeStrategy, thinByWater } from "./strategies.js";

const MOST_IN_CLOUD = 2500;
const MOST_ON_EDGE = 2500;
/** Beyond this, the dots of an edge merge into its line and are drawn smaller. */
const CROWDED_EDGE = 60;
/** Beyond this, the dots of the lumped edge would fill its dashes, so they are there only for hovering. */
const FEW = 20;
const LONGEST_NAME = 44;

/** The rows to draw, of those whose yield is at least `leastYield`. */
function pickPoints(sweep: Sweep, leastYield: number) {
  const { envelope, manifest } = sweep;
  const where = (rows: number[], flag: string, value: number, yieldColumn: string) => {
    const [flags, yields] = [numbers(envelope, flag), numbers(envelope, yieldColumn)];
    return rows.filter((row) => flags[row] === value && yields[row] >= leastYield);
  };
  const isHigh = (row: number) => numbers(envelope, "relative_yield")[row] >= leastYield;
  const all = groupsOf(sweep);
  const isPooled = all.length === 1;
  const share = (most: number) => Math.max(2, Math.floor(most / all.length));
  const groups = all.map(({ values, rows }, index) => {
    const [cloud, edge] = [0, 1].map((value) => where(rows, "upper_edge", value, "relative_yield"));
    return {
      label: isPooled ? "Upper edge" : shorten(groupName(manifest, values), LONGEST_NAME),
      color: groupColor(index, all.length),
      cloud: thinByWater(sweep, cloud, share(MOST_IN_CLOUD)),
      edge: thinByWater(sweep, edge, share(MOST_ON_EDGE)),
      counts: { cloud: cloud.length, edge: edge.length },
    };
  });
  // Beside several edges, their lumped twins and numbers would hide them. Each group's own chart has those.
  const lumped = isPooled ? where(all[0].rows, "lumped_upper_edge", 1, "lumped_relative_yield") : [];
  const count = (part: "cloud" | "edge") => total(groups.map(({ counts }) => counts[part]));
  return {
    groups,
    isPooled,
    isHigh,
    cloud: groups.flatMap(({ cloud }) => cloud),
    edge: groups.flatMap(({ edge }) => edge),
    lumped: thinByWater(sweep, lumped, MOST_ON_EDGE, "lumped_applied_mm"),
    best: isPooled ? bestRows(envelope).filter(isHigh) : [],
    counts: { cloud: count("cloud"), edge: count("edge") },
  };
}

function thinningNote({ cloud, edge, counts }: ReturnType<typeof pickPoints>): string {
  if (cloud.length === counts.cloud && edge.length === counts.edge) return "";
  const ofEdge = edge.length === counts.edge ? "the whole upper edge is" : "an even sample of the upper edge is";
  const drawn = counted(cloud.length + edge.length, "strategy", "strategies");
  return ` Thinned to ${drawn}; ${ofEdge} kept.`;
}

/**
 * Applied water against yield, a point for each strategy; of many fields, their region's. `leastYield`, a fraction,
 * gives a close-up of the top.
 */
export function envelopeChart(whole: Sweep, title: string, subtitle: string, leastYield = 0): Chart {
  const sweep = asOneField(whole);
  const { manifest, envelope } = sweep;
  const points = pickPoints(sweep, leastYield);
  const { groups, isPooled, cloud, edge, lumped, best, isHigh } = points;
  const read = (name: string) => shown(envelope, name, manifest);
  const field = { x: read("applied_mm"), y: read("relative_yield") };
  const mean = { x: read("lumped_applied_mm"), y: read("lumped_relative_yield") };
  const limits = {
    x: { x1: read("applied_low_mm"), x2: read("applied_high_mm") },
    y: { y1: read("relative_yield_low"), y2: read("relative_yield_high") },
  };
  const withLimits = best.filter((row) => Number.isFinite(limits.y.y1(row)));
  const rings = choiceRings(sweep, THREE_CHOICES, field, isHigh);
  const range = (along: "x" | "y") => {
    const ends = Object.values(limits[along]).flatMap((end) => withLimits.map(end));
    return extent([...[...cloud, ...edge, ...rings.rows].map(field[along]), ...lumped.map(mean[along]), ...ends]);
  };
  const yields = axisRange(range("y"), 2);
  const shade = deficitShade(sweep, yields);
  const name = (row: number) => describeStrategy(sweep, row);
  const nameLumped = (row: number) => describeStrategy(sweep, row, ["lumped_applied_mm", "lumped_relative_yield"]);
  const strategy = numbers(envelope, "strategy");

  return {
    title,
    subtitle: subtitle + thinningNote(points),
    legend: [
      isPooled && cloud.length > 0 && { label: "Strategy", shape: "dot", color: COLOR.gray },
      ...groups.map(({ label, color }): LegendItem => ({ label, shape: "line", color })),
      lumped.length > 0 && { label: "Upper edge, lumped field", shape: "dashed", color: COLOR.vermilion },
      isPooled && { label: "Best at its water level, by number", shape: "ring", color: COLOR.ink },
      withLimits.length > 0 && { label: "95% confidence", shape: "line", color: COLOR.ink },
      ...rings.legend,
      ...shade.legend,
    ],
    panels: (width) => ({
      height: width > NARROW ? (leastYield > 0 ? 360 : 460) : 350,
      marginTop: 22,
      marginLeft: 62,
      grid: true,
      x: { label: columnHeading("applied_mm", manifest), domain: axisRange(range("x"), 2), inset: 22 },
      y: { label: columnHeading("relative_yield", manifest), domain: yields, nice: yields[1] <= 100, inset: 10 },
      marks: [
        ...shade.marks(),
        ...groups.map(({ cloud, color }) =>
          Plot.dot(cloud, {
            ...field,
            r: width > NARROW ? 2.8 : 2.2,
            fill: isPooled ? COLOR.gray : color,
            fillOpacity: isPooled ? 0.65 : 0.3,
            title: name,
          }),
        ),
        Plot.line(lumped, { ...mean, stroke: COLOR.vermilion, strokeWidth: 1.8, strokeDasharray: DASHES.dashed }),
        Plot.dot(lumped, {
          ...mean,
          r: 2.5,
          fill: COLOR.vermilion,
          fillOpacity: lumped.length > FEW ? 0 : 1,
          title: nameLumped,
        }),
        ...groups.flatMap(({ edge, color }) => [
          Plot.line(edge, { ...field, stroke: color, strokeWidth: 2 }),
          Plot.dot(edge, { ...field, r: edge.length > CROWDED_EDGE ? 2 : 3, fill: color, title: name }),
        ]),
        Plot.ruleX(withLimits, { x: field.x, ...limits.y }),
        Plot.ruleY(withLimits, { y: field.y, ...limits.x }),
        Plot.dot(best, { ...field, r: 4, fill: COLOR.white, stroke: COLOR.ink, title: name }),
        ...rings.marks(),
        Plot.text(best, {
          ...field,
          text: (row: number) => String(strategy[row]),
          dx: -8,
          dy: -13,
          fill: COLOR.ink,
          stroke: COLOR.white,
        }),
      ],
    }),
  };
}

/** Rows of readings become each site's visits, in order of date. */

import { InputError, type Problem } from "../../base/problem.js";
import { isoDate } from "../../math/calendar.js";
import { groupBy } from "../../math/group-by.js";
import { total } from "../../math/numbers.js";
import type { SoilReadings } from "../../tables/soil-readings.js";
import { quoted } from "../../tables/text.js";
import { type Probe, probesOf } from "./probe.js";
import type { CurveSettings } from "./settings.js";
import { bottomFlux, halfwayEdges, type Layout, sliceWater } from "./transect.js";

export interface Visit {
  day: number;
  group: string;
  /** NaN if a reading is missing. */
  storageMm: number;
  /** Since the visit before. Rain is NaN unless the site has its own gauge. */
  irrigationMm: number;
  rainMm: number;
  excluded: boolean;
  slicesMm?: number[];
  fluxMmPerDay?: number;
  probe?: Probe;
}

export interface Site {
  name: string;
  layout?: Layout;
  visits: Visit[];
}

/** What was put right along the way. Each is reported once, with a count. */
const REPAIRS = {
  repeat: "repeats an earlier row, and is counted once",
  missing: "lacks a reading, so that visit is passed over and its water goes to the next interval",
  rare: "is at a depth or position read on under half of the site's visits, and is left out",
  lone: "is that site's only visit, so it and its irrigation are not used. Check the site's spelling",
  irrigation: "has no irrigation, which is taken as 0",
  rain: "has no rain, so the weather file's is used",
};

const ascending = (values: Iterable<number>) => [...new Set(values)].sort((a, b) => a - b);

class Gatherer {
  readonly problems: Problem[] = [];
  private readonly repairs = new Map<keyof typeof REPAIRS, { row: number; count: number; detail: string }>();
  private readonly probes?: Probe[];

  constructor(
    private readonly readings: SoilReadings,
    private readonly settings: CurveSettings,
  ) {
    if (readings.kind === "count") this.probes = probesOf(readings, settings);
  }

  get warnings(): Problem[] {
    return [...this.repairs].map(([kind, { row, count, detail }]) =>
      this.at(row, `${REPAIRS[kind]}${detail}.${count > 1 ? ` The same goes for ${count - 1} more.` : ""}`),
    );
  }

  private at(row: number, message: string): Problem {
    const { file, lines, sites, days } = this.readings;
    const site = sites[row] ? `Site ${quoted(sites[row])} on` : "The reading of";
    return { file, line: lines[row], message: `${site} ${isoDate(days[row])} ${message}` };
  }

  private repair(kind: keyof typeof REPAIRS, row: number, detail = ""): void {
    const known = this.repairs.get(kind);
    if (known) known.count++;
    else this.repairs.set(kind, { row, count: 1, detail });
  }

  /** The row that gives a value which the rows must agree on. The others may leave it empty. */
  private agreed(rows: readonly number[], column: ArrayLike<unknown> | undefined, what: string): number {
    if (rows.length === 1 || !column) return rows[0];
    const [first = rows[0], ...others] = rows.filter((row) => !Number.isNaN(column[row]));
    const rival = others.find((row) => column[row] !== column[first]);
    if (rival !== undefined) {
      const remedy = "Correct one, or tell them apart in the site column.";
      this.problems.push(this.at(rival, `has another ${what} on line ${this.readings.lines[first]}. ${remedy}`));
    }
    return first;
  }

  /** The one reading of a place and date. */
  private value(rows: readonly number[]): number {
    if (rows.length > 1) this.repair("repeat", rows[1]);
    const row = this.agreed(rows, this.readings.values, "reading");
    const [value, probe] = [this.readings.values[row], this.probes?.[row]];
    if (!probe) return value;
    const moisture = probe.intercept + probe.slope * value;
    if (moisture < 0 || moisture > 1)
      this.problems.push(this.at(row, `comes to a moisture of ${moisture.toFixed(2)}. Check the count and probe.`));
    return moisture;
  }

  /** The depths and positions that a site is usually read at. */
  private layout(visits: readonly number[][], depthMm: Float64Array): Layout {
    const { positionMm, bottomMm } = this.readings;
    const usual = (column: Float64Array) => {
      const seen = groupBy(
        visits.flatMap((rows) => [...new Set(rows.map((row) => column[row]))]),
        (place) => place,
      );
      return ascending([...seen].flatMap(([place, times]) => (2 * times.length >= visits.length ? place : [])));
    };
    const [depths, positions] = [usual(depthMm), positionMm ? usual(positionMm) : [0]];
    const refuse = (message: string) => new InputError(this.at(visits[0][0], message));
    if (depths.length === 0 || positions.length === 0)
      throw refuse("is read at other places than on most visits. Give the same depths and positions each time.");
    const deepest = depths[depths.length - 1];
    const rows = visits.flat();
    const layers = bottomMm && depths.map((depth) => bottomMm[rows.find((row) => depthMm[row] === depth) ?? 0]);
    if (
      layers?.some((bottom, j) => bottom <= depths[j] || Math.abs(2 * depths[j] - bottom - (layers[j - 1] ?? 0)) > 1e-6)
    )
      throw refuse("has layers that overlap or leave a gap. Start at 0, and each layer where the last ends.");
    const reach = layers?.at(-1) ?? deepest + (deepest - (depths.at(-2) ?? 0));
    const floor = this.settings.readings.depth ?? layers?.at(-1) ?? deepest;
    if (floor > reach + 1e-6 || floor === 0)
      throw refuse(`is read to ${deepest} mm, which says nothing of a profile of ${floor} mm. Change readings.depth.`);
    // Readings below the floor still give the gradient across it.
    const edges = layers ?? halfwayEdges(depths, floor);
    const slices = edges.findIndex((edge) => edge >= floor - 1e-6) + 1;
    return { positions, depths, bottoms: [...edges.slice(0, slices - 1), floor] };
  }

  private profile(rows: readonly number[], layout: Layout): Pick<Visit, "storageMm" | "slicesMm" | "fluxMmPerDay"> {
    const { depthMm, positionMm } = this.readings;
    const { positions, depths } = layout;
    const cells = positions.map(() => depths.map((): number[] => []));
    for (const row of rows) {
      const cell = cells[positions.indexOf(positionMm?.[row] ?? 0)]?.[depths.indexOf(depthMm?.[row] ?? 0)];
      if (cell) cell.push(row);
      else this.repair("rare", row);
    }
    const grid = cells.map((tube) => tube.map((cell) => (cell.length > 0 ? this.value(cell) : Number.NaN)));
    const gapped = grid.find((tube) => tube.some(Number.isNaN));
    if (gapped) {
      this.repair(
        "missing",
        rows[0],
        ` (nothing at a depth of ${Math.round(depths[gapped.findIndex(Number.isNaN)])} mm)`,
      );
      return { storageMm: Number.NaN };
    }
    const { soil } = this.settings;
    const slicesMm = sliceWater(grid, layout);
    return { storageMm: total(slicesMm), slicesMm, fluxMmPerDay: soil && bottomFlux(grid, layout, soil) };
  }

  private visit(rows: readonly number[], isFirst: boolean, layout?: Layout): Visit {
    const { days, groups, irrigationMm, rainMm, excluded } = this.readings;
    const water = layout ? this.profile(rows, layout) : { storageMm: this.value(rows) };
    const irrigation = irrigationMm[this.agreed(rows, irrigationMm, "irrigation")];
    const rain = rainMm?.[this.agreed(rows, rainMm, "rain")] ?? Number.NaN;
    if (!layout && Number.isNaN(water.storageMm)) this.repair("missing", rows[0]);
    if (!isFirst && Number.isNaN(irrigation)) this.repair("irrigation", rows[0]);
    if (!isFirst && rainMm && Number.isNaN(rain)) this.repair("rain", rows[0]);
    return {
      day: days[rows[0]],
      group: groups?.[this.agreed(rows, groups, "group")] ?? "",
      irrigationMm: irrigation || 0,
      rainMm: rain,
      excluded: rows.some((row) => excluded?.[row] === 1),
      probe: this.probes?.[this.agreed(rows, this.probes, "probe")],
      ...water,
    };
  }

  site(name: string, rows: readonly number[]): Site {
    const { days, depthMm } = this.readings;
    const byDay = [...groupBy(rows, (row) => days[row]).values()].sort((a, b) => days[a[0]] - days[b[0]]);
    if (byDay.length === 1) this.repair("lone", rows[0]);
    const layout = depthMm && this.layout(byDay, depthMm);
    return { name, layout, visits: byDay.map((visit, index) => this.visit(visit, index === 0, layout)) };
  }
}

export function gatherSites(readings: SoilReadings, settings: CurveSettings): { sites: Site[]; warnings: Problem[] } {
  const gatherer = new Gatherer(readings, settings);
  const { sites: names, groups, days } = readings;
  // A stand passes from group to group as it ages, but a name met in two groups on one date is two places.
  const groupOn = new Map<string, string>();
  const isShared = groups?.some((group, row) => {
    const key = `${names[row]}\n${days[row]}`;
    if (!groupOn.has(key)) groupOn.set(key, group);
    return groupOn.get(key) !== group;
  });
  const bySite = groupBy([...names.keys()], (row) => (isShared ? `${names[row]}\n${groups?.[row]}` : names[row]));
  const sites = [...bySite.values()].map((rows) => gatherer.site(names[rows[0]], rows));
  if (gatherer.problems.length > 0) throw new InputError(gatherer.problems);
  return {
    sites: sites.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)),
    warnings: gatherer.warnings,
  };
}

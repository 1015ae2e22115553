import { fromRows, rowCount, type Table } from "../../base/table.js";
import { isoDate } from "../../math/calendar.js";
import { weightedMean } from "../../math/weighted.js";
import type { Day } from "../../model/crop/days.js";
import { sectorYields } from "../../model/harvest.js";
import { monitorReaches } from "../../model/irrigation/rules/rule.js";
import type { Observer, Season } from "../../model/season.js";
import type { Setup } from "../../model/setup.js";
import type { Simulator } from "../../model/simulator.js";
import { Meter } from "../../model/state.js";
import type { Task } from "../tasks.js";

/** One season, by day, by sector and by pass. */
export interface Trace {
  daily: Table;
  sectors: Table;
  irrigations: Table;
}

function traceSeason(simulator: Simulator, task: { setup: Setup; year: number; replicate: number }): Trace {
  const season = simulator.start(task.setup, task.year, task.replicate);
  const recorder = new Recorder(season);
  season.run(recorder);
  const labeled = (table: Table): Table => {
    const repeated = (value: number) => new Float64Array(rowCount(table)).fill(value);
    return { year: repeated(task.year), replicate: repeated(task.replicate), ...table };
  };
  return season.end(() => ({
    daily: labeled(fromRows(recorder.days)),
    sectors: labeled(sectorTable(season, recorder.receivedMm)),
    irrigations: labeled(fromRows(recorder.passes, PASS_COLUMNS)),
  }));
}

const PASS_COLUMNS = [
  "pass",
  "date",
  "start_h",
  "duration_h",
  "requested_mm",
  "depth_mm",
  "applied_mm",
  "monitored_depletion",
  "limit",
  "wetted_fraction",
];

/** The field's fluxes, by column, with the total of each since planting. */
const FLUXES = Object.entries<(season: Season) => number>({
  applied_mm: ({ irrigator }) => irrigator.appliedMm,
  spray_loss_mm: ({ irrigator }) => irrigator.sprayLossMm,
  runoff_mm: ({ state, irrigator }) => state.fieldRunoffMm + irrigator.tailWaterMm,
  deep_percolation_mm: ({ state, sectors }) => weightedMean(state.deepPercolationMm, sectors.weight),
  evaporation_mm: ({ state, sectors }) => weightedMean(state.evaporationMm, sectors.weight),
  transpiration_mm: ({ state, sectors }) => weightedMean(state.transpirationMm, sectors.weight),
});

class Recorder implements Observer {
  readonly days: Record<string, number | string>[] = [];
  readonly passes: ({ applied_mm: number } & Record<string, number | string>)[] = [];
  readonly receivedMm: Float64Array;
  private monitored = 0;
  private readonly transpiredMm: Float64Array;
  private readonly totals = new Float64Array(FLUXES.length);
  private readonly meter = new Meter(this.totals);

  constructor(private readonly season: Season) {
    this.receivedMm = new Float64Array(season.sectors.count);
    this.transpiredMm = season.state.daily("transpirationMm");
  }

  beforeDecision(): void {
    monitorReaches(this.season.context, 0);
    this.monitored = this.season.monitor.depletion;
  }

  afterDay(day: Day): void {
    this.recordPasses(day);
    const { state, sectors } = this.season;
    const { management, thresholds, startDay, stopDay } = this.season.context;
    const { weight } = sectors;
    const quantile = (values: Float64Array, share: number) => state.selector.fromTop(values, weight, 1 - share);

    this.totals.set(FLUXES.map(([, total]) => total(this.season)));
    const today = Object.fromEntries(Array.from(this.meter.read(), (mm, i) => [FLUXES[i][0], mm]));
    const { potentialMm } = day;
    const depletionMm = weight.map((_, i) => Math.max(0, -state.rootWaterMm[i]));
    const depletion = depletionMm.map((mm, i) => mm / state.availableMm[i]);
    const ks = this.transpiredMm.map((mm) => (potentialMm > 0 ? Math.min(1, mm / potentialMm) : 1));

    this.days.push({
      date: isoDate(day.date),
      day: day.index,
      reference_et_mm: day.referenceEtMm,
      rain_mm: day.rainMm,
      kcb: day.kcb,
      root_depth_mm: day.rootDepthMm,
      ...today,
      potential_transpiration_mm: potentialMm,
      et_mm: today.evaporation_mm + today.transpiration_mm,
      available_water_mm: weightedMean(state.availableMm, weight),
      depletion_mm: weightedMean(depletionMm, weight),
      depletion: weightedMean(depletion, weight),
      depletion_min: depletion.reduce((least, value) => Math.min(least, value)),
      depletion_p10: quantile(depletion, 0.1),
      depletion_p90: quantile(depletion, 0.9),
      depletion_max: depletion.reduce((most, value) => Math.max(most, value)),
      monitored_depletion: this.monitored,
      mad:
        management.rule === "mad" && day.index >= startDay && day.index <= stopDay ? thresholds.mad(day) : Number.NaN,
      stress_threshold: day.stressThreshold,
      ks: Math.min(1, weightedMean(ks, weight)),
      ks_p10: quantile(ks, 0.1),
      ks_p90: quantile(ks, 0.9),
    });
  }

  private recordPasses(day: Day): void {
    const { irrigator, sectors, setup } = this.season;
    for (const pass of irrigator.passes) {
      this.passes[pass.number] ??= {
        pass: pass.number,
        date: isoDate(day.date),
        start_h: 24 * (pass.start - day.index),
        duration_h: 24 * pass.durationDays,
        requested_mm: pass.requestedMm,
        depth_mm: pass.depthMm,
        applied_mm: 0,
        monitored_depletion: this.monitored,
        limit: irrigator.limitOf(pass),
        // Left empty otherwise, so that the log can be replayed on another system.
        wetted_fraction: pass.wetted === setup.system.wetted ? Number.NaN : pass.wetted,
      };
      const row = this.passes[pass.number];
      for (let i = pass.from; i < pass.to; i++) {
        this.receivedMm[i] += pass.landingMm(i);
        row.applied_mm += (sectors.weight[i] * pass.landingMm(i)) / pass.kept;
      }
      if (pass.finished) row.applied_mm = pass.depthMm;
    }
  }
}

function sectorTable(season: Season, receivedMm: Float64Array): Table {
  const { sectors, state } = season;
  const copy = (values: Float64Array) => values.slice();
  return {
    sector: Float64Array.from(sectors.weight.keys()),
    soil: Float64Array.from(sectors.soil),
    weight: copy(sectors.weight),
    soil_depth_mm: copy(sectors.soilDepthMm),
    profile_depth_mm: copy(sectors.profileMm),
    awhc: copy(sectors.awhc),
    position: copy(sectors.position),
    received_mm: receivedMm,
    infiltrated_mm: copy(state.infiltratedMm),
    evaporation_mm: copy(state.evaporationMm),
    transpiration_mm: copy(state.transpirationMm),
    et_mm: copy(state.evaporationMm).map((mm, i) => mm + state.transpirationMm[i]),
    deep_percolation_mm: copy(state.deepPercolationMm),
    relative_yield: sectorYields(season, new Float64Array(sectors.count)),
  };
}

export const TRACE: Task<Parameters<typeof traceSeason>[1], Trace> = {
  kind: "trace",
  run: traceSeason,
  shape: ({ z, setup, year, whole }) => z.object({ setup, year, replicate: whole() }),
  setups: ({ setup }) => [setup],
};

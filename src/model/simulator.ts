import { remembering } from "../base/remembering.js";
import { type CropSeason, cropSeason, fallowDays } from "./crop/days.js";
import { sampleSectors } from "./field/sampling.js";
import { type SeasonTotals, seasonTotals } from "./harvest.js";
import type { Management } from "./irrigation/management.js";
import { install } from "./irrigation/pass.js";
import { isEven, passDeviates } from "./irrigation/uniformity.js";
import { Season } from "./season.js";
import type { Setup } from "./setup.js";
import { firstColumns, SOIL_MODELS } from "./soil/index.js";
import type { SavedWater } from "./soil/soil-water.js";
import type { Weather } from "./weather.js";

/** The run that defines ET at maximum yield, for the excess-water curve. */
const FULL_IRRIGATION: Management = {
  rule: "mad",
  mad: 0.5,
  target: 1,
  efficiency: 0.85,
  monitor: { driest: 1 },
  scale: 1,
  events: [],
};

const UNWATERED: Management = { ...FULL_IRRIGATION, rule: "none" };

/** With carry-over, `fallow` has the figures of the fallow before the season. */
export type YearTotals = SeasonTotals & { fallow?: SeasonTotals };

/** With carry-over, a strategy's years on one sampled field form a chain. This many can be under way at once. */
export const MOST_CHAINS = 128;

/** The latest harvest of a chain, so that the next year need not begin again from the first. */
interface Chain {
  year?: number;
  water?: SavedWater;
}

export function savedWater({ soil }: Season): SavedWater {
  if (!soil.save || !soil.restore)
    throw new Error("This soil model cannot carry water over: it lacks save or restore.");
  return soil.save();
}

/**
 * The same strategy on one mean sector for each soil. It draws nothing, and one sector reads the same by any monitor,
 * so strategies that differ only in those have one twin.
 */
export function lumpedTwin<Own extends Setup>(setup: Own): Own {
  const { field, management } = setup;
  const monitor = field.soils.length > 1 ? management.monitor : FULL_IRRIGATION.monitor;
  return { ...setup, seed: 0, field: { ...field, lumped: true }, management: { ...management, monitor } };
}

/** Builds and runs seasons, after any that they depend on. What it remembers changes its speed and never a result. */
export class Simulator {
  private readonly cropSeason = remembering(cropSeason, 64);
  private readonly sampleSectors = remembering(sampleSectors, 8);
  private readonly firstColumns = remembering(firstColumns, 8);
  private readonly install = remembering(install, 16);
  private readonly passDeviates = remembering(passDeviates, 4);
  private readonly lumpedTwin = remembering(lumpedTwin<Setup>, 1024);
  private readonly totalsOfTwin = remembering((twin: Setup, year: number) => this.simulate(twin, year, 0), 4096);
  private readonly chain = remembering((_setup: Setup, _replicate: number): Chain => ({}), MOST_CHAINS);

  constructor(readonly weathers: readonly Weather[]) {}

  /** A season ready for its first day. */
  start(setup: Setup, year: number, replicate: number): Season {
    return this.plant(setup, year, replicate, this.waterBefore(setup, year, replicate)).season;
  }

  totals(setup: Setup, year: number, replicate: number): YearTotals {
    return setup.field.lumped ? this.lumpedTotals(setup, year) : this.simulate(setup, year, replicate);
  }

  lumpedTotals(setup: Setup, year: number): YearTotals {
    return this.totalsOfTwin(this.lumpedTwin(setup), year);
  }

  /** A year's season. Given the water left at the harvest before, it first runs the fallow between the two. */
  plant(setup: Setup, year: number, replicate: number, left?: SavedWater): { season: Season; fallow?: SeasonTotals } {
    const { crop, field, weather } = setup;
    const conventions = SOIL_MODELS[field.soilModel].crop;
    const cropOf = (planted: number) => this.cropSeason(crop, this.weathers[weather], planted, conventions);
    const growing = cropOf(year);
    const harvestDay = left && cropOf(year - 1).days.at(-1);
    const days = harvestDay
      ? fallowDays(crop, field.surfaceLayerMm, this.weathers[weather], conventions, [harvestDay, growing.days[0]])
      : [];
    const [fallow, water] =
      days.length > 0
        ? this.assemble({ ...setup, management: UNWATERED }, year, replicate, { days, mature: true }, left)
            .run()
            .end((bare) => [seasonTotals(bare), savedWater(bare)] as const)
        : [undefined, left];
    const fullYieldEtMm = setup.yield.excess && this.etAtMaximumYield(setup, year);
    return { season: this.assemble(setup, year, replicate, growing, water, fullYieldEtMm), fallow };
  }

  private assemble(
    setup: Setup,
    year: number,
    replicate: number,
    { days, mature }: CropSeason,
    water?: SavedWater,
    fullYieldEtMm?: number,
  ): Season {
    const { crop, field, system, seed } = setup;
    const { distribution, persistence } = system.uniformity;
    const sectors = this.sampleSectors(field, crop.roots.maximumMm, seed, replicate);
    const columns = this.firstColumns(field, sectors);
    const installation = this.install(system, sectors);
    const deviates =
      field.lumped || isEven(system.uniformity)
        ? undefined
        : this.passDeviates(distribution, persistence, sectors.count, seed, replicate, year);
    return new Season(setup, { days, mature, sectors, columns, installation, deviates, water, fullYieldEtMm });
  }

  private simulate(setup: Setup, year: number, replicate: number): YearTotals {
    const { season, fallow } = this.plant(setup, year, replicate, this.waterBefore(setup, year, replicate));
    if (!setup.field.carryOver) return season.run().end(seasonTotals);
    Object.assign(this.chain(setup, replicate), { year, water: savedWater(season.run()) });
    return { ...season.end(seasonTotals), fallow };
  }

  /** With carry-over, runs whichever of the years from the setup's first to the one before are not yet known. */
  private waterBefore(setup: Setup, year: number, replicate: number): SavedWater | undefined {
    if (!setup.field.carryOver) return undefined;
    const chain = this.chain(setup, replicate);
    if (chain.year === undefined || chain.year >= year) [chain.year, chain.water] = [setup.years[0] - 1, undefined];
    for (; chain.year + 1 < year; chain.year++)
      chain.water = this.plant(setup, chain.year + 1, replicate, chain.water)
        .season.run()
        .end(savedWater);
    return chain.water;
  }

  private etAtMaximumYield(setup: Setup, year: number): number {
    const field = { ...setup.field, carryOver: undefined };
    const full = { ...setup, field, management: FULL_IRRIGATION, yield: { ...setup.yield, excess: undefined } };
    const totals = this.lumpedTotals(full, year);
    return totals.evaporation_mm + totals.potential_transpiration_mm;
  }
}

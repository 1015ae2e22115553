import { Selector } from "../math/weighted.js";
import { type Kernel, type KernelName, type KernelSource, type Kernels, kernelSource } from "./kernels/kernels.js";
import { Common, LANES } from "./kernels/layout.js";

/** Reads running totals as a water meter is read: each reading is what has been added since the one before. */
export class Meter {
  readonly reading: Float64Array;
  private readonly before: Float64Array;

  constructor(private readonly totals: Float64Array) {
    this.before = totals.slice();
    this.reading = new Float64Array(totals.length);
  }

  read(): Float64Array {
    const { totals, before, reading } = this;
    for (let i = 0; i < totals.length; i++) reading[i] = totals[i] - before[i];
    before.set(totals);
    return reading;
  }
}

export const paddedLength = (sectors: number): number => LANES * Math.ceil(sectors / LANES);

/** States that their seasons have given back. Making a WebAssembly memory takes longer than a season does. */
const SPARE: SeasonState[] = [];
const MOST_SPARE = 64;
/** With this many spare and none of the right size, one is laid out afresh. */
const ENOUGH_SPARE = 4;

/** All that changes in the sectors of one season, as columns. Water is in mm. No other season has the same state. */
export class SeasonState<Loops = unknown> {
  /** The whole memory, with the soil model's own columns and its loops over them. */
  readonly kernel: Kernel<Loops>;

  /** The crop's: each sector's demand as a share of the unstressed crop's. */
  readonly canopy: Float64Array;

  /** The soil's: what irrigation must refill before any of it reaches the root zone. */
  readonly surfaceDeficitMm: Float64Array;
  /** Root-zone water above (+) or below (-) field capacity. */
  readonly rootWaterMm: Float64Array;
  /** TAW, the root zone's total available water. */
  readonly availableMm: Float64Array;
  /** How far above field capacity a refill takes the root zone, in a soil that can hold water there. */
  aboveCapacityMm?: Float64Array;

  /** Totals since planting. */
  readonly evaporationMm: Float64Array;
  readonly transpirationMm: Float64Array;
  readonly deepPercolationMm: Float64Array;
  readonly infiltratedMm: Float64Array;
  /** Field means since planting. */
  fieldRunoffMm = 0;
  fieldTranspirationMm = 0;
  /** The field's mean on the day that last ended. */
  fieldTranspiredTodayMm = 0;

  /** Any phase may use these, and none may expect them to last until its next call. */
  readonly scratch: [Float64Array, Float64Array];
  readonly selector: Selector;

  private meters: Meter[] = [];

  private constructor(
    private readonly kernels: Kernels<Loops>,
    private readonly kernelName: KernelName,
    private readonly source: KernelSource<Loops>,
    readonly count: number,
  ) {
    this.kernel = source(paddedLength(count));
    const column = (name: Common) => this.kernel.columns[name].subarray(0, count);
    this.canopy = column(Common.Canopy);
    this.surfaceDeficitMm = column(Common.SurfaceDeficit);
    this.rootWaterMm = column(Common.RootWater);
    this.availableMm = column(Common.Available);
    this.evaporationMm = column(Common.Evaporation);
    this.transpirationMm = column(Common.Transpiration);
    this.deepPercolationMm = column(Common.DeepPercolation);
    this.infiltratedMm = column(Common.Infiltrated);
    this.scratch = [new Float64Array(count), new Float64Array(count)];
    this.selector = new Selector(count);
  }

  /** A state of `count` sectors that starts as a copy of `first`. */
  static take(kernels: Kernels<unknown>, name: KernelName, count: number, first: readonly Float64Array[]): SeasonState {
    const isLike = (spare: SeasonState) => spare.kernels === kernels && spare.kernelName === name;
    let at = SPARE.findLastIndex((spare) => spare.count === count && isLike(spare));
    if (at < 0 && SPARE.filter(isLike).length >= ENOUGH_SPARE) at = SPARE.findIndex(isLike);
    const [spare] = at < 0 ? [] : SPARE.splice(at, 1);
    const state =
      spare?.count === count
        ? spare
        : new SeasonState(kernels, name, spare?.source ?? kernelSource(kernels, name), count);
    const { header, columns } = state.kernel;
    header.fill(0);
    for (let c = 0; c < columns.length; c++) columns[c].set(first[c]);
    state.fieldRunoffMm = state.fieldTranspirationMm = state.fieldTranspiredTodayMm = 0;
    state.aboveCapacityMm = undefined;
    state.meters = [];
    return state;
  }

  /** Lets a later season have the memory. A state that is never given back is collected like any object. */
  giveBack(): void {
    if (!SPARE.includes(this) && SPARE.push(this) > MOST_SPARE) SPARE.shift();
  }

  /** A column that holds, after each day from now on, that day's part of a total. It costs nothing until asked for. */
  daily(total: "evaporationMm" | "transpirationMm" | "deepPercolationMm" | "infiltratedMm"): Float64Array {
    const meter = new Meter(this[total]);
    this.meters.push(meter);
    return meter.reading;
  }

  /** Fills today's fluxes, once the soil has reached midnight with this mean transpiration since planting. */
  endDay(totalMm: number): void {
    this.fieldTranspiredTodayMm = totalMm - this.fieldTranspirationMm;
    this.fieldTranspirationMm = totalMm;
    for (const meter of this.meters) meter.read();
  }
}

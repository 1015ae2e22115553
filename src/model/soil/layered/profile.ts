import type { Field, Layering } from "../../field/field.js";
import { horizonsOf, sectorHorizons } from "../../field/horizons.js";
import type { Sectors } from "../../field/sampling.js";
import { totalEvaporable } from "../equations.js";

/** What never changes in a sampled field's horizons. Those of sector i are `first[i]` to `first[i + 1]` - 1. */
export class Profile {
  readonly first: Int32Array;

  /** By horizon. Moisture is in volume fractions. */
  readonly topMm: Float64Array;
  readonly thicknessMm: Float64Array;
  readonly fieldCapacity: Float64Array;
  readonly awhc: Float64Array;
  /** Infinite where it is not known. */
  readonly saturation: Float64Array;
  /** How far above field capacity it fills without draining. */
  readonly extra: Float64Array;
  /** Moisture at planting, less field capacity. */
  readonly initial: Float64Array;

  /** The first horizon below that is of another soil, or the next sector's first. */
  readonly likeUntil: Int32Array;
  /** By sector: TEW and REW. */
  readonly totalEvaporableMm: Float64Array;
  readonly readilyEvaporableMm: Float64Array;

  constructor(
    field: Field,
    layering: Layering,
    readonly sectors: Sectors,
  ) {
    const bySector = Array.from(sectors.profileMm, (depthMm, i) => sectorHorizons(field, sectors, i, depthMm));
    this.first = new Int32Array(sectors.count + 1);
    for (let i = 0; i < sectors.count; i++) this.first[i + 1] = this.first[i] + bySector[i].length;

    const horizons = bySector.flat();
    const column = (value: (horizon: (typeof horizons)[number]) => number) => Float64Array.from(horizons, value);
    this.topMm = column(({ topMm }) => topMm);
    this.thicknessMm = column(({ topMm, bottomMm }) => bottomMm - topMm);
    this.fieldCapacity = column(({ fieldCapacity }) => fieldCapacity);
    this.awhc = column(({ awhc }) => awhc);
    this.saturation = column(({ saturation }) => saturation ?? Number.POSITIVE_INFINITY);
    this.extra = column(({ aboveCapacity }) => aboveCapacity ?? layering.aboveCapacity).map((extra, h) =>
      Math.min(extra, this.saturation[h] - this.fieldCapacity[h]),
    );
    this.initial = column(
      ({ initialDepletion, initialSurplus = 0, awhc, fieldCapacity }) =>
        initialSurplus - Math.min(fieldCapacity, (initialDepletion ?? field.initialDepletion) * awhc),
    );

    this.likeUntil = new Int32Array(horizons.length);
    const isLike = (a: number, b: number) =>
      [this.fieldCapacity, this.awhc, this.initial].every((figure) => figure[a] === figure[b]);
    for (let h = horizons.length - 1; h >= 0; h--) {
      const goesOn = h + 1 < horizons.length && this.topMm[h + 1] > 0 && isLike(h, h + 1);
      this.likeUntil[h] = goesOn ? this.likeUntil[h + 1] : h + 1;
    }

    const totalMm = field.soils.map((soil) =>
      totalEvaporable({ ...soil, fieldCapacity: horizonsOf(soil)[0].fieldCapacity }, field.surfaceLayerMm),
    );
    this.totalEvaporableMm = Float64Array.from(sectors.soil, (soil) => totalMm[soil]);
    this.readilyEvaporableMm = Float64Array.from(sectors.soil, (soil) => field.soils[soil].readilyEvaporableMm);
  }
}

/** F(u): the share of transpiration drawn from above u, a depth as a fraction of the root depth. */
export type Uptake = (u: number) => number;

const PROFILES = {
  /** Gleason (2013), Appendix III. */
  "40-30-20-10": (u: number) => 1.8 * u - 0.8 * u * u,
  /** Falls to nothing at the root tips, which gives layer i of n the (2n - 2i + 1)/n² of Azhar (2001). */
  linear: (u: number) => 2 * u - u * u,
};

/** A list holds the shares of equal slices of the root zone, from the top. */
export function uptakeOf(profile: Layering["uptake"]): Uptake {
  if (typeof profile === "string") return PROFILES[profile];
  const above = [0];
  for (const share of profile) above.push(above[above.length - 1] + share);
  return (u) => {
    const slice = Math.min(profile.length - 1, Math.floor(u * profile.length));
    return above[slice] + profile[slice] * (u * profile.length - slice);
  };
}

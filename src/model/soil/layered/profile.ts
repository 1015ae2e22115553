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

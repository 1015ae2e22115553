import { clamp } from "../../../math/numbers.js";
import { type Day, evaporates, FAO56_CROP } from "../../crop/days.js";
import { FAO_56 } from "../../declaration.js";
import type { Field } from "../../field/field.js";
import type { Sectors } from "../../field/sampling.js";
import type { Pass } from "../../irrigation/pass.js";
import { countColumns, type Kernel, type Memory, wasmModule } from "../../kernels/kernels.js";
import { Header } from "../../kernels/layout.js";
import type { SeasonState } from "../../state.js";
import { curveNumberAt, curveNumberRunoff, totalEvaporable, WETTING_RAIN_MM } from "../equations.js";
import { type SoilLayer, storedLayer, waterAbove } from "../layer.js";
import type { SavedWater, SoilModel, SoilSetup, SoilWater } from "../soil-water.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import { Parameter, Scratch, State } from "./layout.js";
import { type Loops, plainKernel } from "./plain-kernel.js";
import { Subsoil } from "./subsoil.js";

/** The daily dual-coefficient bucket of FAO-56, chapters 7 and 8, with the conventions of pyfao56. */
export const fao56: SoilModel<Loops> = {
  crop: FAO56_CROP,
  carriesOver: true,
  kernels: { columns: countColumns(Parameter, State, Scratch), plain: plainKernel, wasm: wasmModule(KERNEL_BASE64) },
  plant,
  start: (setup, sectors, state) => new Bucket(setup, sectors, state),
  uses: ["field.newly_rooted", "field.soils.*.curve_number"],
  methods: [
    {
      text: "Each sector is the daily root-zone bucket of FAO-56, with the conventions of pyfao56. The surface starts dry, water above field capacity drains the same day, and irrigation never runs off. Rain runs off only from a soil with a curve number.",
      cites: [FAO_56, "Thorp, K.R. (2022). pyfao56: FAO-56 evapotranspiration in Python. SoftwareX 19, 101208."],
    },
    {
      when: ["field.newly_rooted", "field-capacity"],
      text: "Soil below the first roots is at field capacity, whatever the initial depletion.",
    },
  ],
};

function plant(columns: Memory["columns"], field: Field, sectors: Sectors): void {
  columns[State.Wetted].fill(1);
  for (let i = 0; i < columns[0].length; i++) {
    const sector = Math.min(i, sectors.count - 1);
    const soil = field.soils[sectors.soil[sector]];
    columns[Parameter.Awhc][i] = sectors.awhc[sector];
    columns[Parameter.Profile][i] = sectors.profileMm[sector];
    columns[Parameter.ReadilyEvaporable][i] = soil.readilyEvaporableMm;
    // The surface starts dry, whatever the root zone holds.
    columns[State.SurfaceDepletion][i] = columns[Parameter.TotalEvaporable][i] = totalEvaporable(
      soil,
      field.surfaceLayerMm,
    );
  }
}

class Bucket implements SoilWater {
  private readonly kernel: Kernel<Loops>;
  private rootDepthMm: number;
  /** The depletion of soil that the roots have not reached, as a share of AWHC. */
  private readonly unrootedDepletion: number;
  /** In place of that, when water is carried over. */
  private subsoil?: Subsoil;
  private readonly sheds: boolean;
  /** False under a mean coefficient, which never dries the surface. */
  private evaporating = true;
  /** p at 5 mm/d, if it is to follow each sector's own ET. */
  private readonly adjustedP?: number;

  constructor(
    private readonly setup: SoilSetup,
    private readonly sectors: Sectors,
    private readonly state: SeasonState<Loops>,
  ) {
    const { kernel } = state;
    const { crop, field } = setup;
    this.kernel = kernel;
    this.unrootedDepletion = field.newlyRooted === "field-capacity" ? 0 : field.initialDepletion;
    this.sheds = field.soils.some(({ curveNumber }) => curveNumber);
    this.adjustedP = "p" in crop.stress && crop.stress.adjusted ? crop.stress.p : undefined;
    kernel.header[Header.Adjusting] = Number(this.adjustedP !== undefined);
    this.rootDepthMm = Math.max(1, crop.roots.initialMm);
    kernel.growRoots(this.rootDepthMm, field.initialDepletion);
  }

  storageMm(depthMm = Number.POSITIVE_INFINITY): number {
    const { weight, profileMm } = this.sectors;
    let storage = 0;
    for (let i = 0; i < weight.length; i++) {
      const withinMm = Math.min(depthMm, profileMm[i]);
      const rootedMm = Math.min(this.rootDepthMm, profileMm[i]);
      const unrootedMm = this.unrootedDryness(i) * Math.max(0, withinMm - rootedMm);
      storage += weight[i] * (this.state.rootWaterMm[i] * Math.min(1, withinMm / rootedMm) - unrootedMm);
    }
    return storage;
  }

  /** The root zone alone: the bucket keeps no state for the soil under it. */
  layersOf(i: number): SoilLayer[] {
    const { soil, profileMm, awhc } = this.sectors;
    const { fieldCapacity, saturation } = this.setup.field.soils[soil[i]];
    const bottomMm = Math.min(this.rootDepthMm, profileMm[i]);
    return [storedLayer({ topMm: 0, bottomMm, fieldCapacity, awhc: awhc[i], saturation }, this.state.rootWaterMm, i)];
  }

  followRoots(rootDepthMm: number): void {
    if (rootDepthMm <= this.rootDepthMm) return;
    this.subsoil?.giveUp(this.rootDepthMm, rootDepthMm);
    this.rootDepthMm = rootDepthMm;
    this.kernel.growRoots(rootDepthMm, this.subsoil ? 0 : this.unrootedDepletion);
  }

  advance(day: Day, passes: readonly Pass[]): number {
    const { header } = this.kernel;
    this.evaporating = evaporates(day);
    if (this.adjustedP !== undefined) header[Header.StressThreshold] = this.adjustedP;

    // Ks and Kr take the depletions from before a balance, so overnight water gets one of its own, with no ET.
    if (this.irrigate(passes, true)) {
      header[Header.ReferenceEt] = header[Header.Potential] = 0;
      this.kernel.balance();
      header[Header.ReferenceEt] = day.referenceEtMm;
      header[Header.Potential] = day.potentialMm;
    }
    if (day.rainMm > 0) this.rain(day);
    this.irrigate(passes, false);
    this.kernel.balance();
    this.subsoil?.takeDrainage(this.rootDepthMm);
    return header[Header.FieldTranspiration];
  }

  save(): SavedWater {
    const { count, profileMm } = this.sectors;
    const rootedMm = profileMm.map((mm) => Math.min(this.rootDepthMm, mm));
    const belowMm = profileMm.map((mm, i) => -this.unrootedDryness(i) * (mm - rootedMm[i]));
    const { columns } = this.kernel;
    const surfaceMm = columns[State.SurfaceDepletion].slice();
    // A surface that was not followed is taken to be as dry as the root zone.
    for (let i = 0; !this.evaporating && i < count; i++) {
      const dryness = -this.state.rootWaterMm[i] / rootedMm[i];
      surfaceMm[i] = clamp(dryness * this.setup.field.surfaceLayerMm, 0, columns[Parameter.TotalEvaporable][i]);
    }
    return [surfaceMm, rootedMm, this.state.rootWaterMm.slice(), belowMm];
  }

  /** The bucket is a seedling's again, and the water stays at the depth where it was. */
  restore([surfaceMm, rootedMm, rootWaterMm, belowMm]: SavedWater): void {
    const { profileMm } = this.sectors;
    this.kernel.columns[State.SurfaceDepletion].set(surfaceMm);
    this.subsoil = new Subsoil(profileMm, this.state);
    for (let i = 0; i < profileMm.length; i++) {
      const lowerMm = profileMm[i] - rootedMm[i];
      const was = { upperMm: rootedMm[i], upperWaterMm: rootWaterMm[i], lowerMm, lowerWaterMm: belowMm[i] };
      const unrootedMm = profileMm[i] - this.rootDepthMm;
      this.state.rootWaterMm[i] = waterAbove(Math.min(this.rootDepthMm, profileMm[i]), was);
      if (unrootedMm > 0)
        this.subsoil.dryness[i] = (this.state.rootWaterMm[i] - rootWaterMm[i] - belowMm[i]) / unrootedMm;
    }
  }

  /** θfc - θ under the roots. */
  private unrootedDryness(sector: number): number {
    return this.subsoil ? this.subsoil.dryness[sector] : this.unrootedDepletion * this.sectors.awhc[sector];
  }

  /** Lands the overnight passes, or the others, and says whether there were any. */
  private irrigate(passes: readonly Pass[], overnight: boolean): boolean {
    const { columns } = this.kernel;
    const wetted = columns[State.Wetted];
    let any = false;
    for (const pass of passes) {
      if (pass.overnight !== overnight) continue;
      pass.addLanding(columns[Scratch.Irrigation]);
      for (let i = pass.from; i < pass.to; i++) wetted[i] = pass.wetted;
      any = true;
    }
    return any;
  }

  private rain({ rainMm }: Day): void {
    const { columns } = this.kernel;
    const { weight, soil } = this.sectors;
    if (rainMm >= WETTING_RAIN_MM) columns[State.Wetted].fill(1);
    columns[Scratch.Rain].fill(rainMm);
    for (let i = 0; this.sheds && i < weight.length; i++) {
      const { curveNumber, readilyEvaporableMm } = this.setup.field.soils[soil[i]];
      if (!curveNumber) continue;
      // Under a mean coefficient the surface never dries, so it cannot tell how wet the soil is.
      const today = !this.evaporating
        ? curveNumber
        : curveNumberAt(
            curveNumber,
            columns[State.SurfaceDepletion][i],
            readilyEvaporableMm,
            columns[Parameter.TotalEvaporable][i],
          );
      const runoffMm = curveNumberRunoff(rainMm, today);
      columns[Scratch.Rain][i] -= runoffMm;
      this.state.fieldRunoffMm += weight[i] * runoffMm;
    }
  }
}

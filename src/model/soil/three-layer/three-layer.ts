import { clamp } from "../../../math/numbers.js";
import { type Day, THESIS_CROP } from "../../crop/days.js";
import { type Field, hydraulicSoils } from "../../field/field.js";
import type { Sectors } from "../../field/sampling.js";
import type { Pass } from "../../irrigation/pass.js";
import { countColumns, type Kernel, type Memory, wasmModule } from "../../kernels/kernels.js";
import { Common, Header } from "../../kernels/layout.js";
import type { SeasonState } from "../../state.js";
import { totalEvaporable } from "../equations.js";
import { hasThickness, type SoilLayer, soilLayer, storedLayer, waterAbove } from "../layer.js";
import type { SavedWater, SoilModel, SoilSetup, SoilWater } from "../soil-water.js";
import { THREE_LAYER } from "./declaration.js";
import { sorptivity } from "./infiltration.js";
import { Intake, WettedArea } from "./intake.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";
import { Parameter, Scratch, State } from "./layout.js";
import { type Loops, plainKernel } from "./plain-kernel.js";

/** A surface layer, a root layer and a layer not yet rooted, integrated in continuous time. */
export const threeLayer: SoilModel<Loops> = {
  ...THREE_LAYER,
  crop: THESIS_CROP,
  carriesOver: true,
  kernels: { columns: countColumns(Parameter, State, Scratch), plain: plainKernel, wasm: wasmModule(KERNEL_BASE64) },
  plant,
  start: (setup, sectors, state) => new ThreeLayerSoil(setup, sectors, state),
};

class ThreeLayerSoil implements SoilWater {
  private readonly kernel: Kernel<Loops>;
  private readonly intake: Intake;
  private readonly wettedArea: WettedArea;
  private rootDepthMm = -1;

  constructor(
    private readonly setup: SoilSetup,
    private readonly sectors: Sectors,
    state: SeasonState<Loops>,
  ) {
    this.kernel = state.kernel;
    this.kernel.header[Header.Tolerance] = setup.solver.toleranceMm;
    this.wettedArea = new WettedArea(this.kernel.columns);
    this.intake = new Intake(setup.field, sectors, state);
  }

  storageMm(depthMm?: number): number {
    const { columns } = this.kernel;
    const { surfaceLayerMm } = this.setup.field;
    const within = (topMm: number, thicknessMm: number) =>
      depthMm === undefined || thicknessMm === 0 ? 1 : clamp((depthMm - topMm) / thicknessMm, 0, 1);
    let storage = 0;
    for (let i = 0; i < this.sectors.count; i++) {
      const rootLayerMm = columns[State.RootLayer][i];
      const soilMm =
        within(surfaceLayerMm, rootLayerMm) * columns[Common.RootWater][i] +
        within(surfaceLayerMm + rootLayerMm, columns[State.DeepLayer][i]) * columns[State.DeepWater][i] -
        within(0, surfaceLayerMm) * (columns[Common.SurfaceDeficit][i] + columns[State.DryAreaDeficit][i]);
      storage += this.sectors.weight[i] * (soilMm + (depthMm === undefined ? columns[State.Pond][i] : 0));
    }
    return storage;
  }

  layersOf(sector: number) {
    return threeLayers(this.setup.field, this.sectors, this.kernel.columns, sector);
  }

  followRoots(rootDepthMm: number): void {
    if (rootDepthMm === this.rootDepthMm) return;
    this.rootDepthMm = rootDepthMm;
    this.kernel.growRoots(rootDepthMm - this.setup.field.surfaceLayerMm);
  }

  advance(day: Day, passes: readonly Pass[]): number {
    this.kernel.header[Header.Exposed] = this.wettedArea.exposed(day, passes);
    this.intake.beginDay(day.rainMm);
    for (const pass of passes) if (pass.to > pass.from) this.intake.irrigate(pass, day.index);
    this.kernel.finishDay();
    this.intake.endDay();
    return this.kernel.header[Header.FieldTranspiration];
  }

  save(): SavedWater {
    const { columns } = this.kernel;
    const surfaceMm = columns[Common.SurfaceDeficit].map((mm, i) => mm + columns[State.DryAreaDeficit][i]);
    const kept = [State.Pond, State.RootLayer, Common.RootWater, State.DeepLayer, State.DeepWater];
    return [surfaceMm, ...kept.map((column) => columns[column].slice())];
  }

  /** The root layer is a seedling's again, and the water stays at the depth where it was. */
  restore([surfaceMm, pondMm, rootLayer, rootWater, deepLayer, deepWater]: SavedWater): void {
    const { columns } = this.kernel;
    const { crop, field } = this.setup;
    this.kernel.growRoots(crop.roots.initialMm - field.surfaceLayerMm);
    columns[Common.SurfaceDeficit].set(surfaceMm);
    columns[State.MidnightDeficit].set(surfaceMm);
    this.intake.fillPonds(pondMm);
    for (let i = 0; i < surfaceMm.length; i++) {
      const was = {
        upperMm: rootLayer[i],
        upperWaterMm: rootWater[i],
        lowerMm: deepLayer[i],
        lowerWaterMm: deepWater[i],
      };
      const totalMm = rootWater[i] + deepWater[i];
      columns[Common.RootWater][i] =
        columns[State.DeepLayer][i] > 0 ? waterAbove(columns[State.RootLayer][i], was) : totalMm;
      columns[State.DeepWater][i] = totalMm - columns[Common.RootWater][i];
    }
  }
}

/** Until the roots first grow, all the subsoil is in the deep layer. */
function plant(columns: Memory["columns"], field: Field, sectors: Sectors): void {
  const soils = hydraulicSoils(field);
  const conductivity = soils.map(
    (soil) => soil.ksatMmPerDay * Math.exp(-soil.drainageExponent * (soil.saturation - soil.fieldCapacity)),
  );
  for (let i = 0; i < columns[0].length; i++) {
    const sector = Math.min(i, sectors.count - 1);
    const soil = soils[sectors.soil[sector]];
    const subsoilMm = sectors.profileMm[sector] - field.surfaceLayerMm;
    const sorptivitySquared = sorptivity(soil, 1) * sorptivity(soil, 1);
    const dryness = field.initialDepletion * sectors.awhc[sector];
    columns[Parameter.Awhc][i] = sectors.awhc[sector];
    columns[Parameter.Drainable][i] = soil.saturation - soil.fieldCapacity;
    columns[Parameter.TotalEvaporable][i] = totalEvaporable(soil, field.surfaceLayerMm);
    columns[Parameter.ReadilyEvaporable][i] = soil.readilyEvaporableMm;
    columns[Parameter.Ksat][i] = soil.ksatMmPerDay;
    columns[Parameter.SorptivitySquared][i] = sorptivitySquared * (soil.saturation - soil.fieldCapacity);
    columns[Parameter.SorptivitySquaredPerMm][i] = sorptivitySquared / field.surfaceLayerMm;
    columns[Parameter.Alpha][i] = soil.drainageExponent;
    columns[Parameter.ConductivityAtCapacity][i] = conductivity[sectors.soil[sector]];
    columns[Parameter.Subsoil][i] = columns[State.DeepLayer][i] = subsoilMm;
    columns[Common.SurfaceDeficit][i] = columns[State.MidnightDeficit][i] = dryness * field.surfaceLayerMm;
    columns[State.DeepWater][i] = -dryness * subsoilMm;
  }
}

/** The surface layer, the root layer and the layer not yet rooted. */
function threeLayers(field: Field, sectors: Sectors, columns: Memory["columns"], i: number): SoilLayer[] {
  const { fieldCapacity, saturation } = field.soils[sectors.soil[i]];
  const moisture = { fieldCapacity, saturation, awhc: sectors.awhc[i] };
  const active = columns[Common.SurfaceDeficit];
  const aside = columns[State.DryAreaDeficit];

  function setSurface(waterMm: number): void {
    const deficitMm = Math.max(0, -waterMm);
    // Under drip, the wetted and the dry area keep their shares of the deficit.
    aside[i] = aside[i] > 0 ? deficitMm * (aside[i] / (active[i] + aside[i])) : 0;
    active[i] = columns[State.MidnightDeficit][i] = deficitMm - aside[i];
    // The surface holds nothing above field capacity.
    columns[Common.RootWater][i] += Math.max(0, waterMm);
  }

  const subsoil = (topMm: number, thickness: State, water: State | Common): SoilLayer =>
    storedLayer({ ...moisture, topMm, bottomMm: topMm + columns[thickness][i] }, columns[water], i);

  const surface = soilLayer(
    { ...moisture, topMm: 0, bottomMm: field.surfaceLayerMm, set: setSurface },
    () => 0 - active[i] - aside[i],
  );
  const root = subsoil(surface.bottomMm, State.RootLayer, Common.RootWater);
  return [surface, root, subsoil(root.bottomMm, State.DeepLayer, State.DeepWater)].filter(hasThickness);
}

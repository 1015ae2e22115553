import type { Field } from "../../field/field.js";
import type { Sectors } from "../../field/sampling.js";
import type { Memory } from "../../kernels/kernels.js";
import { Common } from "../../kernels/layout.js";
import { hasThickness, type SoilLayer, soilLayer, storedLayer } from "../layer.js";
import { State } from "./layout.js";

/** The surface layer, the root layer and the layer not yet rooted. */
export function threeLayers(field: Field, sectors: Sectors, columns: Memory["columns"], i: number): SoilLayer[] {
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

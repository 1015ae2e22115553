import { adjustedStressThreshold } from "../../crop/equations.js";
import type { Memory } from "../../kernels/kernels.js";
import { Common, Header } from "../../kernels/layout.js";
import { evaporationCoefficient, evaporationReduction, exposedFraction, stressCoefficient } from "../equations.js";
import { Parameter, Scratch, State } from "./layout.js";

export interface Loops {
  /** The soil that the roots reach has this share of its available water used up. */
  growRoots(depthMm: number, depletion: number): void;
  /** Takes every sector through the day, and empties Rain and Irrigation. */
  balance(): void;
}

/** The reference kernel: one sector at a time, as the equations are written. */
export function plainKernel({ header, columns }: Memory): Loops {
  const surface = columns[State.SurfaceDepletion];
  const root = columns[Common.RootWater];
  const available = columns[Common.Available];
  const totalEvaporable = columns[Parameter.TotalEvaporable];
  const wetted = columns[State.Wetted];
  const rain = columns[Scratch.Rain];
  const irrigation = columns[Scratch.Irrigation];

  return {
    growRoots(depthMm, depletion) {
      for (let i = 0; i < root.length; i++) {
        const grownMm = columns[Parameter.Awhc][i] * Math.min(depthMm, columns[Parameter.Profile][i]);
        root[i] -= depletion * (grownMm - available[i]);
        available[i] = grownMm;
      }
    },

    // Kr and Ks take yesterday's depletions, so today's water first shows in tomorrow's ET.
    balance() {
      const et = header[Header.ReferenceEt];
      const kcb = header[Header.Kcb];
      const threshold = header[Header.StressThreshold];
      let transpired = 0;
      for (let i = 0; i < root.length; i++) {
        const exposed = exposedFraction(header[Header.Cover], wetted[i]);
        const kr = evaporationReduction(surface[i], totalEvaporable[i], columns[Parameter.ReadilyEvaporable][i]);
        const ke = evaporationCoefficient(kr, kcb, header[Header.KcMax], exposed);
        const p = header[Header.Adjusting] ? adjustedStressThreshold(threshold, (kcb + ke) * et) : threshold;
        const ks = stressCoefficient(root[i], available[i], p);

        // Eq. 85 and 88. Where FAO-56 would hold Dr at TAW, and so make water, ET gives way instead.
        const inflowMm = rain[i] + irrigation[i];
        const leftMm = Math.max(0, available[i] + root[i] + inflowMm);
        const evaporationMm = Math.min(ke * et, leftMm);
        const transpirationMm = Math.min(ks * kcb * columns[Common.Canopy][i] * et, leftMm - evaporationMm);
        const afterMm = root[i] + inflowMm - evaporationMm - transpirationMm;
        root[i] = Math.min(0, afterMm);

        // Eq. 77 and 79.
        const refilledMm = Math.max(0, surface[i] - rain[i] - irrigation[i] / wetted[i]);
        surface[i] = Math.min(refilledMm + evaporationMm / exposed, totalEvaporable[i]);

        columns[Common.Evaporation][i] += evaporationMm;
        columns[Common.Transpiration][i] += transpirationMm;
        columns[Common.DeepPercolation][i] += afterMm - root[i];
        columns[Common.Infiltrated][i] += inflowMm;
        rain[i] = irrigation[i] = 0;
        transpired += columns[Common.Weight][i] * columns[Common.Transpiration][i];
      }
      header[Header.FieldTranspiration] = transpired;
    },
  };
}

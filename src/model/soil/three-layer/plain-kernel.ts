import { clamp } from "../../../math/numbers.js";
import type { Memory } from "../../kernels/kernels.js";
import { Common, Header } from "../../kernels/layout.js";
import { evaporationCoefficient, evaporationReduction, percolation, stressCoefficient } from "../equations.js";
import {
  EVAPORATION_WEIGHT,
  MOST_GROWTH,
  MOST_SHRINK,
  Parameter,
  SAFETY,
  Scratch,
  SMOOTH_WEIGHT,
  State,
  THINNEST_LAYER_MM,
  TRICKLE_MM,
} from "./layout.js";

/** Integrates the three layers of every sector. */
export interface Loops {
  /** Moves the bottom of the root layer to this far under the surface layer. */
  growRoots(depthMm: number): void;
  /** Takes sectors `from` to `to` - 1 to their Until time, adds what arrives then, and empties those columns. */
  advanceToArrivals(from: number, to: number): void;
  /** Takes every sector to midnight and sets its clock back. */
  finishDay(): void;
}

/** E, T, J1 and J2 [mm/d]. */
class Rates {
  evaporation = 0;
  transpiration = 0;
  rootDrainage = 0;
  deepDrainage = 0;
}

/** The reference kernel: one sector at a time, as the equations are written. */
export function plainKernel({ header, columns }: Memory): Loops {
  const sectors = columns[0].length;
  const surface = columns[Common.SurfaceDeficit];
  const root = columns[Common.RootWater];
  const deep = columns[State.DeepWater];
  const rootLayer = columns[State.RootLayer];
  const deepLayer = columns[State.DeepLayer];
  const available = columns[Common.Available];
  const drainable = columns[Parameter.Drainable];
  const alpha = columns[Parameter.Alpha];
  const conductivity = columns[Parameter.ConductivityAtCapacity];
  const totalEvaporable = columns[Parameter.TotalEvaporable];
  const readilyEvaporable = columns[Parameter.ReadilyEvaporable];
  const canopy = columns[Common.Canopy];
  const inflow = columns[State.Inflow];
  const clock = columns[Scratch.Clock];
  const until = columns[Scratch.Until];
  const [k1, k2, k3, k4, mean] = Array.from({ length: 5 }, () => new Rates());
  /** Whether each layer can drain during the step in hand. */
  let rootDrains = false;
  let deepDrains = false;

  /** The rates after following `along` for `h` days. Water that a layer cannot hold counts in the one below. */
  function evaluate(rates: Rates, i: number, along: Rates, h: number): void {
    const s = surface[i] + h * (along.evaporation - inflow[i]);
    const rootTotal = root[i] - h * (along.transpiration + along.rootDrainage) + Math.max(0, -s);
    const x1 = Math.min(rootTotal, drainable[i] * rootLayer[i]);
    const deepTotal = deep[i] + h * (along.rootDrainage - along.deepDrainage) + (rootTotal - x1);
    const x2 = Math.min(deepTotal, drainable[i] * deepLayer[i]);

    const et = header[Header.ReferenceEt];
    const kcb = header[Header.Kcb];
    const exposed = header[Header.Exposed];
    const kr = evaporationReduction(s / exposed, totalEvaporable[i], readilyEvaporable[i]);
    rates.evaporation = et * evaporationCoefficient(kr, kcb, header[Header.KcMax], exposed);
    rates.transpiration =
      header[Header.Potential] * canopy[i] * stressCoefficient(x1, available[i], header[Header.StressThreshold]);
    rates.rootDrainage = rootDrains ? percolation(x1 / rootLayer[i], alpha[i], conductivity[i]) : 0;
    rates.deepDrainage = deepDrains ? percolation(x2 / deepLayer[i], alpha[i], conductivity[i]) : 0;
  }

  /** One over the longest stable step [1/d]. A longer one could drain a thin layer past wilting point. */
  function stiffness(i: number): number {
    const et = header[Header.ReferenceEt];
    const kcb = header[Header.Kcb];
    const drying =
      (et * (header[Header.KcMax] - kcb)) / (header[Header.Exposed] * (totalEvaporable[i] - readilyEvaporable[i]));
    const wilting = (header[Header.Potential] * canopy[i]) / ((1 - header[Header.StressThreshold]) * available[i]);
    const rootDraining = rootDrains ? (alpha[i] * (k1.rootDrainage + conductivity[i])) / (2 * rootLayer[i]) : 0;
    const deepDraining = deepDrains ? (alpha[i] * (k1.deepDrainage + conductivity[i])) / (2 * deepLayer[i]) : 0;
    return Math.max(drying, wilting, rootDraining, deepDraining);
  }

  /** Passes down what each layer cannot hold. */
  function spill(i: number): void {
    const rootTotal = root[i] + Math.max(0, -surface[i]);
    surface[i] = Math.max(0, surface[i]);
    root[i] = Math.min(rootTotal, drainable[i] * rootLayer[i]);
    const deepTotal = deep[i] + (rootTotal - root[i]);
    deep[i] = Math.min(deepTotal, drainable[i] * deepLayer[i]);
    columns[Common.DeepPercolation][i] += deepTotal - deep[i];
  }

  /** Fourth-order Runge-Kutta with a variable step. */
  function integrate(i: number): void {
    const tolerance = header[Header.Tolerance];
    let rest = until[i] - clock[i];
    let step = rest;
    while (rest > 0) {
      const mostRoot = root[i] + Math.max(0, inflow[i] * step - surface[i]);
      rootDrains = mostRoot > TRICKLE_MM;
      deepDrains = deep[i] + Math.max(0, mostRoot) > TRICKLE_MM && deepLayer[i] > 0;
      evaluate(k1, i, k1, 0);
      const h = Math.min(step, 1 / stiffness(i));
      evaluate(k2, i, k1, h / 2);
      evaluate(k3, i, k2, h / 2);
      evaluate(k4, i, k3, h);
      mean.evaporation = rungeKutta(k1.evaporation, k2.evaporation, k3.evaporation, k4.evaporation);
      mean.transpiration = rungeKutta(k1.transpiration, k2.transpiration, k3.transpiration, k4.transpiration);
      mean.rootDrainage = rungeKutta(k1.rootDrainage, k2.rootDrainage, k3.rootDrainage, k4.rootDrainage);
      mean.deepDrainage = rungeKutta(k1.deepDrainage, k2.deepDrainage, k3.deepDrainage, k4.deepDrainage);

      const error = (h / 6) * largestBend(k1, k3, k4);
      step = h * clamp(SAFETY * Math.sqrt(Math.sqrt(tolerance / error)), MOST_SHRINK, MOST_GROWTH);
      if (error > tolerance) continue;

      surface[i] += h * (mean.evaporation - inflow[i]);
      root[i] -= h * (mean.transpiration + mean.rootDrainage);
      deep[i] += h * (mean.rootDrainage - mean.deepDrainage);
      columns[Common.Evaporation][i] += h * mean.evaporation;
      columns[Common.Transpiration][i] += h * mean.transpiration;
      columns[Common.DeepPercolation][i] += h * mean.deepDrainage;
      spill(i);
      rest -= h;
      step = Math.min(step, rest);
    }
    clock[i] = until[i];
  }

  return {
    growRoots(depthMm) {
      for (let i = 0; i < sectors; i++) {
        const subsoil = columns[Parameter.Subsoil][i];
        const reached = Math.max(THINNEST_LAYER_MM, depthMm);
        rootLayer[i] = subsoil - reached < THINNEST_LAYER_MM ? subsoil : reached;
        const unrooted = subsoil - rootLayer[i];
        const staying = unrooted > 0 ? deep[i] * (unrooted / deepLayer[i]) : 0;
        root[i] += deep[i] - staying;
        deep[i] = staying;
        deepLayer[i] = unrooted;
        available[i] = columns[Parameter.Awhc][i] * rootLayer[i];
      }
    },

    advanceToArrivals(from, to) {
      for (let i = from; i < to; i++) {
        integrate(i);
        surface[i] -= columns[Scratch.Soaking][i];
        root[i] += columns[Scratch.Bypassing][i];
        columns[Scratch.Soaking][i] = columns[Scratch.Bypassing][i] = 0;
        spill(i);
      }
    },

    finishDay() {
      let transpiration = 0;
      for (let i = 0; i < sectors; i++) {
        until[i] = 1;
        integrate(i);
        clock[i] = until[i] = 0;
        columns[State.MidnightDeficit][i] = surface[i];
        transpiration += columns[Common.Weight][i] * columns[Common.Transpiration][i];
      }
      header[Header.FieldTranspiration] = transpiration;
    },
  };
}

const rungeKutta = (k1: number, k2: number, k3: number, k4: number): number => (k1 + 2 * (k2 + k3) + k4) / 6;

/**
 * k1 - 2 k3 + k4 is of third order where a rate is linear in the state, and large where the step crosses one of the
 * model's corners, such as Ks reaching 1. A difference between two rates at the step's end would miss those.
 */
const largestBend = (k1: Rates, k3: Rates, k4: Rates): number =>
  Math.max(
    Math.abs(k1.evaporation - 2 * k3.evaporation + k4.evaporation) * EVAPORATION_WEIGHT,
    Math.abs(k1.transpiration - 2 * k3.transpiration + k4.transpiration),
    drainageBend(k1.rootDrainage, k3.rootDrainage, k4.rootDrainage),
    drainageBend(k1.deepDrainage, k3.deepDrainage, k4.deepDrainage),
  );

const drainageBend = (k1: number, k3: number, k4: number): number =>
  Math.abs(k1 - 2 * k3 + k4) * (Math.min(k1, k4) > 0 ? SMOOTH_WEIGHT : 1);

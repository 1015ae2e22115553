/** The entries of IDLE that concern the layered soil model and surface irrigation. */

import { valueAt } from "./paths.js";
import type { StrategySettings } from "./schema.js";

const isLayered = ({ field }: StrategySettings) => field.soil_model === "layered";
const horizons = ({ field }: StrategySettings) => field.soils.flatMap((soil) => soil.horizons ?? [undefined]);
export const hasMeanCoefficients = ({ crop }: StrategySettings) =>
  (valueAt(crop, "kc") ?? valueAt(crop, "curve.0.kc")) !== undefined;

const onLayered = (paths: string[], because: string, when: (settings: StrategySettings) => boolean = () => true) => ({
  paths,
  because,
  when: (settings: StrategySettings) => isLayered(settings) && when(settings),
});

export const LAYERED_IDLE = [
  {
    paths: ["field.layered", "field.soils.*.horizons"],
    when: (settings: StrategySettings) => !isLayered(settings),
    because: "unless field.soil_model is layered",
  },
  {
    paths: ["field.soils.*.saturation"],
    when: ({ field }: StrategySettings) => field.soil_model === "fao56",
    because: "unless field.soil_model is three-layer or layered",
  },
  onLayered(["solver.kernel"], "on the layered soil model, which has one kernel"),
  onLayered(["field.layered.uptake", "field.layered.stress"], "unless a soil has two or more horizons", (settings) =>
    settings.field.soils.every((soil) => (soil.horizons?.length ?? 1) === 1),
  ),
  onLayered(["field.layered.above_capacity"], "when every horizon has its own", (settings) =>
    horizons(settings).every((horizon) => horizon?.above_capacity !== undefined),
  ),
  onLayered(["field.initial_depletion"], "when every horizon has an initial_moisture", (settings) =>
    horizons(settings).every((horizon) => horizon?.initial_moisture !== undefined),
  ),
  onLayered(
    ["field.soils.*.saturation", "field.soils.*.horizons.*.saturation"],
    "on the balance without field.layered.above_capacity or waterlogging",
    (settings) =>
      settings.field.layered.waterlogging === 0 &&
      horizons(settings).every((horizon) => (horizon?.above_capacity ?? settings.field.layered.above_capacity) === 0),
  ),
  {
    paths: ["system.efficiency"],
    when: ({ system }: StrategySettings) => system.type !== "surface",
    because: "unless system.type is surface. The manager's figure is management.efficiency",
  },
  {
    paths: ["system.spray_loss"],
    when: ({ system }: StrategySettings) => system.type === "surface",
    because: "on surface irrigation. Use system.efficiency",
  },
];

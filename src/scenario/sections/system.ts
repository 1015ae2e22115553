import * as z from "zod";
import { coarsenessIndex } from "../../model/irrigation/spray-loss.js";
import { SYSTEM_TYPES } from "../../model/irrigation/systems/index.js";
import type { Machine, Range, SystemSettings } from "../../model/irrigation/systems/system.js";
import { ucOfLowQuarter } from "../../model/irrigation/uniformity.js";
import type { Findings } from "../findings.js";
import { overPreset, valueAt } from "../paths.js";
import { SYSTEMS } from "../presets/systems.js";
import { about, choice, fraction, number, quantity, range, whole } from "../settings.js";

export const hours = quantity("h", 0.01, 2400);
const width = quantity("m", 0.1, 200);

export const systemSchema = z.strictObject({
  type: about(
    choice(Object.keys(SYSTEM_TYPES) as (keyof typeof SYSTEM_TYPES)[]),
    "Fills what is not given here. `surface` floods the field at the start of the day; `ideal` applies each depth evenly at that time, with no loss or limit",
    "System",
  ),
  radius: about(quantity("m", 5, 3000), "Pivot: length of the lateral", "Radius").optional(),
  flow: about(quantity("L/s", 0.01, 10_000), "Pivot: flow", "Flow").optional(),
  rotation: about(range(hours), "Pivot: limits on the time for a full turn").optional(),
  wetted_width: about(
    z.strictObject({ center: about(width, "At the pivot point"), end: about(width, "At the outer end") }),
    "Pivot: width of the spray pattern",
  ).optional(),
  rate: about(quantity("mm/h", 0.01, 500), "Set systems: gross application rate", "Application rate").optional(),
  sets: about(whole(1, 1000), "Set systems: sets that cover the field", "Sets").optional(),
  move_time: about(quantity("h", 0, 240), "Set systems: time between sets", "Move time").optional(),
  set_times: about(
    z.union([z.array(hours).min(1, "is empty. List at least one set time."), range(hours)]),
    "Set systems: a list of set times, of which the nearest is used, or a range",
  ).optional(),
  efficiency: about(
    fraction(0.1, 1),
    "Surface: share of a pass that soaks in, the rest being tail-water runoff. Also the default of management.efficiency",
    "Surface efficiency",
  ).optional(),
  wetted_fraction: about(
    fraction(0.01, 1),
    "Share of the surface that is wetted; under 100% for drip or furrows",
    "Wetted fraction",
  ).prefault("100%"),
  uniformity: z
    .strictObject({
      uc: about(fraction(0.3, 1), "Christiansen's coefficient in still air", "UC").optional(),
      eu: about(
        fraction(0.1, 1),
        "Emission uniformity, the low quarter over the mean, in place of uc",
        "EU",
      ).optional(),
      du: about(fraction(0.1, 1), "Low-quarter distribution uniformity, in place of uc", "DU").optional(),
      wind: z
        .strictObject({
          linear: about(number(-1, 1), "Change of UC per m/s").prefault(0),
          quadratic: about(number(-1, 1), "Change of UC per (m/s)²").prefault(0),
        })
        .prefault({}),
      distribution: about(choice(["normal", "uniform"]), "Of the depths that sectors get", "Distribution").prefault(
        "normal",
      ),
      persistence: about(
        fraction(),
        "How much of the pattern repeats from pass to pass; by default the preset's",
        "Persistence",
      ).prefault("0%"),
    })
    .prefault({}),
  spray_loss: z
    .strictObject({
      pressure: about(quantity("kPa", 10, 2000), "At the nozzle", "Pressure").optional(),
      nozzle: about(quantity("mm", 0.5, 60), "Diameter", "Nozzle").optional(),
      fraction: about(fraction(0, 0.9), "A fixed loss, in place of pressure and nozzle", "Spray loss").optional(),
    })
    .prefault({}),
});

type Settings = z.output<typeof systemSchema>;

export const fillSystem = (given: unknown): unknown =>
  overPreset(given, valueAt(SYSTEMS, [String(valueAt(given, "type")), "settings"]));

/** A manager who says nothing else expects of surface irrigation the efficiency that it has. */
export function expectingEfficiency(management: unknown, system: unknown): unknown {
  if (valueAt(system, "type") !== "surface") return management;
  // A faulty one is reported where it stands.
  const efficiency = systemSchema.shape.efficiency.safeParse(valueAt(system, "efficiency")).data;
  return efficiency === undefined ? management : overPreset(management, { efficiency });
}

function inDays({ min, max }: Range, path: string, found: Findings): Range {
  if (min > max) found.error(path, `has a min of ${min} h, over its max of ${max} h. Swap them.`);
  return { min: min / 24, max: max / 24 };
}

/** The preset has filled every setting that the type uses. */
function toMachine(settings: Required<Settings>, found: Findings): Machine {
  const { type, set_times: setTimes } = settings;
  if (type === "ideal") return { kind: "ideal" };
  if (type === "surface") return { kind: "surface", efficiency: settings.efficiency };
  if (type === "pivot") {
    return {
      kind: "pivot",
      radiusM: settings.radius,
      flowLitersPerSecond: settings.flow,
      rotationDays: inDays(settings.rotation, "system.rotation", found),
      wettedWidthM: settings.wetted_width,
    };
  }
  return {
    kind: "sets",
    rateMmPerDay: settings.rate * 24,
    sets: settings.sets,
    moveDays: settings.move_time / 24,
    setDays: Array.isArray(setTimes)
      ? setTimes.map((time) => time / 24).sort((a, b) => a - b)
      : inDays(setTimes, "system.set_times", found),
  };
}

export function toSystem(settings: Settings, found: Findings): SystemSettings {
  const machine = toMachine(settings as Required<Settings>, found);
  const { uniformity, spray_loss: spray } =
    settings.type === "ideal" ? systemSchema.parse({ type: "ideal" }) : settings;
  return {
    machine,
    wetted: settings.wetted_fraction,
    uniformity: {
      uc: uniformity.uc ?? ucOfLowQuarter(uniformity.eu ?? uniformity.du ?? 1, uniformity.distribution),
      windLinear: uniformity.wind.linear,
      windQuadratic: uniformity.wind.quadratic,
      distribution: uniformity.distribution,
      persistence: uniformity.persistence,
    },
    sprayLoss:
      spray.pressure && spray.nozzle
        ? { coarseness: coarsenessIndex(spray.pressure, spray.nozzle) }
        : { fraction: spray.fraction ?? 0 },
  };
}

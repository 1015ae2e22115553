import { hasMeanCoefficients, LAYERED_IDLE } from "./idle-layered.js";
import type { StrategySettings } from "./schema.js";
import { readsColumn } from "./sections/et-methods.js";
import { STAGE_NAMES } from "./sections/management-thresholds.js";
import { HYDRAULIC_KEYS } from "./sections/soil.js";
import { SET_SYSTEMS } from "./sections/system.js";
import { READING_KEYS } from "./sections/weather.js";

/** Settings that do nothing in some scenarios. In a path, `*` stands for any index. */
interface Idle {
  paths: string[];
  when(settings: StrategySettings): boolean;
  /** Completes "... has no effect". */
  because: string;
}

const under = (parent: string, ...keys: string[]) => keys.map((key) => `${parent}.${key}`);
const byStage = (key: string) => STAGE_NAMES.map((stage) => `management.stages.${stage}.${key}`);
const inEveryStage = ({ management }: StrategySettings, key: "mad" | "target" | "depth") =>
  STAGE_NAMES.every((stage) => management.stages?.[stage]?.[key] !== undefined);
const hasFixedDepth = ({ management: m }: StrategySettings) => (m.depth ?? m.rotation ?? m.set_time) !== undefined;
const ignoresMonitor = (settings: StrategySettings) =>
  ["calendar", "none"].includes(settings.management.rule) ||
  (settings.management.rule === "interval" && hasFixedDepth(settings));

type Stage = (typeof STAGE_NAMES)[number];

/** Beside a fixed depth, all that a target can do is hold a pass back, where it leaves no need at the MAD. */
function ignoresTarget(settings: StrategySettings, stage: Stage): boolean {
  const { management, crop } = settings;
  const own = management.stages?.[stage];
  if (own?.depth === undefined && !hasFixedDepth(settings)) return false;
  if (management.rule !== "mad") return true;
  const ofCycles = crop.cuts?.length ? management.cycles?.map(({ mad }) => mad) : undefined;
  const ofSeason = Array.isArray(management.mad) ? management.mad.map(({ value }) => value) : [management.mad];
  const leastMad = own?.mad ?? Math.min(...(ofCycles ?? ofSeason));
  return (own?.target ?? management.target) > 1 - leastMad + 1e-9;
}
const BESIDE_DEPTH =
  "beside a fixed depth, unless it is at or under 100% less the MAD. To refill to it, remove the depth";

export const IDLE: Idle[] = [
  {
    paths: ["weather.years"],
    when: ({ weather }) => weather.file === undefined,
    because: "on generated weather. Use weather.seasons",
  },
  {
    paths: under("weather", ...READING_KEYS),
    when: ({ weather }) => weather.file === undefined,
    because: "on generated weather",
  },
  ...["pan", "atmometer", "rn", "lysimeter"].map(
    (key): Idle => ({
      paths: [`weather.columns.${key}`],
      when: ({ weather }) => weather.reference !== key && !readsColumn(weather, key),
      because: "on a run, unless weather.reference or a method in weather.et_method reads it",
    }),
  ),
  {
    paths: ["weather.reference_method"],
    when: ({ crop }) => crop.reference?.method === undefined,
    because: "unless crop.reference names a method",
  },
  {
    paths: ["weather.seasons"],
    when: ({ weather }) => weather.file !== undefined,
    because: "on a weather file. Use weather.years",
  },
  {
    paths: [
      ...under("field", "sectors", "sampling", "redistribution.pond_area"),
      ...under("field.soils.*", "depth.sd", "depth.cv", "awhc.sd", "awhc.cv"),
      "system.uniformity",
    ],
    when: ({ field }) => field.lumped,
    because: "on a lumped field",
  },
  {
    paths: ["field.redistribution.pond_area"],
    when: ({ field }) => field.redistribution.ponds === 0,
    because: "when no water goes to ponds",
  },
  {
    paths: under("system", "radius", "flow", "rotation", "wetted_width"),
    when: ({ system }) => system.type !== "pivot",
    because: "unless system.type is pivot",
  },
  {
    paths: under("system", "rate", "sets", "move_time", "set_times"),
    when: ({ system }) => !SET_SYSTEMS.some((type) => type === system.type),
    because: `unless system.type is one of ${SET_SYSTEMS.join(", ")}`,
  },
  {
    paths: under("system", "uniformity", "spray_loss"),
    when: ({ system }) => system.type === "ideal",
    because: "on an ideal system",
  },
  {
    paths: [
      ...under("field.soils.*", ...HYDRAULIC_KEYS),
      "field.redistribution",
      "system.wetted_width",
      "solver.tolerance",
    ],
    when: ({ field }) => field.soil_model !== "three-layer",
    because: "unless field.soil_model is three-layer",
  },
  {
    paths: ["field.newly_rooted", "field.soils.*.curve_number"],
    when: ({ field }) => field.soil_model !== "fao56",
    because: "unless field.soil_model is fao56",
  },
  ...LAYERED_IDLE,
  { paths: ["crop.adjust_p"], when: ({ crop }) => crop.p === undefined, because: "on a stress group. Give crop.p" },
  { paths: ["crop.interpolation"], when: ({ crop }) => crop.curve === undefined, because: "without crop.curve" },
  {
    paths: under("crop", "height", "initial_height"),
    when: hasMeanCoefficients,
    because: "with mean coefficients, which take in soil evaporation",
  },
  {
    paths: ["field.soils.*.rew"],
    when: (settings) => hasMeanCoefficients(settings) && !settings.field.carry_over,
    because: "with mean coefficients, which take in soil evaporation",
  },
  {
    paths: ["system.wetted_fraction", "management.events.*.wetted_fraction"],
    when: hasMeanCoefficients,
    because: "on evaporation with mean coefficients, which include soil evaporation",
  },
  {
    paths: ["field.surface_layer", "field.soils.*.residual"],
    when: (settings) => hasMeanCoefficients(settings) && !settings.field.carry_over,
    because: "on evaporation with mean coefficients, which include soil evaporation",
  },
  { paths: ["crop.kcb.end"], when: ({ crop }) => crop.curve !== undefined, because: "beside crop.curve" },
  {
    paths: ["crop.degree_days.longest"],
    when: ({ crop }) => crop.harvest !== undefined,
    because: "beside crop.harvest",
  },
  {
    paths: under("crop", "treatment", "sheet", "date_order"),
    when: ({ crop }) => typeof crop.curve !== "string",
    because: "unless crop.curve is a table",
  },
  {
    paths: under("management", "treatment", "sheet", "date_order"),
    when: ({ management }) => typeof management.events !== "string",
    because: "unless management.events is a table",
  },
  ...Object.entries({
    fao33: ["ky"],
    stages: ["stage_ky"],
    "water-productivity": ["water_productivity", "harvest_index"],
  }).map(
    ([model, keys]): Idle => ({
      paths: under("yield", ...keys),
      when: (settings) => settings.yield.model !== model,
      because: `unless yield.model is ${model}`,
    }),
  ),
  {
    paths: ["yield.basis"],
    when: (settings) => !["fao33", "stages"].includes(settings.yield.model),
    because: "unless yield.model is fao33 or stages",
  },
  {
    paths: ["yield.basis", "crop.kc_max"],
    when: (settings) => hasMeanCoefficients(settings),
    because: "with mean coefficients, which take in soil evaporation",
  },
  {
    paths: ["crop.kc_max"],
    when: ({ crop, field }) => crop.kc_max === "thesis" && field.soil_model !== "three-layer",
    because: "unless field.soil_model is three-layer. The daily models always take the standard form",
  },
  {
    paths: ["crop.kc_max"],
    when: ({ weather }) => weather.reference === "grass",
    because: "on grass reference, where both forms are the same",
  },
  {
    paths: ["yield.maximum"],
    when: (settings) => settings.yield.model === "water-productivity",
    because: "on the water-productivity model, which works out its own",
  },
  {
    paths: ["management.mad", "management.cycles", ...byStage("mad")],
    when: ({ management }) => management.rule !== "mad",
    because: "unless the rule is mad",
  },
  {
    paths: ["management.cycles"],
    when: ({ crop }) => !crop.cuts?.length,
    because: "on a crop with no cuts. Give crop.cuts, or use management.mad",
  },
  {
    paths: ["management.mad"],
    when: ({ management, crop }) => !!management.cycles && !!crop.cuts?.length,
    because: "beside management.cycles",
  },
  ...(["mad", "target", "depth"] as const).map(
    (key): Idle => ({
      paths: [`management.${key}`, ...(key === "mad" ? ["management.cycles"] : [])],
      when: (settings) => inEveryStage(settings, key),
      because: "when every stage has its own",
    }),
  ),
  {
    paths: ["management.et_share"],
    when: ({ management }) => management.rule !== "et",
    because: "unless the rule is et",
  },
  {
    paths: [...under("management", "target", "monitor"), ...byStage("target")],
    when: ({ management }) => management.rule === "et",
    because: "under the et rule, which does not look at the soil",
  },
  {
    paths: ["management.interval"],
    when: ({ management }) => !["interval", "et"].includes(management.rule),
    because: "unless the rule is interval or et",
  },
  {
    paths: ["management.events"],
    when: ({ management }) => management.rule !== "calendar",
    because: "unless the rule is calendar",
  },
  {
    paths: [...under("management", "depth", "rotation", "set_time"), ...byStage("depth")],
    when: ({ management }) => management.rule === "calendar",
    because: "under the calendar rule, where each event has its own. Use management.scale",
  },
  {
    paths: [...under("management", "target", "efficiency", "monitor"), ...byStage("target")],
    when: ignoresMonitor,
    because: "when both the dates and the depths are fixed",
  },
  {
    paths: ["management.target"],
    when: (settings) =>
      STAGE_NAMES.every(
        (stage) => settings.management.stages?.[stage]?.target !== undefined || ignoresTarget(settings, stage),
      ),
    because: BESIDE_DEPTH,
  },
  ...STAGE_NAMES.map(
    (stage): Idle => ({
      paths: [`management.stages.${stage}.target`],
      when: (settings) => ignoresTarget(settings, stage),
      because: BESIDE_DEPTH,
    }),
  ),
  {
    paths: [
      ...under("management", "depth", "rotation", "set_time", "start", "stop", "scale", "allocation"),
      ...under("management", "minimum_interval", "blocked", "decide_at"),
      ...byStage("depth"),
    ],
    when: ({ management }) => management.rule === "none",
    because: "when the rule is none",
  },
];

import { STAGE_NAMES } from "../../model/crop/crop.js";
import { under, ZERO } from "../../model/declaration.js";
import { RULES } from "../../model/irrigation/rules/index.js";
import { SYSTEM_TYPES } from "../../model/irrigation/systems/index.js";
import type { StrategySettings } from "../schema.js";
import type { Part, UnusedRule } from "./part.js";

export const SYSTEM: Part = {
  choice: { path: "system.type", models: SYSTEM_TYPES },
  methods: [
    {
      when: ["system.uniformity.wind"],
      off: ZERO,
      also: ["field.lumped", "false"],
      text: "Uniformity changes with the day's wind.",
    },
    {
      when: ["system.wetted_fraction"],
      off: /^(1|100 ?%)$/,
      text: "Irrigation wets only part of the surface ({system.wetted_fraction}), which limits soil evaporation until it rains.",
    },
  ],
};

const inEveryStage = ({ management }: StrategySettings, key: "mad" | "target" | "depth") =>
  STAGE_NAMES.every((stage) => management.stages?.[stage]?.[key] !== undefined);
const hasFixedDepth = ({ management: m }: StrategySettings) => (m.depth ?? m.rotation ?? m.set_time) !== undefined;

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

export const MANAGEMENT: Part = {
  choice: { path: "management.rule", models: RULES, called: "the rule" },
  unused: [
    {
      paths: under("management", "treatment", "sheet", "date_order"),
      when: ({ management }) => typeof management.events !== "string",
      because: "unless management.events is a table",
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
      (key): UnusedRule => ({
        paths: [`management.${key}`, ...(key === "mad" ? ["management.cycles"] : [])],
        when: (settings) => inEveryStage(settings, key),
        because: "when every stage has its own",
      }),
    ),
    {
      paths: ["management.target"],
      when: (settings) =>
        STAGE_NAMES.every(
          (stage) => settings.management.stages?.[stage]?.target !== undefined || ignoresTarget(settings, stage),
        ),
      because: BESIDE_DEPTH,
    },
    ...STAGE_NAMES.map(
      (stage): UnusedRule => ({
        paths: [`management.stages.${stage}.target`],
        when: (settings) => ignoresTarget(settings, stage),
        because: BESIDE_DEPTH,
      }),
    ),
  ],
  methods: [
    {
      when: ["management.stages"],
      text: "Some growth stages have their own MAD, target or depth, as listed under Inputs.",
    },
    { when: ["management.cycles"], also: ["crop.cuts"], text: "Each cycle of the forage has its own MAD." },
    { when: ["management.scale"], off: /^(1|100 ?%)$/, text: "Every depth is scaled to {management.scale}." },
    { when: ["management.start"], text: "Irrigation starts on {management.start}." },
    { when: ["management.stop"], text: "No pass starts after {management.stop}." },
    { when: ["management.minimum_interval"], text: "Passes are at least {management.minimum_interval} apart." },
    { when: ["management.blocked"], text: "No pass starts on a blocked day." },
    {
      when: ["management.decide_at", "evening"],
      text: "The rule is tested at the end of each day. A pass has that day's date, and begins at midnight.",
    },
    {
      when: ["management.allocation"],
      text: "A seasonal allocation of {management.allocation} cuts a pass to what is left, or drops it if the system cannot apply so little.",
    },
  ],
};

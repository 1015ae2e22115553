/** A scenario's text as version 2, and what that changes. */

import { isMap, isScalar, parseDocument } from "yaml";
import { InputError } from "../base/problem.js";
import { parseScenario } from "./document.js";
import { isMapping, type Mapping, valueAt } from "./paths.js";
import { cropPreset } from "./sections/crop-preset.js";
import { defaultGroupPaths } from "./sections/envelope.js";
import { variantsOf } from "./variants.js";
import { CURRENT_VERSION, versionOf } from "./versions.js";

export interface Change {
  setting: string;
  /** The values that the scenario's strategies have before and after. */
  from: string;
  to: string;
  why: string;
}

const is = (settings: Mapping, path: string, ...values: unknown[]) => values.includes(valueAt(settings, path));
const isBasal = (settings: Mapping) => is(settings, "crop.kc", undefined) && is(settings, "crop.curve.0.kc", undefined);

/** Each default that differs between the versions, and the strategies in which it has an effect. */
const CORRECTIONS: {
  setting: string;
  matters(after: Mapping, before: Mapping): boolean;
  why: string;
  now?(settings: Mapping): string;
}[] = [
  {
    setting: "crop.kc_max",
    matters: (settings) =>
      isBasal(settings) &&
      is(settings, "field.soil_model", "three-layer") &&
      !is(settings, "weather.reference", "grass"),
    why: "On alfalfa reference, soil evaporation falls by about a third, and with it the water needed.",
  },
  {
    setting: "crop.stress_group",
    matters: (settings) => cropPreset(settings.crop) !== undefined,
    now: (settings) => `FAO-56's p of ${valueAt(settings, "crop.p")}, adjusted daily`,
    why: "The thesis's groups are flatter than FAO's table, and are too lenient with sensitive crops.",
  },
  {
    setting: "crop.adjust_p",
    // Otherwise it goes with the stress group.
    matters: (_, before) => valueAt(before, "crop.p") !== undefined,
    why: "Your own p, like the preset's, is taken at an ET of 5 mm/d and moves with the day's ET.",
  },
  {
    setting: "field.newly_rooted",
    matters: (settings) => is(settings, "field.soil_model", "fao56"),
    why: "A dry start reaches the soil below the first roots, as on the other soil models.",
  },
  {
    setting: "system.uniformity.persistence",
    matters: (settings) => is(settings, "field.lumped", false),
    why: "Part of a sprinkler's pattern returns with each pass, so poor uniformity costs more.",
  },
  {
    setting: "yield.basis",
    matters: (settings) => isBasal(settings) && is(settings, "yield.model", "fao33", "stages"),
    why: "Water that only evaporates adds no yield, so yields under a deficit fall.",
  },
  {
    setting: "yield.stage_ky.initial",
    matters: (settings) => is(settings, "yield.model", "stages"),
    why: "The crop's preset fills a stage that is left out.",
  },
];

const COMMANDS = ["sweep", "farm", "calibrate"];

function changesIn(data: Mapping): Change[] {
  const [before, after] = [1, CURRENT_VERSION].map((version) =>
    COMMANDS.filter((command) => command === "sweep" || data[command]).flatMap((command) =>
      variantsOf({ command, scenario: { ...data, version } }),
    ),
  );
  const changes = CORRECTIONS.flatMap(
    ({ setting, matters, why, now = (settings) => String(valueAt(settings, setting)) }) => {
      const moved = [...before.keys()].filter(
        (i) => matters(after[i], before[i]) && valueAt(before[i], setting) !== valueAt(after[i], setting),
      );
      const all = (value: (i: number) => string) => [...new Set(moved.map(value))].join(" or ");
      return moved.length > 0
        ? { setting, from: all((i) => String(valueAt(before[i], setting))), to: all((i) => now(after[i])), why }
        : [];
    },
  );
  const groups = valueAt(data, "envelope.by") === undefined ? defaultGroupPaths(data) : [];
  if (groups.length === 0) return changes;
  const why = "Each combination gets its own upper edge, best strategies and fitted curve, if there are at most 8.";
  return [...changes, { setting: "envelope.by", from: "[]", to: `[${groups.join(", ")}]`, why }];
}

/** Only the version is touched, so every comment and space stays. */
function withCurrentVersion(text: string): string {
  const { contents } = parseDocument(text, { merge: true, logLevel: "error" });
  if (!isMap(contents) || !contents.range) return text;
  const own = contents.items.find(({ key }) => isScalar(key) && key.value === "version");
  const { value } = own ?? {};
  if (isScalar(value) && value.range) {
    const space = value.range[0] === value.range[1] && text[value.range[0] - 1] === ":" ? " " : "";
    return `${text.slice(0, value.range[0])}${space}${CURRENT_VERSION}${text.slice(value.range[1])}`;
  }
  const [start] = contents.range;
  if (contents.flow) return `${text.slice(0, start + 1)} "version": ${CURRENT_VERSION},${text.slice(start + 1)}`;
  const indent = text.slice(text.lastIndexOf("\n", start) + 1, start);
  return `${text.slice(0, start)}version: ${CURRENT_VERSION}\n${indent}${text.slice(start)}`;
}

export interface Upgrade {
  /** Undefined if it is of the current version already. */
  text?: string;
  changes: Change[];
  /** What the list of changes cannot tell. */
  notes: string[];
}

/** It reads none of the scenario's files, so it works wherever they are. */
export function upgraded(text: string, file: string): Upgrade {
  const { data, earlier, locate } = parseScenario(text, file);
  const refuse = (message: string) => new InputError({ ...locate("version"), message });
  if (earlier)
    throw refuse(
      "This is the manifest of stored results, which stay as they were run. Upgrade the scenario that they came from.",
    );
  if (![1, CURRENT_VERSION].includes(versionOf(data)))
    throw refuse(
      `version is ${JSON.stringify(data.version)}, and this program upgrades version 1. Correct it, or update catchcan.`,
    );
  if (!["weather", "crop", "field", "system"].some((section) => section in data))
    throw refuse("This is not a scenario, as it has no weather, crop, field or system. Name a scenario's file.");
  if (versionOf(data) === CURRENT_VERSION) return { changes: [], notes: [] };

  const rewritten = withCurrentVersion(text);
  const others = (scenario: Mapping) => JSON.stringify({ ...scenario, version: undefined });
  const now = parseScenario(rewritten, file).data;
  if (now.version !== CURRENT_VERSION || others(now) !== others(data))
    throw refuse(
      `The version cannot be changed safely in this file. Write version: ${CURRENT_VERSION} in it yourself.`,
    );
  const notes = [
    data.fields !== undefined && "The table of fields was not read, and the presets that its rows name may change too.",
    isMapping(data.calibrate) && "Values that were fitted under version 1 should be fitted again.",
  ];
  return { text: rewritten, changes: changesIn(data), notes: notes.filter((note) => note !== false) };
}

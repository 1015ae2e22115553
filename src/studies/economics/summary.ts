import { numbers, type Table, toRows } from "../../base/table.js";
import { formatQuantity, formatValue, heading } from "../../report/format.js";
import { aligned, cellFormat, quantity, textRows } from "../../report/rows.js";
import type { Sweep } from "../sweep/groups.js";
import type { StreamedSweep } from "../sweep/result.js";
import { type Choices, choicesOf, drylandProfit, lumpedMistake, optimaAt, type PriceChange } from "./choices.js";
import { storedEconomics } from "./pricing.js";
import { type Economics, M3_PER_MM_HA } from "./profit.js";

export const CHOICE_NAMES = {
  yield: "Maximum yield",
  land: "Maximum profit, land limits",
  water: "Maximum profit, water limits",
  certain: "Best certainty equivalent",
} as const;

export type ChoiceName = keyof typeof CHOICE_NAMES;

export const THREE_CHOICES: ChoiceName[] = ["yield", "land", "water"];

export const isPriced = (table: Table): boolean => "profit_per_ha" in table;

/** Whether any profit varies by more than rounding. */
export const hasRisk = (envelope: Table): boolean =>
  "profit_sd_per_ha" in envelope && numbers(envelope, "profit_sd_per_ha").some((sd) => sd > 1e-6);

/** Those of the named choices that exist, with their rows. */
export function chosenRows(choices: Choices, names: readonly ChoiceName[]) {
  return names.flatMap((name) => {
    const row = choices[name];
    return row === undefined ? [] : [{ name, label: CHOICE_NAMES[name], row }];
  });
}

/** Header row first, with each row's label in front. */
function labeledRows(
  { manifest, envelope }: Sweep,
  title: string,
  chosen: { label: string; row: number }[],
  names: string[],
) {
  const labels = [title, ...chosen.map(({ label }) => label)];
  const rows = chosen.map(({ row }) => row);
  return textRows(envelope, ["strategy", ...names], rows, manifest).map((cells, i) => [labels[i], ...cells]);
}

const settingsOf = ({ manifest }: Sweep) => manifest.axes.map(({ column }) => column);

export function choiceRows(sweep: Sweep): string[][] {
  const names = ["applied_mm", "yield_t_ha", "profit_per_ha", "profit_per_m3", ...settingsOf(sweep)];
  return labeledRows(sweep, "Goal", chosenRows(choicesOf(sweep.envelope), THREE_CHOICES), names);
}

export const RISK_COLUMNS = [
  "profit_per_ha",
  "profit_sd_per_ha",
  "profit_p10_per_ha",
  "profit_p50_per_ha",
  "profit_p90_per_ha",
  "loss_chance",
  "expected_shortfall_per_ha",
  "certainty_equivalent_per_ha",
];

export function riskRows(sweep: Sweep): string[][] {
  return labeledRows(sweep, "Goal", chosenRows(choicesOf(sweep.envelope), [...THREE_CHOICES, "certain"]), RISK_COLUMNS);
}

/** What the lumped field advises and promises, and what the real one then gives. */
export function lumpedRows(sweep: Sweep, { lumped }: Choices): string[][] {
  const chosen = (["land", "water"] as const).flatMap((name) =>
    lumped?.[name] === undefined ? [] : [{ label: CHOICE_NAMES[name], row: lumped[name] }],
  );
  const names = ["lumped_applied_mm", "lumped_profit_per_ha", "applied_mm", "profit_per_ha", "profit_per_m3"];
  return labeledRows(sweep, "Lumped advice for", chosen, [...names, ...settingsOf(sweep)]);
}

const strategyName = (envelope: Table, row: number) => `strategy ${numbers(envelope, "strategy")[row]}`;

export function lumpedSentences({ manifest, envelope }: Sweep, choices: Choices): string[] {
  const mistake = lumpedMistake(envelope, choices);
  const { lumped } = choices;
  if (!lumped || !mistake) return [];
  const advice = (name: "land" | "water", cost: string) => {
    const row = lumped[name];
    const advised = row === undefined ? "no irrigation" : strategyName(envelope, row);
    return row === choices[name]
      ? `When ${name} limits, a lumped model would advise the same.`
      : `When ${name} limits, a lumped model would advise ${advised}, which earns ${cost} less on the real field.`;
  };
  return [
    advice("land", formatQuantity(mistake.perHa, "money/ha", manifest)),
    advice("water", formatQuantity(mistake.perM3, "money/m3", manifest)),
  ];
}

/** How far the water-limited optimum spreads the water of the land-limited one, or why there is none. */
export function spreadSentence({ manifest, envelope }: Sweep, { land, water }: Choices): string {
  if (water === undefined) return "No irrigated strategy pays, so there is no best one for when water limits.";
  const [applied, returns] = [numbers(envelope, "applied_mm"), numbers(envelope, "profit_per_m3")];
  const dryland = drylandProfit(numbers(envelope, "profit_per_ha"), applied);
  const rest = dryland > 0 ? `earns ${formatQuantity(dryland, "money/ha", manifest)} rainfed` : "is best left idle";
  const more = (ratio: number) => formatQuantity(ratio - 1, "fraction", manifest);
  const isLeast = applied.every((depth) => depth === 0 || depth >= applied[water]);
  return [
    water === land
      ? "The same strategy is best when water limits."
      : `When water limits, ${strategyName(envelope, water)} spreads the water of ${strategyName(envelope, land)} over ${more(applied[land] / applied[water])} more land, and earns ${more(returns[water] / returns[land])} more from it.`,
    applied.includes(0)
      ? `Land with no irrigation ${rest}.`
      : "The sweep has no rainfed strategy, so land with no irrigation is taken to earn nothing.",
    ...(isLeast ? ["No irrigated strategy in the sweep uses less water, so the true optimum may lie lower."] : []),
  ].join(" ");
}

export function riskSentence({ manifest, envelope }: Sweep, { land, certain }: Choices): string {
  const read = (name: string) => quantity(envelope, name, certain, manifest);
  const gap = (name: string) =>
    formatQuantity(numbers(envelope, name)[land] - numbers(envelope, name)[certain], "money/ha", manifest);
  const trade =
    certain === land
      ? "It also has the highest mean profit"
      : `It gives up ${gap("profit_per_ha")} of mean profit and has an SD of ${read("profit_sd_per_ha")} in place of ${quantity(envelope, "profit_sd_per_ha", land, manifest)}`;
  return `The best certainty equivalent is ${read("certainty_equivalent_per_ha")}, from ${strategyName(envelope, certain)}. ${trade}. Its chance of a loss is ${read("loss_chance")}.`;
}

/** The multiples of the stated prices that are tabulated. */
export const MULTIPLES: Record<keyof PriceChange, number[]> = {
  crop: [0.5, 0.75, 1, 1.25, 1.5, 2],
  water: [0, 0.5, 1, 1.5, 2, 3],
};

/** For the axis of a price. That of water is its mean cost at the depth of maximum yield, since tiers make it vary. */
export function statedPrice({ envelope }: Sweep, economics: Economics, kind: keyof PriceChange) {
  if (kind === "crop") return { label: "Crop price", unit: "money/t", value: economics.cropPricePerTonne };
  const row = choicesOf(envelope).yield;
  const volume = M3_PER_MM_HA * numbers(envelope, "applied_mm")[row];
  return { label: "Cost of water", unit: "money/m3", value: numbers(envelope, "water_cost_per_ha")[row] / volume };
}

/** The two optima at each of several prices, header row first. */
export function priceRows(sweep: Sweep, economics: Economics, kind: keyof PriceChange): string[][] {
  const { manifest, envelope } = sweep;
  const price = statedPrice(sweep, economics, kind);
  const formats = ["strategy", "applied_mm"].map((name) => cellFormat(envelope, name, manifest));
  const header = (limit: string) => [
    `${limit} limits: strategy`,
    heading("Water", "mm", manifest),
    heading("Profit", "money/ha", manifest),
  ];
  const rows = MULTIPLES[kind].map((multiple) => {
    const { land, water, profits } = optimaAt(envelope, economics, { [kind]: multiple });
    const cells = (row?: number) =>
      row === undefined
        ? ["–", "–", "–"]
        : [...formats.map((cell) => cell(row)), formatValue(profits[row], "money/ha", manifest)];
    return [formatValue(multiple * price.value, price.unit, manifest), ...cells(land), ...cells(water)];
  });
  return [[heading(price.label, price.unit, manifest), ...header("Land"), ...header("Water")], ...rows];
}

/** The `economics` of a sweep's JSON. Like stored data, it is metric. */
export function economicsJson({
  manifest,
  envelope,
}: Pick<StreamedSweep, "manifest" | "envelope">): object | undefined {
  const economics = storedEconomics(manifest);
  if (!economics) return undefined;
  const choices = choicesOf(envelope);
  const whole = (row?: number) => (row === undefined ? null : toRows(envelope, [row])[0]);
  const [strategy, applied] = [numbers(envelope, "strategy"), numbers(envelope, "applied_mm")];
  const byPrice = (kind: keyof PriceChange) =>
    MULTIPLES[kind].map((multiple) => {
      const { land, water, profits } = optimaAt(envelope, economics, { [kind]: multiple });
      const brief = (row?: number) =>
        row === undefined ? null : { strategy: strategy[row], applied_mm: applied[row], profit_per_ha: profits[row] };
      return { multiple, land_limited: brief(land), water_limited: brief(water) };
    });
  const mistake = lumpedMistake(envelope, choices);
  return {
    currency: economics.currency,
    maximum_yield: whole(choices.yield),
    land_limited: whole(choices.land),
    water_limited: whole(choices.water),
    best_certainty_equivalent: whole(choices.certain),
    lumped: mistake && {
      land_limited: whole(choices.lumped?.land),
      water_limited: whole(choices.lumped?.water),
      loss_per_ha: mistake.perHa,
      loss_per_m3: mistake.perM3,
    },
    by_crop_price: byPrice("crop"),
    by_water_cost: byPrice("water"),
    risk_frontier: envelope.risk_frontier && [...strategy.filter((_, row) => envelope.risk_frontier[row] === 1)],
  };
}

export function economicsLines(sweep: Pick<StreamedSweep, "manifest" | "envelope">): string[] {
  const { manifest, envelope } = sweep;
  const economics = isPriced(envelope) && storedEconomics(manifest);
  if (!economics) return [];
  const choices = choicesOf(envelope);
  return [
    "",
    "The best strategy for each goal:",
    ...aligned(choiceRows(sweep)),
    "",
    spreadSentence(sweep, choices),
    ...lumpedSentences(sweep, choices),
    ...(hasRisk(envelope) ? [riskSentence(sweep, choices)] : []),
    "",
    "At other crop prices:",
    ...aligned(priceRows(sweep, economics, "crop")),
  ];
}

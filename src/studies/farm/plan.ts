import { mean, sum } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { fromRows, MOST_HELD_ROWS, numbers, type Table } from "../../base/table.js";
import type { Unit } from "../../model/farm/unit.js";
import { problemAt } from "../../scenario/document.js";
import { manifestOf } from "../../scenario/manifest.js";
import type { Scenario } from "../../scenario/scenario.js";
import { evaluateCandidates, seasonCounter, workOf } from "../candidates.js";
import { productivityColumns } from "../economics/columns.js";
import { type Evaluate, type Job, outputsOf } from "../tasks.js";
import { FALLOW_COLUMNS } from "../totals.js";
import { type PlannedUnit, questionOf } from "./question.js";
import type { FarmResult } from "./result.js";
import { shareRow, sharesByArea, splitForProfit, trialsOf, withShares } from "./split.js";
import { type Calendar, calendarOf } from "./stretches.js";
import { M2_PER_HA, PASS_COLUMNS, passRows, profitOf, type Row, resultRow, unitRows } from "./tables.js";
import { FARM_SEASONS, type FieldSeason } from "./task.js";

const SHARE = ["unit", "field", "share_m3", "share_mm"];
/** The headers of the tables that can be empty. */
const HEADERS = {
  irrigations: PASS_COLUMNS,
  shares: [...SHARE, "profit", "profit_alone", "profit_shared"],
  curves: [...SHARE, "applied_m3", "profit_alone"],
  values: ["unit", "allocation_m3", "profit_alone", "marginal_value_per_m3"],
};
/** Left out of results if they apply to no field. */
const OPTIONAL = [
  "yield_t_ha",
  "season_days",
  "immature",
  "lumped_yield_t_ha",
  "water_cost_per_ha",
  "profit_per_ha",
  "lumped_profit_per_ha",
  "profit",
  ...FALLOW_COLUMNS,
];

type Rows = Record<Exclude<keyof FarmResult, "manifest" | "currency">, Row[]>;

interface Running {
  evaluate: Evaluate;
  replicates: number;
  onSeasons(count: number): void;
}

/** Fields that share the flow and the volume of their units. */
export async function planFarm(scenario: Scenario): Promise<Job<FarmResult>> {
  const { units, currency, strategies, warnings } = await questionOf(scenario);
  const { replicates } = scenario.study;
  const calendars = units.map(({ unit }) => calendarOf(unit, scenario.weathers));
  const setups = units.flatMap((planned) => {
    const own = planned.unit.fields.map(({ setup }) => setup);
    return [
      ...own,
      ...(planned.split === "shared" ? [] : own),
      ...(planned.split === "profit" ? trialsOf(planned) : []),
    ];
  });
  const total = replicates * sum(setups.map(({ years }) => years.length));
  const days = 366 * replicates * sum(strategies.map(({ setup }) => setup.years.length));
  if (Math.max(total, days) > MOST_HELD_ROWS) {
    const message = `farm makes ${total} seasons and up to ${days} field-days, and the limit for each is ${MOST_HELD_ROWS}. Use fewer years, replicates or steps.`;
    throw new InputError(problemAt(scenario.source, "farm", message));
  }

  const { base } = scenario;
  // Whether a setting is unused depends on the fields, and questionOf has said.
  const ofScenario = base instanceof InputError ? [] : base.warnings.filter(({ code }) => code !== "no-effect");
  const plan = {
    axes: [],
    strategies: [...(base instanceof InputError ? [] : base.strategies), ...strategies],
    warnings: [...ofScenario, ...warnings],
  };
  // The fields may be priced where the scenario is not.
  const manifest = { ...manifestOf("farm", scenario, plan), currency };

  return {
    manifest,
    weathers: scenario.weathers,
    work: workOf(setups, replicates),
    async run(evaluate, onProgress) {
      const onSeasons = seasonCounter(total, onProgress);
      const parts: Rows[] = [];
      for (const [i, planned] of units.entries())
        parts.push(await runUnit(planned, calendars[i], { evaluate, replicates, onSeasons }));
      const table = (name: keyof Rows, header?: string[]) =>
        fromRows(
          parts.flatMap((part) => part[name]),
          header,
        );
      const results = withoutUnknown(table("results"));
      return {
        manifest,
        currency,
        results: { ...results, ...productivityColumns(results) },
        units: table("units"),
        daily: table("daily"),
        irrigations: table("irrigations", HEADERS.irrigations),
        shares: table("shares", HEADERS.shares),
        curves: table("curves", HEADERS.curves),
        values: table("values", HEADERS.values),
      };
    },
  };
}

const withoutUnknown = (table: Table): Table =>
  Object.fromEntries(
    Object.entries(table).filter(([name]) => !(OPTIONAL.includes(name) && numbers(table, name).every(Number.isNaN))),
  );

/** By replicate, and within that by stretch. */
function advance(unit: Unit, { stretches }: Calendar, { evaluate, replicates, onSeasons }: Running) {
  const ofReplicate = (_: unknown, replicate: number) => stretches.map((plantings) => ({ unit, plantings, replicate }));
  const tasks = Array.from({ length: replicates }, ofReplicate).flat();
  return outputsOf(evaluate, FARM_SEASONS, tasks, ({ length }) => onSeasons(length));
}

async function runUnit(planned: PlannedUnit, calendar: Calendar, runner: Running): Promise<Rows> {
  const { unit, split, prices } = planned;
  const best =
    split === "profit"
      ? splitForProfit(planned, await evaluateCandidates(runner.evaluate, trialsOf(planned), runner))
      : undefined;
  const sharesM3 = split === "area" ? sharesByArea(unit) : best?.sharesM3;
  const shared = await advance(unit, calendar, runner);
  const stretches = sharesM3 ? await advance(withShares(unit, sharesM3), calendar, runner) : shared;

  const meanProfit = (of: FieldSeason[][], field: number) => {
    const seasons = of.flat().filter((season) => season.field === field);
    return (
      (mean(seasons.map((season) => profitOf(prices[field], season))) * unit.fields[field].setup.areaM2) / M2_PER_HA
    );
  };
  const seasons = stretches.flat().sort((a, b) => a.field - b.field || a.year - b.year || a.replicate - b.replicate);
  const books = stretches.map((stretch) => unitRows(unit, calendar.whole, stretch));
  return {
    results: seasons.map((season) => resultRow(planned, season)),
    units: books.flatMap(({ years }) => years).sort((a, b) => a.water_year - b.water_year),
    daily: books.flatMap(({ daily }) => daily),
    irrigations: seasons.flatMap((season) => passRows(unit, season)),
    shares: (sharesM3 ?? []).map((m3, i) => ({
      ...shareRow(unit, unit.fields[i], m3),
      profit: meanProfit(stretches, i),
      profit_alone: best?.profitsAlone[i] ?? Number.NaN,
      profit_shared: meanProfit(shared, i),
    })),
    curves: best?.curves ?? [],
    values: best?.values ?? [],
  };
}

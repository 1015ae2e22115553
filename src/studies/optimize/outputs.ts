/** The tables, scenarios and messages that come of a search. */

import type { Manifest } from "../../base/manifest.js";
import { InputError } from "../../base/problem.js";
import { fromRows, type Table } from "../../base/table.js";
import { convert } from "../../base/units.js";
import { tidy } from "../../math/numbers.js";
import { problemAt, withSettings } from "../../scenario/document.js";
import { cellOf, overridesFor } from "../../scenario/parameters.js";
import type { Mapping } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Candidate } from "../candidates.js";
import { productivityColumns } from "../economics/columns.js";
import { riskOf } from "../economics/risk.js";
import { bestRows } from "../sweep/best.js";
import { TOTAL_COLUMNS } from "../totals.js";
import type { Question } from "./question.js";
import { type OptimizeResult, RECOMMENDED_FILES, type Trial } from "./result.js";

export interface Scored extends Candidate {
  /** Of the searched settings. */
  values: number[];
}

export interface Found {
  /** From least water to most. */
  front: Scored[];
  evaluations: number;
  infeasible: number;
  rescored?: Trial & { scores: Scored[] };
}

/** The best under each of several evenly spaced levels of water, as in a sweep, from the most water to the least. */
export function winnersOf(front: readonly Scored[]): Scored[] {
  const water = Float64Array.from(front, ({ means }) => means.applied_mm);
  const rows = bestRows({ applied_mm: water, upper_edge: water.map(() => 1) }, RECOMMENDED_FILES.length);
  return rows.map((row) => front[row]).reverse();
}

export function resultOf(scenario: Scenario, question: Question, manifest: Manifest, found: Found): OptimizeResult {
  const { parameters, objective, waterCapMm, economics, seasons } = question;
  const { front, evaluations, infeasible, rescored } = found;
  // Like a sweep, it leaves out the columns that the scenario cannot fill, but not one that is empty for want of water.
  const columns = TOTAL_COLUMNS.filter(
    (name) => name === "application_efficiency" || front.some(({ means }) => !Number.isNaN(means[name])),
  );
  const rowOf = ({ values, means, seasons }: Scored) => ({
    ...Object.fromEntries(parameters.map((parameter, i) => [parameter.column, cellOf(parameter, values[i])])),
    ...Object.fromEntries(columns.map((name) => [name, means[name]])),
    applied_mm: tidy(means.applied_mm),
    ...(economics && riskOf(economics, seasons)),
  });
  const winners = winnersOf(front);
  const fileOf = ({ values }: Scored) => RECOMMENDED_FILES[winners.findIndex((winner) => winner.values === values)];
  const rowsOf = (scores: readonly Scored[], on: string) =>
    scores.map((scored) => ({ scenario: fileOf(scored), scored_on: on, ...rowOf(scored) }));
  return {
    manifest,
    objective,
    waterCapMm,
    front: tableOf(front.map(rowOf)),
    recommended: tableOf([...rowsOf(winners, "search"), ...rowsOf(rescored?.scores ?? [], "unseen")]),
    scenarios: Object.fromEntries(winners.map((winner) => [fileOf(winner), scenarioOf(scenario, question, winner)])),
    search: { evaluations, infeasible, years: seasons.searched, fields: scenario.study.replicates },
    unseen: rescored && { years: rescored.years, fields: rescored.fields },
    cautions: cautionsOf(question, manifest, found, winners),
  };
}

function tableOf(rows: Record<string, number | string>[]): Table {
  const table = fromRows(rows);
  return { ...table, ...productivityColumns(table) };
}

/** On the years searched, so that running it gives the search's score. */
function scenarioOf({ source, name }: Scenario, { parameters, seasons, strategy }: Question, { values }: Scored) {
  const set: Mapping = { optimize: null, sweep: null, cases: null, name: `${name}: a recommended strategy` };
  if (seasons.searched.length < strategy.setup.years.length) set["weather.years"] = seasons.searched;
  for (const { path, value } of overridesFor(parameters, values)) set[path] = value;
  return withSettings(source, set, "optimize").data;
}

const depthText = (mm: number, units: Manifest["units"]) =>
  units === "us" ? `${Number(convert(mm, "mm", "in").toFixed(2))} in` : `${Number(mm.toFixed(1))} mm`;

function cautionsOf(question: Question, { interrupted, units }: Manifest, found: Found, winners: Scored[]): string[] {
  const { seasons, objective, waterCapMm = Number.POSITIVE_INFINITY, economics } = question;
  const { evaluations, infeasible, rescored } = found;
  const unscored = !interrupted && seasons.unseen.length > 0 ? winners.length - (rescored?.scores.length ?? 0) : 0;
  const overCap = rescored?.scores.filter(({ means }) => tidy(means.applied_mm) > waterCapMm) ?? [];
  const outcomes = winners[0].seasons.applied_mm.length;
  const isCertain = economics?.risk.priceCv === 0 && economics.risk.hazard.chance === 0;
  const cautions = [
    interrupted &&
      `Interrupted after ${evaluations} of ${question.evaluations} evaluations. These are the best so far, and none was scored again on unseen seasons.`,
    !interrupted &&
      seasons.unseen.length === 0 &&
      `There are no unseen years: ${seasons.lack}. ${rescored ? "The winners were scored again on fresh fields only." : "A lumped field has no fresh fields either, so the winners were not scored again."}`,
    unscored > 0 &&
      `${unscored} of the recommended strategies cannot run in all unseen years, and have one score only.`,
    overCap.length > 0 &&
      `On unseen seasons, mean applied water is over the cap of ${depthText(waterCapMm, units)} for ${overCap.length} of the recommended strategies. management.allocation holds every season to a limit.`,
    !interrupted &&
      evaluations < question.evaluations &&
      `The search stopped at ${evaluations} evaluations, when it found no untried strategy within the bounds.`,
    2 * infeasible > evaluations &&
      `${infeasible} of ${evaluations} strategies were impossible combinations. Narrow the bounds.`,
    !["yield", "profit"].includes(objective) &&
      outcomes === 1 &&
      isCertain &&
      `One season holds no risk, so ${objective} is the same as profit here. Search on more years.`,
  ];
  return cautions.filter((caution) => typeof caution === "string");
}

/** Why a search has nothing to show. `least` is the strategy that used least water, if any could run. */
export function unmetCap({ source, study }: Scenario, question: Question, least: Scored | undefined, tried: number) {
  const { parameters, waterCapMm = 0 } = question;
  if (!least) {
    const message = `optimize.over gave ${tried} strategies, and none could run. Narrow the bounds.`;
    return new InputError(problemAt(source, "optimize.over", message));
  }
  const [cap, water] = [waterCapMm, least.means.applied_mm].map((mm) => depthText(mm, study.output.units));
  const settings = overridesFor(parameters, least.values).map(({ path, value }) => `${path} = ${value}`);
  const message = `optimize.water_cap is ${cap}, and none of the ${tried} strategies tried meets it. The least was ${water}, with ${settings.join(", ")}. Raise the cap, widen the bounds, or search management.allocation too.`;
  return new InputError(problemAt(source, "optimize.water_cap", message));
}

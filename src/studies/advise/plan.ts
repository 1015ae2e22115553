import type { Manifest } from "../../base/manifest.js";
import { InputError } from "../../base/problem.js";
import { dayNumber, isoDate, isRealDate } from "../../math/calendar.js";
import { manifestOf } from "../../scenario/manifest.js";
import type { Scenario } from "../../scenario/scenario.js";
import { quoted } from "../../tables/text.js";
import { seasonCounter } from "../candidates.js";
import { type Job, outputsOf } from "../tasks.js";
import { inSeason } from "./in-season.js";
import { type Question, readQuestion } from "./inputs.js";
import { seasonPlan, seasonReview } from "./off-season.js";
import type { AdviseOptions, AdviseResult } from "./result.js";
import { FOLLOW } from "./task.js";

const JOBS = { advice: inSeason, plan: seasonPlan, review: seasonReview };

function dayFrom(today: string | undefined): number {
  const now = new Date();
  if (today === undefined) return dayNumber(now.getFullYear(), now.getMonth() + 1, now.getDate());
  const [year, month, day] = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(today)?.slice(1).map(Number) ?? [];
  if (year && isRealDate(year, month, day)) return dayNumber(year, month, day);
  throw new InputError({ message: `--today is ${quoted(String(today))}. Give a date as YYYY-MM-DD.` });
}

const manifestFor = (scenario: Scenario, { plan, notes }: Question): Manifest =>
  manifestOf("advise", scenario, {
    ...plan,
    strategies: [plan.strategies[0]],
    warnings: [...plan.warnings, ...notes.warnings],
  });

/** For `check`, which has no day to advise for: the tables are read, and their dates left alone. */
export async function checkAdvise(scenario: Scenario): Promise<{ manifest: Manifest }> {
  return { manifest: manifestFor(scenario, await readQuestion(scenario)) };
}

/** The study brings its own weather: a series for each way in which the season may go on. */
export async function planAdvise(scenario: Scenario, options: AdviseOptions = {}): Promise<Job<AdviseResult>> {
  if (options.plan && options.review) throw new InputError({ message: "--plan and --review are two jobs. Give one." });
  const today = dayFrom(options.today);
  const question = await readQuestion(scenario);
  const { setup, settings, notes } = question;
  const job = options.plan ? "plan" : options.review ? "review" : "advice";
  const { year, runs, reduce } = JOBS[job](question, today, options.today !== undefined);
  notes.stopOnFaults();

  const { driest = 1, awhc_percentile, weight } = settings.probe;
  const stands = awhc_percentile === undefined ? { driest } : { awhcPercentile: awhc_percentile };
  const field = { ...setup.field, carryOver: undefined };
  const tasks = runs.map(({ weather: _, ...run }, index) => ({
    visits: [],
    ...run,
    setup: { ...(run.setup ?? setup), field, weather: index, years: [year] },
    probe: { stands, weight: job === "advice" ? weight : 0 },
    year,
  }));
  const manifestNow = (): Manifest => ({
    ...manifestFor(scenario, question),
    advise: { job, season: year, today: job === "advice" ? isoDate(today) : options.today },
  });
  return {
    manifest: manifestNow(),
    weathers: runs.map(({ weather }) => weather),
    work: setup.field.sectors * runs.reduce((days, { weather, last }) => days + last - weather.firstDay, 0),
    async run(evaluate, onProgress) {
      const count = seasonCounter(tasks.length, onProgress);
      const answer = reduce(await outputsOf(evaluate, FOLLOW, tasks, () => count(1)));
      return { manifest: manifestNow(), job, ...answer };
    },
  };
}

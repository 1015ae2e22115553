/** Turns each workspace into a verdict, a coarse envelope and then the full one, and drops work that is overtaken. */

import type { Progress } from "../../base/options.js";
import { InputError } from "../../base/problem.js";
import { csvChunks } from "../../files/csv.js";
import type { Weather } from "../../model/weather.js";
import { WIDE } from "../../report/charts/chart.js";
import { counted } from "../../report/format.js";
import { html } from "../../report/markup.js";
import { notice } from "../../report/page/frame.js";
import type { Scenario } from "../../scenario/scenario.js";
import { resolvedSettings } from "../../scenario/strategy.js";
import { planRun } from "../../studies/run/plan.js";
import { type Runner, runJob } from "../../studies/runners.js";
import { planStreamedSweep, planSweep } from "../../studies/sweep/plan.js";
import { sweepPages } from "../../studies/sweep/report/page.js";
import type { SweepResult } from "../../studies/sweep/result.js";
import { checkWorkspace } from "../check.js";
import type { Verdict, Workspace } from "../workspace.js";
import { coarsened } from "./coarse.js";
import type { Choice, Download, EngineState, Look, Reply } from "./messages.js";
import { envelopeView, seasonParts } from "./views.js";

/** Rows that a tab can hold, and sector-days that take it a few minutes. */
const MOST = { rows: 500_000, work: 2_000_000_000, tracedSeasons: 1000 };
/** A first answer gets this long to finish, or dragging a slider would show nothing until it stopped. */
const GRACE_MS = 1000;
const PROGRESS_STEPS = 50;

type Change = { workspace: Workspace; revision: number };
type Shown = { scenario: Scenario; revision: number; sweep: SweepResult; coarse?: string };

export class Engine {
  private next?: Change;
  private running?: { stop: AbortController; graceEnds: number };
  private shown?: Shown;
  private resolved: Verdict["resolved"];
  private look: Look = { width: WIDE, pins: [] };
  private choice?: Choice;
  private tracing?: AbortController;

  constructor(
    private readonly runners: (weathers: readonly Weather[]) => Runner[],
    private readonly reply: (reply: Reply) => void,
  ) {}

  async change(change: Change): Promise<void> {
    this.next = change;
    if (this.running) {
      const { stop, graceEnds } = this.running;
      setTimeout(() => stop.abort(), graceEnds - performance.now());
      return;
    }
    while (this.next) {
      const { workspace, revision } = this.next;
      const job = { stop: new AbortController(), graceEnds: performance.now() + GRACE_MS };
      [this.next, this.running] = [undefined, job];
      this.tell({ revision, phase: "working", progress: 0 });
      await this.answer(workspace, revision, job).catch((error) => job.stop.signal.aborted || this.refuse(error));
      // Lets in the changes that came meanwhile, so that only the last is answered.
      await new Promise((resolve) => setTimeout(resolve));
    }
    this.running = undefined;
  }

  restyle(look: Look): void {
    this.look = look;
    this.draw();
  }

  choose(choice?: Choice): Promise<void> {
    this.choice = choice;
    return this.trace();
  }

  async download(name: Download): Promise<void> {
    if (!this.shown || this.shown.coarse) return;
    const { sweep } = this.shown;
    const table = name.endsWith(".csv") && sweep[name.slice(0, -".csv".length) as "results"];
    const parts = table ? [...csvChunks(table)] : [sweepPages(sweep)[name]];
    this.reply({ name, file: new Blob(parts) });
  }

  refuse(error: unknown): void {
    if (error instanceof InputError) {
      this.tell({ phase: "faulty", verdict: { problems: error.problems, warnings: [], resolved: this.resolved } });
      return;
    }
    console.error(error);
    this.tell({ phase: "failed", reason: String(error) });
  }

  private async answer(workspace: Workspace, revision: number, job: NonNullable<Engine["running"]>): Promise<void> {
    const { signal } = job.stop;
    const scenario = await checkWorkspace(workspace);
    const { manifest, rows, work, warnings } = planStreamedSweep(scenario);
    const { base, grid } = scenario;
    const { economics } = manifest.resolved;
    this.resolved = {
      ...resolvedSettings((base instanceof InputError ? grid : base).strategies[0]),
      ...(economics !== undefined && { economics }),
    };
    this.tell({ verdict: { problems: [], warnings, resolved: this.resolved } });

    const show = async (asked: Scenario, coarse?: string, onProgress?: (progress: Progress) => void) => {
      const sweep = await runJob(planSweep(asked), this.runners(scenario.weathers), { signal, onProgress });
      this.shown = { scenario, revision, sweep, coarse };
      this.draw();
    };
    const quick = coarsened(scenario);
    if (quick) {
      await show(quick.scenario, quick.basis);
      job.graceEnds = 0;
      if (this.next) return;
    }
    if (rows > MOST.rows || work > MOST.work) {
      const size = counted(rows, "season");
      const reason = `The full sweep, of ${size} in all, is too large for a page. Save the scenario and run it with catchcan sweep.`;
      this.tell({ phase: "too-large", reason });
    } else {
      let told = 0;
      await show(scenario, undefined, ({ done, total }) => {
        const step = Math.floor((PROGRESS_STEPS * done) / total);
        if (step > told) this.tell({ progress: step / PROGRESS_STEPS });
        told = step;
      });
      this.tell({ phase: "done" });
    }
    if (!this.next) void this.trace();
  }

  private draw(): void {
    if (this.shown) this.tell({ view: envelopeView(this.shown.sweep, this.look, this.shown.coarse) });
  }

  /** The chosen strategy in full, whether the envelope is coarse or not. */
  private async trace(): Promise<void> {
    this.tracing?.abort();
    this.tracing = new AbortController();
    const { signal } = this.tracing;
    if (!this.shown) return;
    const { scenario, revision } = this.shown;
    const { strategies } = scenario.grid;
    const choice = strategies.length === 1 ? { ...this.choice, strategy: 0 } : this.choice;
    if (!choice || choice.strategy >= strategies.length) return this.tell({ season: undefined });

    const { strategy, year } = choice;
    try {
      const seasons = strategies[strategy].setup.years.length * scenario.study.replicates;
      if (seasons > MOST.tracedSeasons) {
        throw new InputError({
          message: `The days of ${counted(seasons, "season")} are too many for a page. Save the scenario and use catchcan run --strategy ${strategy}.`,
        });
      }
      const run = await runJob(await planRun(scenario, strategy), this.runners(scenario.weathers), { signal });
      this.tell({ season: { strategy, revision, ...seasonParts(run, year) } });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof InputError)) return this.refuse(error);
      const markup = notice(html`<p>${error.message}</p>`).text;
      this.tell({ season: { strategy, revision, settings: "", years: [], markup } });
    }
  }

  private tell(state: Partial<EngineState>): void {
    this.reply({ state });
  }
}

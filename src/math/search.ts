/**
 * Minimizes over the unit box by CMA-ES (Hansen, "The CMA Evolution Strategy: A Tutorial", 2016), restarting with twice
 * the population whenever it settles (Auger and Hansen, 2005). It uses only the ranks of costs, so steps do it no harm.
 * A Cholesky factor stands in for the square root of the covariance.
 */

import { cholesky } from "./cholesky.js";
import { dot, total } from "./numbers.js";
import { fillNormal, type Random } from "./random.js";

const FIRST_STEP = 0.25;
/** A run has settled when its steps are this short, or its costs this close in proportion. */
const LEAST_STEP = 1e-5;
const LEAST_COST_SPREAD = 1e-7;
const MOST_DOUBLINGS = 4;
/** The share of the budget kept to refine the best point, since a late restart may be cut short, and its first step. */
const POLISH = { share: 0.1, step: 0.01 };

/** Folds the whole line onto [0, 1], so that the search itself needs no bounds. */
const mirrored = (x: number) => Math.abs(x - 2 * Math.round(x / 2));

/** The tutorial's default constants, with positive weights only. */
function rates(n: number, population: number) {
  const raw = Array.from({ length: population >> 1 }, (_, i) => Math.log((population + 1) / 2 / (i + 1)));
  const weights = raw.map((weight) => weight / total(raw));
  const mass = 1 / dot(weights, weights);
  const stepPath = (mass + 2) / (n + mass + 5);
  const rankOne = 2 / ((n + 1.3) * (n + 1.3) + mass);
  return {
    weights,
    mass,
    stepPath,
    damping: 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1) + stepPath,
    shapePath: (4 + mass / n) / (n + 4 + (2 * mass) / n),
    rankOne,
    rankMany: Math.min(1 - rankOne, (2 * (mass - 2 + 1 / mass)) / ((n + 2) * (n + 2) + mass)),
    normalLength: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  };
}

/** One run, from a starting point until it settles. */
class Run {
  private covariance: number[][];
  private factor: number[][];
  private stepPath: number[];
  private shapePath: number[];
  private draws: { z: number[]; y: number[] }[] = [];
  private readonly rates: ReturnType<typeof rates>;
  private readonly leaders: number[] = [];

  constructor(
    private mean: number[],
    private readonly population: number,
    private step = FIRST_STEP,
  ) {
    this.covariance = mean.map((_, i) => mean.map((_, j) => Number(i === j)));
    this.factor = this.covariance;
    this.stepPath = mean.map(() => 0);
    this.shapePath = mean.map(() => 0);
    this.rates = rates(mean.length, population);
  }

  ask(random: Random): number[][] {
    this.draws = Array.from({ length: this.population }, () => {
      const z = [...fillNormal(new Float64Array(this.mean.length), random)];
      return { z, y: this.factor.map((row) => dot(row, z)) };
    });
    return this.draws.map(({ y }) => this.mean.map((center, i) => mirrored(center + this.step * y[i])));
  }

  /** False once the run has nothing more to find. */
  tell(costs: readonly number[]): boolean {
    const { weights, mass, stepPath, damping, shapePath, rankOne, rankMany, normalLength } = this.rates;
    const n = this.mean.length;
    const order = [...costs.keys()].sort((a, b) => (costs[a] === costs[b] ? a - b : costs[a] - costs[b]));
    const leader = costs[order[0]];
    if (leader === Number.POSITIVE_INFINITY) return false;
    const parents = weights.map((_, rank) => this.draws[order[rank]]);
    const blend = (part: "y" | "z") => this.mean.map((_, i) => total(parents.map((p, k) => weights[k] * p[part][i])));
    const follow = (path: number[], rate: number, move: number[]) =>
      path.map((value, i) => (1 - rate) * value + Math.sqrt(rate * (2 - rate) * mass) * move[i]);

    const move = blend("y");
    this.mean = this.mean.map((center, i) => center + this.step * move[i]);
    this.stepPath = follow(this.stepPath, stepPath, blend("z"));
    const stride = Math.sqrt(dot(this.stepPath, this.stepPath)) / normalLength;
    const racing = stride > 1.4 + 2 / (n + 1);
    this.shapePath = follow(this.shapePath, shapePath, racing ? move.map(() => 0) : move);
    const kept = 1 - rankOne - rankMany + (racing ? rankOne * shapePath * (2 - shapePath) : 0);
    this.covariance = this.covariance.map((row, i) =>
      row.map(
        (entry, j) =>
          kept * entry +
          rankOne * this.shapePath[i] * this.shapePath[j] +
          rankMany * total(parents.map(({ y }, k) => weights[k] * y[i] * y[j])),
      ),
    );
    const widest = Math.sqrt(Math.max(...this.covariance.map((row, i) => row[i])));
    // A step longer than the box only folds back on itself.
    this.step = Math.min(1 / widest, this.step * Math.exp((stepPath / damping) * (stride - 1)));

    const factor = cholesky(this.covariance);
    if (!factor) return false;
    this.factor = factor;
    this.leaders.push(leader);
    const memory = 10 + Math.ceil((30 * n) / this.population);
    const recent = this.leaders.slice(-memory);
    const level =
      recent.length === memory && Math.max(...recent) - Math.min(...recent) <= LEAST_COST_SPREAD * Math.abs(leader);
    return !level && this.step * widest > LEAST_STEP;
  }
}

/** Ask for a generation of points, tell their costs (infinite where a point is impossible), and repeat. */
export class Search {
  best: { point: number[]; cost: number };
  spent = 0;
  /** The first run starts in the middle of the box, and the others anywhere. */
  private run: Run;
  private restarts = 0;
  private polished = false;
  private points: number[][] = [];

  constructor(
    private readonly dimensions: number,
    private readonly budget: number,
    private readonly random: Random,
  ) {
    this.best = { point: Array(dimensions).fill(0.5), cost: Number.POSITIVE_INFINITY };
    this.run = new Run(this.best.point, this.population);
  }

  private get population(): number {
    const usual = 4 + Math.floor(3 * Math.log(this.dimensions));
    return Math.max(10, usual) << Math.min(this.restarts, MOST_DOUBLINGS);
  }

  /** Empty once the budget is spent. */
  ask(): number[][] {
    this.points = this.run.ask(this.random).slice(0, this.budget - this.spent);
    return this.points;
  }

  tell(costs: readonly number[]): void {
    costs.forEach((cost, i) => {
      if (cost < this.best.cost) this.best = { point: this.points[i], cost };
    });
    this.spent += costs.length;
    if (this.spent >= this.budget) return;
    if (this.restarts > 0 && !this.polished && this.spent >= (1 - POLISH.share) * this.budget) {
      this.polished = true;
      this.restarts = 0;
      this.run = new Run(this.best.point, this.population, POLISH.step);
      return;
    }
    if (this.run.tell(costs)) return;
    this.restarts++;
    this.run = new Run(Array.from({ length: this.dimensions }, this.random), this.population);
  }
}

/** A run's tasks on their way: packed into jobs, sent as workers have room, and sent again if Redis loses them. */

import { randomBytes } from "node:crypto";
import type { Queue } from "bullmq";
import type { Weather } from "../../model/weather.js";
import type { Task } from "../../studies/tasks.js";
import { QueueError } from "./address.js";
import {
  encode,
  hashOf,
  jobId,
  MOST_TASKS_PER_JOB,
  type Reply,
  RUN_SECONDS,
  storeKey,
  type Ticket,
  VERSION,
} from "./protocol.js";
import type { Link } from "./redis.js";
import { setupsOf } from "./shapes.js";

/** Two are with a worker, and one waits. */
const JOBS_PER_THREAD = 3;
/** Long enough to hide what a job costs in BullMQ, and short enough that little is lost with it. */
const JOB_MS = 250;
const MOST_LOSSES = 20;
/** A job is looked for once it has been out for this many audits. */
const AUDITS_UNCHECKED = 2;
const JOB_OPTIONS = { attempts: 3, removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 };

export interface Asked {
  task: Task;
  input: unknown;
  resolve(output: unknown): void;
}

type Waiting = Asked & { losses?: number };

export class Dispatcher {
  readonly run = randomBytes(8).toString("hex");
  private waiting: Waiting[] = [];
  private readonly out = new Map<number, { tasks: Waiting[]; audits: number; missed: boolean }>();
  private readonly hashes = new Map<number, string>();
  /** For each series in the store, the first job that could count on it. */
  private readonly stored = new Map<string, number>();
  private nextJob = 0;
  private unanswered = 0;
  private taskMs = JOB_MS;
  private threads = 0;
  private sending = false;

  constructor(
    private readonly link: Link,
    private readonly queue: Queue,
    private readonly weathers: readonly Weather[],
    private readonly onError: (error: unknown) => void,
  ) {}

  add(task: Asked): void {
    this.waiting.push(task);
    this.unanswered++;
    this.sendSoon();
  }

  /** The threads of all the workers that are there. */
  setThreads(threads: number): void {
    this.threads = threads;
    this.sendSoon();
  }

  receive(reply: Reply): void {
    // A job may be answered twice: by a worker that was taken for dead, and by the next.
    const { tasks } = this.out.get(reply.job) ?? {};
    if (!tasks) return;
    if ("failure" in reply) throw new QueueError(`A task failed on a worker: ${reply.failure}.`);
    if ("lacks" in reply) {
      if (reply.job >= (this.stored.get(reply.lacks) ?? 0)) this.stored.delete(reply.lacks);
      this.takeBack(reply.job);
      return;
    }
    if (reply.outputs?.length !== tasks.length) throw new QueueError("A worker's answer does not fit its tasks.");
    this.forget(reply.job);
    this.unanswered -= tasks.length;
    this.taskMs = (this.taskMs + (reply.ms / tasks.length || 0)) / 2;
    for (const [i, { resolve }] of tasks.entries()) resolve(reply.outputs[i]);
    this.sendSoon();
  }

  /** Takes back the jobs that Redis has lacked twice running; at one look, the reply may be on its way. */
  async audit(): Promise<number> {
    const old = [...this.out].filter(([, job]) => ++job.audits > AUDITS_UNCHECKED);
    const looks = old.map(([number]) => ["exists", this.queue.toKey(jobId(this.run, number))]);
    const found = (await this.link.redis.pipeline(looks).exec()) ?? [];
    let lost = 0;
    for (const [i, [number, job]] of old.entries()) {
      const missed = found[i][1] === 0 && this.out.has(number);
      if (missed && job.missed) lost += this.takeBack(number);
      job.missed = missed;
    }
    return lost;
  }

  /** Sends no more, and gives the ids of the jobs that are out. */
  stop(): string[] {
    const ids = [...this.out.keys()].map((number) => jobId(this.run, number));
    this.waiting = [];
    this.out.clear();
    return ids;
  }

  private forget(number: number): void {
    this.out.delete(number);
    this.link.redis.hdel(storeKey(this.run), String(number)).catch(this.onError);
  }

  private takeBack(number: number): number {
    const tasks = this.out.get(number)?.tasks ?? [];
    this.forget(number);
    for (const task of tasks) task.losses = (task.losses ?? 0) + 1;
    if (tasks.some(({ losses = 0 }) => losses > MOST_LOSSES)) {
      throw new QueueError(
        `Redis at ${this.link.shown} keeps losing tasks. Check that it has memory to spare, and that its maxmemory-policy is noeviction.`,
      );
    }
    this.waiting.unshift(...tasks);
    this.sendSoon();
    return tasks.length;
  }

  /** All that one turn of the event loop asks for goes together. */
  private sendSoon(): void {
    if (this.sending) return;
    this.sending = true;
    setImmediate(() => {
      this.sending = false;
      this.send().catch(this.onError);
    });
  }

  private async send(): Promise<void> {
    const room = this.threads * JOBS_PER_THREAD;
    // Jobs shrink toward the end of a batch, so that all threads finish together.
    const fitting = Math.min(MOST_TASKS_PER_JOB, JOB_MS / this.taskMs, this.unanswered / room);
    const size = Math.max(1, Math.floor(fitting));
    const fields = new Map<string, Buffer>();
    const jobs = [];
    let at = 0;
    while (this.out.size < room && at < this.waiting.length) {
      const { task } = this.waiting[at];
      const { kind } = task;
      const tasks: Waiting[] = [];
      while (tasks.length < size && this.waiting[at]?.task === task) tasks.push(this.waiting[at++]);
      const number = this.nextJob++;
      const inputs = tasks.map(({ input }) => input);
      const indexes = new Set(Array.from(setupsOf(task, inputs), ({ weather }) => weather));
      const weathers = Array.from(indexes, (index) => ({ index, hash: this.store(index, number, fields) }));
      fields.set(String(number), encode(inputs));
      this.out.set(number, { tasks, audits: 0, missed: false });
      const data: Ticket = { version: VERSION, kind, weathers };
      jobs.push({ name: kind, data, opts: { ...JOB_OPTIONS, jobId: jobId(this.run, number) } });
    }
    if (jobs.length === 0) return;
    this.waiting.splice(0, at);
    const key = storeKey(this.run);
    const answers = await this.link.redis.multi().hset(key, fields).expire(key, RUN_SECONDS).exec();
    for (const [error] of answers ?? []) if (error) throw error;
    if (this.out.size > 0) await this.queue.addBulk(jobs);
  }

  /** The hash of a series, which is added to `fields` unless the store has it. */
  private store(index: number, job: number, fields: Map<string, Buffer>): string {
    const known = this.hashes.get(index);
    if (known && this.stored.has(known)) return known;
    const bytes = encode(this.weathers[index]);
    const hash = hashOf(bytes);
    this.hashes.set(index, hash);
    if (!this.stored.has(hash)) {
      this.stored.set(hash, job);
      fields.set(hash, bytes);
    }
    return hash;
  }
}

/** What the page and its engine say to each other. */

import type { Verdict, Workspace } from "../workspace.js";

/** An upper edge from least water to most, in stored units. */
export interface Edge {
  appliedMm: number[];
  relativeYield: number[];
}

export interface Pin extends Edge {
  label: string;
}

/** All that a drawing depends on besides its numbers. */
export interface Look {
  width: number;
  pins: readonly Pin[];
}

export interface Choice {
  strategy: number;
  year?: number;
}

export type Download = `${"results" | "envelope" | "fits" | "production"}.csv` | "envelope.svg" | "report.html";

export type Request =
  | { type: "runners"; ports: MessagePort[] }
  | { type: "change"; workspace: Workspace; revision: number }
  | { type: "look"; look: Look }
  | { type: "choose"; choice?: Choice }
  | { type: "download"; name: Download };

/** A sweep, ready to show. Its markup comes from the reports' code, which escapes users' text. */
export interface EnvelopeView {
  name: string;
  /** What a coarse answer leaves out. Absent once the numbers are the command line's. */
  coarse?: string;
  strategies: number;
  markup: { envelope: string; profit?: string; answer: string; cautions: string };
  /** Header row first; each row starts with its strategy. */
  best: string[][];
  goals: { label: string; strategy: number }[];
  edge: Edge & { strategies: number[] };
  /** Commands that answer the scenario's other questions. */
  commands: string[];
}

export interface SeasonView extends Choice {
  /** Of the workspace that it was run for. */
  revision: number;
  settings: string;
  years: number[];
  markup: string;
}

export interface EngineState {
  /** Of the workspace that `phase` speaks of. */
  revision: number;
  phase: "working" | "done" | "faulty" | "too-large" | "failed";
  /** Of the full sweep, from 0 to 1. */
  progress: number;
  /** Why it is too large, or failed. */
  reason: string;
  verdict: Verdict;
  /** From the last workspace that had no problems. */
  view?: EnvelopeView;
  season?: SeasonView;
}

export type Reply = { state: Partial<EngineState> } | { name: string; file: Blob };

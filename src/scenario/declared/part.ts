import type { Declaration, Method, Unused } from "../../model/declaration.js";
import type { StrategySettings } from "../schema.js";

export type UnusedRule = Unused<StrategySettings>;

/** A setting that picks one of several models. */
export interface Choice {
  path: string;
  models: Record<string, Declaration>;
  /** What a warning calls it, in place of its path. */
  called?: string;
}

/** What holds for a part of a scenario, whichever model it picks. */
export interface Part {
  choice?: Choice;
  unused?: UnusedRule[];
  /** Told after those of the models. */
  methods?: Method[];
}

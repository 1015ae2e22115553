import type { Day } from "../../crop/days.js";
import {
  DEPTH_SETTINGS,
  FIXED_DEPTHS,
  monitorReaches,
  needMm,
  REFILL_SETTINGS,
  REFILLS,
  type Rule,
  type RuleContext,
  type Schedule,
} from "./rule.js";

/** A turn every so many days, of the depth that `depthMm` gives. Turns that are missed merge into one. */
export function inTurns({ management, startDay }: RuleContext, depthMm: (day: Day) => number): Schedule {
  const period = management.intervalDays ?? 1;
  let origin = startDay;
  let turn = Math.ceil(Math.max(0, -startDay) / period);
  const isDue = (day: Day) => Math.floor(origin + turn * period + 1e-9) <= day.index;
  return {
    dueMm: (day) => (isDue(day) ? depthMm(day) : undefined),
    settle(day) {
      while (isDue(day)) turn++;
      return false;
    },
    logged(day) {
      origin = day.index;
      turn = 1;
    },
  };
}

/** Due every so many days: a fixed depth, or a refill. */
export const interval: Rule = {
  start(context) {
    const { management, thresholds } = context;
    const refillMm = (day: Day) => (monitorReaches(context, 0) ? needMm(context, day) / management.efficiency : 0);
    return inTurns(context, (day) => thresholds.depthMm(day) ?? refillMm(day));
  },
  uses: ["management.interval"],
  ignores: [
    {
      paths: REFILL_SETTINGS,
      when: (at) => DEPTH_SETTINGS.some((path) => at(path)[0] !== undefined),
      because: "when both the dates and the depths are fixed",
    },
  ],
  methods: [
    { text: "Passes fall due every {management.interval}, and wait for the system." },
    ...FIXED_DEPTHS,
    REFILLS,
  ],
};

import { weightedMean } from "../../../math/weighted.js";
import type { Day } from "../../crop/days.js";
import { inTurns } from "./interval.js";
import { FIXED_DEPTHS, ofStages, type Rule } from "./rule.js";

/** So that a balance that reaches a depth by hand does so here. */
const ROUNDING_MM = 1e-9;

/**
 * A checkbook, opened at `management.start`: it owes a share of crop ET, less rain, less the net depth of each pass.
 * Crop ET is that of an unstressed crop, potential transpiration plus the field's soil evaporation.
 */
export const et: Rule = {
  start(context) {
    const { management, thresholds, irrigator, state, weight, startDay } = context;
    const { efficiency, etShare = 1 } = management;
    let demandMm = 0;
    let evaporatedMm = 0;
    const owedMm = () => demandMm - efficiency * irrigator.committedMm;

    /** A fixed depth once that much is owed, or else the whole balance. */
    const payableMm = (day: Day) => {
      const grossMm = owedMm() / efficiency;
      const depthMm = thresholds.depthMm(day) ?? grossMm;
      return grossMm >= depthMm - ROUNDING_MM ? depthMm : 0;
    };

    return {
      ...(management.intervalDays ? inTurns(context, payableMm) : { dueMm: (day: Day) => payableMm(day) || undefined }),
      endDay(day) {
        const beforeMm = evaporatedMm;
        evaporatedMm = weightedMean(state.evaporationMm, weight);
        if (day.index < startDay) return;
        demandMm += etShare * (day.potentialMm + evaporatedMm - beforeMm);
        // Rain clears a debt, and earns no credit.
        demandMm -= Math.min(day.rainMm, Math.max(0, owedMm()));
      },
    };
  },
  uses: ["management.et_share", "management.interval"],
  ignores: [
    {
      paths: ["management.target", "management.monitor", ...ofStages("target")],
      because: "under the et rule, which does not look at the soil",
    },
  ],
  methods: [
    {
      text: "A checkbook owes[ {management.et_share} of] the unstressed crop ET, less rain and the net depth of each pass. Passes pay it off, at a fixed depth or interval.",
    },
    ...FIXED_DEPTHS,
  ],
};

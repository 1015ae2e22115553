import { FIXED_DEPTHS, monitorReaches, needMm, ofStages, REFILLS, type Rule } from "./rule.js";

/** Due when the monitored depletion reaches the management allowable depletion. */
export const mad: Rule = {
  start(context) {
    const { management, thresholds } = context;
    return {
      dueMm(day) {
        if (!monitorReaches(context, thresholds.mad(day))) return undefined;
        const need = needMm(context, day);
        return need > 0 ? (thresholds.depthMm(day) ?? need / management.efficiency) : undefined;
      },
    };
  },
  uses: ["management.mad", "management.cycles", ...ofStages("mad")],
  methods: [
    {
      text: "A pass starts when the system is free and depletion[ in the driest {management.monitor.driest} of the field][ at the AWHC percentile {management.monitor.awhc_percentile}] reaches the management allowable depletion (MAD)[ of {management.mad}].",
    },
    ...FIXED_DEPTHS,
    REFILLS,
  ],
};

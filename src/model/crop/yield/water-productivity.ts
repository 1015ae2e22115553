import type { YieldModel } from "./yield-model.js";

/** After AquaCrop (Steduto et al. 2009, from memory): biomass = WP Σ(T / ETref), and yield = harvest index times biomass. */
export const waterProductivity: YieldModel = {
  ownMaximum: true,
  start(settings, state, days) {
    const transpiredMm = state.daily("transpirationMm");
    const normalized = new Float64Array(state.count);
    const unstressed = days.reduce((sum, day) => sum + (day.referenceEtMm > 0 ? day.kcb : 0), 0);
    return {
      maximumTonnesPerHectare: settings.harvestIndex * settings.productivityTonnesPerHectare * unstressed,
      endDay({ referenceEtMm }) {
        if (referenceEtMm === 0) return;
        for (let i = 0; i < normalized.length; i++) normalized[i] += transpiredMm[i] / referenceEtMm;
      },
      relativeYield: (sector) => (unstressed > 0 ? Math.min(1, normalized[sector] / unstressed) : 1),
    };
  },
  uses: ["yield.water_productivity", "yield.harvest_index"],
  ignores: [{ paths: ["yield.maximum"], because: "on the water-productivity model, which works out its own" }],
  methods: [
    {
      text: "Biomass is a water productivity of {yield.water_productivity} times the sum of each day's transpiration over reference ET, and yield is {yield.harvest_index} of it.",
      ofMean:
        "Biomass is a water productivity of {yield.water_productivity} times the sum of each day's ET over reference ET, and yield is {yield.harvest_index} of it.",
      cites: [
        "Steduto, P., Hsiao, T.C., Raes, D. and Fereres, E. (2009). AquaCrop, the FAO crop model to simulate yield response to water: I. Concepts and underlying principles. Agronomy Journal 101(3), 426-437.",
      ],
    },
  ],
};

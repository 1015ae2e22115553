import { potentialTranspiration } from "../days.js";
import type { YieldModel } from "./yield-model.js";

/** Hanks (1974), as cited in the thesis: Y/Ym = T/Tp. */
export const transpiration: YieldModel = {
  start(_settings, { transpirationMm }, days) {
    const potentialMm = potentialTranspiration(days);
    return { relativeYield: (sector) => (potentialMm > 0 ? Math.min(1, transpirationMm[sector] / potentialMm) : 1) };
  },
  methods: [
    {
      text: "Relative yield is transpiration over potential transpiration.",
      ofMean: "Relative yield is ET over potential ET.",
      cites: [
        "Hanks, R.J. (1974). Model for predicting plant yield as influenced by water use. Agronomy Journal 66(5), 660-665.",
      ],
    },
  ],
};

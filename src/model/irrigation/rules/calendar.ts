import { DEPTH_SETTINGS, ofStages, REFILL_SETTINGS, type Rule } from "./rule.js";

/** Dated events, in order. Events of other years are not this season's. */
export const calendar: Rule = {
  start({ management, startDay, stopDay, dayOf }) {
    const events = management.events
      .map(({ date, depthMm, wetted }) => ({ day: dayOf(date), depthMm, wetted }))
      .filter(({ day }) => day >= Math.max(0, startDay) && day <= stopDay)
      .sort((a, b) => a.day - b.day);
    let next = 0;
    const isDue = (index: number) => next < events.length && events[next].day <= index;
    return {
      dueMm: ({ index }) => (isDue(index) ? events[next].depthMm : undefined),
      wetted: () => events[next].wetted,
      settle() {
        next++;
        return true;
      },
      logged({ index }) {
        while (isDue(index)) next++;
      },
    };
  },
  uses: ["management.events"],
  ignores: [
    {
      paths: [...DEPTH_SETTINGS, ...ofStages("depth")],
      because: "under the calendar rule, where each event has its own. Use management.scale",
    },
    { paths: REFILL_SETTINGS, because: "when both the dates and the depths are fixed" },
  ],
  methods: [{ text: "Passes follow a list of dates and depths, each waiting for the system." }],
};

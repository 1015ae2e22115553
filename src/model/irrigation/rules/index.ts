import { under } from "../../declaration.js";
import { calendar } from "./calendar.js";
import { et } from "./et.js";
import { interval } from "./interval.js";
import { mad } from "./mad.js";
import { DEPTH_SETTINGS, ofStages, REFILL_SETTINGS, type Rule } from "./rule.js";

const none: Rule = {
  start: () => ({ dueMm: () => undefined }),
  ignores: [
    { paths: REFILL_SETTINGS, because: "when both the dates and the depths are fixed" },
    {
      paths: [
        ...DEPTH_SETTINGS,
        ...under("management", "start", "stop", "scale", "allocation", "minimum_interval", "blocked", "decide_at"),
        ...ofStages("depth"),
      ],
      because: "when the rule is none",
    },
  ],
  methods: [{ text: "A rainfed strategy gets no irrigation." }],
};

/** By the name in `management.rule`. */
export const RULES: Record<string, Rule> = { mad, interval, calendar, et, none };

import type { Declaration, ValuesAt } from "../../declaration.js";

const inEveryHorizon = (key: string) => (at: ValuesAt) => !at(`field.soils.*.horizons.*.${key}`).includes(undefined);

export const LAYERED: Declaration = {
  uses: ["field.layered", "field.soils.*.horizons", "field.soils.*.saturation"],
  ignores: [
    { paths: ["solver.kernel"], because: "on the layered soil model, which has one kernel" },
    {
      paths: ["field.layered.uptake", "field.layered.stress"],
      when: (at) => at("field.soils.*.horizons.1").every((second) => second === undefined),
      because: "unless a soil has two or more horizons",
    },
    {
      paths: ["field.layered.above_capacity"],
      when: inEveryHorizon("above_capacity"),
      because: "when every horizon has its own",
    },
    {
      paths: ["field.initial_depletion"],
      when: inEveryHorizon("initial_moisture"),
      because: "when every horizon has an initial_moisture",
    },
    {
      paths: ["field.soils.*.saturation", "field.soils.*.horizons.*.saturation"],
      when: (at) =>
        at("field.layered.waterlogging")[0] === 0 &&
        at("field.soils.*.horizons.*.above_capacity").every(
          (own) => (own ?? at("field.layered.above_capacity")[0]) === 0,
        ),
      because: "on the balance without field.layered.above_capacity or waterlogging",
    },
  ],
  methods: [
    {
      text: "Each sector is a daily balance on its soil's horizons (listed under Inputs), scaled to its own depth and AWHC. Roots deepen steadily and draw on the horizons by a fixed profile. Water fills them from the top, and what they cannot hold drains the same day. Rain that is not effective counts as runoff.",
      cites: [
        "Gleason (2013). M.S. thesis on the Colorado Irrigation Scheduler, Colorado State University.",
        "Azhar, A.H. (2001). Short Term Planning and Operation of Irrigation Systems. PhD thesis, Victoria University of Technology.",
      ],
    },
    {
      when: ["field.layered.waterlogging"],
      off: /^0( ?d)?$/,
      text: "After a flood, or water that saturates the root zone, there are days with no ET. They count as stress, and lower yield.",
    },
  ],
};

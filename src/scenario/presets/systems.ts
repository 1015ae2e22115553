import type { Preset } from "./preset.js";

const THESIS = "The thesis";

const SCHEDULE_SOURCES = { sets: "Our estimate", move_time: "Our estimate", set_times: "Our estimate" };

const SET_SOURCES = {
  ...SCHEDULE_SOURCES,
  "uniformity.uc": "Our estimate, for still air",
  "uniformity.wind": THESIS,
  "uniformity.persistence":
    "Our estimate: the nozzles and their spacing repeat, but wind moves more of the pattern than under a pivot",
  spray_loss: "Our estimate: a common impact sprinkler",
};

const nozzleOver = (spacing: string) => `Our estimate: the nozzle's discharge over a spacing of ${spacing}`;

/** Typical machines, each able to apply at least 8 mm a day. */
export const SYSTEMS: Record<string, Preset> = {
  pivot: {
    settings: {
      radius: "400 m",
      flow: "60 L/s",
      rotation: { min: "12 h", max: "7 d" },
      wetted_width: { center: "8 m", end: "14 m" },
      uniformity: { uc: 0.85, wind: { linear: 0, quadratic: 0 }, persistence: "75%" },
      spray_loss: { pressure: "175 kPa", nozzle: "3 mm" },
    },
    sources: {
      radius: "Our estimate: a quarter-section machine",
      flow: "Our estimate: about 10 mm a day at that radius",
      rotation: "Our estimate",
      wetted_width: "Our estimate",
      "uniformity.uc": "Our estimate, within the thesis's 0.80-0.93",
      "uniformity.wind": THESIS,
      "uniformity.persistence":
        "Worked out from three can tests of a pivot at Coimbra (doi:10.5281/zenodo.18495332): the mean correlation between tests along two lines, weighted by area, with the cans averaged over 1 m",
      spray_loss: "The thesis's example",
    },
  },
  "wheel-line": {
    settings: {
      rate: "6.3 mm/h",
      sets: 14,
      move_time: "30 min",
      set_times: { min: "3 h", max: "23.5 h" },
      uniformity: { uc: 0.87, wind: { linear: -0.003, quadratic: -0.0035 }, persistence: "50%" },
      spray_loss: { pressure: "350 kPa", nozzle: "4.4 mm" },
    },
    sources: { ...SET_SOURCES, rate: nozzleOver("40 by 60 ft") },
  },
  "hand-line": {
    settings: {
      rate: "5.2 mm/h",
      sets: 10,
      move_time: "1 h",
      set_times: { min: "4 h", max: "23 h" },
      uniformity: { uc: 0.85, wind: { linear: -0.003, quadratic: -0.0035 }, persistence: "50%" },
      spray_loss: { pressure: "350 kPa", nozzle: "4 mm" },
    },
    sources: {
      ...SET_SOURCES,
      rate: nozzleOver("40 by 60 ft"),
      "uniformity.wind": "Our estimate: as the thesis's wheel line",
    },
  },
  drip: {
    settings: {
      rate: "2 mm/h",
      sets: 1,
      move_time: "0 min",
      set_times: { min: "0.1 h", max: "72 h" },
      wetted_fraction: "35%",
      uniformity: { eu: "90%", persistence: "100%" },
      spray_loss: { fraction: "0%" },
    },
    sources: {
      rate: "Our estimate: emitters of 1 L/h, two to the square meter",
      ...SCHEDULE_SOURCES,
      wetted_fraction: "FAO-56 Table 20 gives 30-40%, from memory",
      uniformity: "Our estimate: a well-kept system, whose emitters differ in the same way at every pass",
      spray_loss: "Our estimate: none",
    },
  },
  "solid-set": {
    settings: {
      rate: "4 mm/h",
      sets: 6,
      move_time: "0 min",
      set_times: { min: "1 h", max: "24 h" },
      uniformity: { uc: 0.9, wind: { linear: -0.026, quadratic: 0 }, persistence: "50%" },
      spray_loss: { pressure: "350 kPa", nozzle: "3.2 mm" },
    },
    sources: { ...SET_SOURCES, rate: nozzleOver("40 by 50 ft") },
  },
  surface: {
    settings: { efficiency: "80%", uniformity: { du: "80%", persistence: "100%" } },
    sources: {
      efficiency: "Our estimate: graded borders or furrows whose tail water is not reused",
      uniformity: "Our estimate: the same parts of the field take in the most at every pass",
    },
  },
};

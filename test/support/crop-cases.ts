// For each setting of the crop's curves and cuts: a new value, and the scenario in which it matters.
import { weatherCsv } from "./scenario.js";

const level = (value) => Array(21).fill(value);
const rising = level(0).map((_, i) => (10 + i) / 40);

export const CROP_FILES = {
  "cold-nights.csv": weatherCsv(() => ({ tmin_c: 4, tmax_c: 28 })),
  "a.dat": `1 ${level(0.5).join(" ")}\n2 ${level(0.7).join(" ")}`,
  "b.dat": `1 ${level(0.9).join(" ")}`,
};

const THREE = { initial: 0.2, mid: 0.9, end: 0.4 };
const LINE = { polynomial: [0.2, 0.01], valid: { from: "0 d", to: "60 d" } };
const HARVEST = { "crop.harvest": "06-29" };
const CUT = { ...HARVEST, "crop.cuts": ["05-08"] };
const STAGES = ["initial", "development", "mid", "late"];
const lengths = (length) => Object.fromEntries(STAGES.map((stage) => [stage, length]));
const HEAT = { "weather.file": "cold-nights.csv", "crop.degree_days": { base: "10 C", ...lengths("60 Cd") } };
const DATED = {
  "crop.curve": [
    { date: "05-10", kc: 0.2 },
    { date: "06-20", kc: 0.9 },
  ],
};
const RECOVERY = { ...CUT, "crop.cut_recovery": { from: 0.3, over: "10 d" } };
const DAKOTA = { weather: { climate: "eastern-oregon", seasons: 1 }, crop: { preset: "north-dakota-potato" } };

const shapeCases = (path, scenario) => [
  ...Object.keys(THREE).map((key) => [`${path}.${key}`, [0.5, { ...scenario, [path]: THREE }]]),
  [`${path}.polynomial`, [[0.5], { ...scenario, [path]: LINE }]],
  [`${path}.valid.from`, ["10 d", { ...scenario, [path]: LINE }]],
  [`${path}.valid.to`, ["10 d", { ...scenario, [path]: LINE }]],
];

function coefficientCases(key) {
  const path = `crop.${key}.agrimet`;
  const from = (source) => ({ ...HARVEST, [path]: { ...source, full_cover: "05-20" } });
  const filed = from({ file: "a.dat", number: 1 });
  return [
    ...shapeCases(`crop.${key}`),
    ...shapeCases(`crop.regrowth.0.${key}`, { ...CUT, [`crop.${key}`]: THREE }),
    [`${path}.values`, [level(0.5), from({ values: rising })]],
    [`${path}.full_cover`, ["06-10", from({ values: rising })]],
    [`${path}.file`, ["b.dat", filed]],
    [`${path}.number`, [2, filed]],
  ];
}

export const CROP_CASES = {
  ...Object.fromEntries(["kc", "kcb"].flatMap(coefficientCases)),
  ...Object.fromEntries(
    STAGES.flatMap((stage) =>
      [
        ["stages", "3 d", "8 d", CUT],
        ["degree_days", "20 Cd", "60 Cd", { ...CUT, ...HEAT }],
      ].map(([key, value, usual, scenario]) => [
        `crop.regrowth.0.${key}.${stage}`,
        [value, { ...scenario, [`crop.regrowth.0.${key}`]: lengths(usual) }],
      ]),
    ),
  ),
  "crop.emergence": ["05-08", HARVEST],
  "crop.degree_days.method": ["plain", HEAT],
  "crop.roots.growth": ["linear"],
  "crop.curve.0.kc": [0.4, DATED],
  "crop.interpolation": ["step", DATED],
  "crop.cuts": [["06-01"], CUT],
  "crop.cut_recovery.from": [0.2, RECOVERY],
  "crop.cut_recovery.over": ["20 d", RECOVERY],
  "crop.reference.method": ["asce", DAKOTA],
  "crop.reference.ratio": [1.3, DAKOTA],
  "weather.reference_method": ["jensen-haise", DAKOTA],
};

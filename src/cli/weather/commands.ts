import { FORCE, JOB, textOption, wholeOption } from "../../studies/flags.js";
import { defineCommand } from "../commands.js";
import { READING, savedAs, UNITS, withRecord } from "./options.js";

const weatherInspect = defineCommand({
  command: "inspect <file>",
  describe: "Say how a weather file is read, and draw it",
  builder: (yargs) =>
    withRecord(yargs).options({
      out: { ...textOption("out", "Folder for weather.html, or the page's own name"), default: "." },
      report: JOB.report,
    }),
  handler: async (options) => (await import("./inspect.js")).inspectWeather(options),
});

const weatherConvert = defineCommand({
  command: "convert <file>",
  describe: "Write a weather file as plain metric CSV",
  builder: (yargs) =>
    withRecord(yargs).options({
      out: { ...textOption("out", "The .csv file to write"), demandOption: true },
      force: FORCE,
    }),
  handler: async (options) => (await import("./convert.js")).convertWeather(options),
});

const weatherFit = defineCommand({
  command: "fit <file>",
  describe: "Fit the weather generator to a daily record",
  builder: (yargs) =>
    withRecord(yargs).options({
      out: { ...textOption("out", "The climate file to write, or a folder for climate.json"), default: "climate.json" },
      force: FORCE,
    }),
  handler: async (options) => (await import("./convert.js")).fitWeather(options),
});

const weatherCompare = defineCommand({
  command: "compare <file>",
  describe: "Rank and calibrate the methods of reference ET",
  builder: (yargs) =>
    withRecord(yargs).options({
      against: textOption(
        "against",
        "What to trust: a method, or a lysimeter's column; by default lysimeter_mm, else asce, else the file's own ET",
      ),
      reference: textOption("reference", "grass or alfalfa"),
      seed: wholeOption("seed", "Draws the days held out from a gauge's fit; 1 by default"),
      units: UNITS,
      ...savedAs("Folder for report.html, daily.csv and methods.csv"),
      report: JOB.report,
    }),
  handler: async (options) => (await import("./compare.js")).reportComparison(options),
});

const weatherRain = defineCommand({
  command: "rain <file>",
  describe: "Give the rain to expect in a window of the year",
  builder: (yargs) =>
    withRecord(yargs).options({
      from: textOption("from", "The window's first day, MM-DD; every window of the year by default"),
      days: { ...wholeOption("days", "The window's length, 5 to 30"), default: 14 },
      probability: { ...textOption("probability", "The share of years that get this much or more"), default: "80%" },
      step: wholeOption("step", "Without --from, the days from one window's start to the next; 1 by default"),
      units: UNITS,
      ...savedAs("A .csv file to write, or a folder for rain.csv"),
    }),
  handler: async (options) => (await import("./rain.js")).reportRain(options),
});

const weatherCurve = defineCommand({
  command: "curve [file]",
  describe: "Fit a seasonal ET curve to a record or to monthly means",
  builder: (yargs) =>
    yargs.positional("file", { describe: "The weather file", type: "string" }).options({
      monthly: textOption("monthly", 'In place of a file, twelve means from January and their unit: "1.2,1.9,… mm/d"'),
      reference: textOption("reference", "What to fit: alfalfa, grass or pan; the first that the file has by default"),
      units: UNITS,
      ...savedAs("An .svg chart to write, or a folder for et-curve.svg"),
      ...READING,
    }),
  handler: async (options) => (await import("./curve.js")).reportCurve(options),
});

export const weather = defineCommand({
  command: "weather",
  describe: "Work with weather records",
  builder: (yargs) =>
    yargs
      .command(weatherInspect)
      .command(weatherConvert)
      .command(weatherFit)
      .command(weatherCompare)
      .command(weatherRain)
      .command(weatherCurve)
      .demandCommand(1, "Name a weather command"),
  handler() {},
});

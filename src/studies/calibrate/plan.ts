import { sum } from "simple-statistics";
import { InputError } from "../../base/problem.js";
import { fromRows, type Table } from "../../base/table.js";
import { isoDate } from "../../math/calendar.js";
import { problemAt } from "../../scenario/document.js";
import { manifestOf } from "../../scenario/manifest.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Job } from "../tasks.js";
import { seasonWork } from "../totals.js";
import { type Design, designOf } from "./design.js";
import { costOf, errorWeights, type Fit, fitEach } from "./fit.js";
import { calibratedScenario, parameterTable, scoreTable, seriesColumns } from "./outputs.js";
import { type Predict, predictor, sampleOf } from "./predictor.js";
import type { CalibrateResult } from "./result.js";
import { isSoilWater } from "./trial.js";
import { certaintyOf, LEAST_GROUPS } from "./uncertainty.js";

/** Fits the settings of `calibrate.over` to the measurements, and again without each fold of them. */
export async function planCalibrate(scenario: Scenario): Promise<Job<CalibrateResult>> {
  const design = await designOf(scenario);
  const { parameters, seasons, evaluations, folds, groups, groupedBy } = design;
  const treatments = [...new Set(seasons.map(({ treatment }) => treatment))];
  const manifest = manifestOf("calibrate", scenario, {
    axes: [],
    strategies: treatments.map(({ strategy }) => strategy),
    warnings: [...scenario.grid.warnings, ...design.warnings],
  });
  const whole = sampleOf(seasons);
  const training = Array.from({ length: folds }, (_, fold) =>
    sampleOf(seasons.filter((_, i) => groups[i] % folds !== fold)),
  );
  const passes = evaluations * Math.max(1, folds);
  const { replicates } = scenario.study;

  return {
    manifest,
    weathers: scenario.weathers,
    work: passes * replicates * sum(seasons.map(({ treatment }) => seasonWork(treatment.strategy.setup))),
    async run(evaluate, onProgress) {
      const predict = predictor(scenario, parameters, evaluate);
      const [before] = (await predict([{ sample: whole }])) as Float64Array[];
      if (whole.points.some(({ series }, i) => series.variable === "yield" && Number.isNaN(before[i]))) {
        const message = "yield.maximum is missing, and measured yields need it. Give one, even if it is to be fitted.";
        throw new InputError(problemAt(scenario.source, "yield", message));
      }
      let done = 0;
      const counting: Predict = async (requests) => {
        const outputs = await predict(requests);
        done += sum(requests.map(({ sample }) => sample.seasons.length));
        onProgress({ done: done * replicates, total: passes * seasons.length * replicates });
        return outputs;
      };
      const fits = await fitEach([whole, ...training], parameters, { evaluations, seed: manifest.seed }, counting);
      const [fit, ...refits] = fits;
      const [after] = (await predict([{ sample: whole, values: fit.values }])) as Float64Array[];
      const heldOut = await heldOutValues(design, refits, predict);
      const groupOfPoint = seasons.flatMap(({ points }, i) => points.map(() => groups[i]));
      const certainty = await certaintyOf(fit, parameters, whole, groupOfPoint, predict);

      const count = new Set(groups).size;
      const unpredicted = folds > 0 ? heldOut.filter(Number.isNaN).length : 0;
      const cautions = [
        costOf(whole.points, errorWeights(whole.points), before) < fit.cost &&
          "The scenario matched better before the fit. Widen the bounds to hold its values, or raise calibrate.evaluations.",
        2 * fit.infeasible > evaluations &&
          `${fit.infeasible} of ${evaluations} trials were impossible combinations. Narrow the bounds.`,
        unpredicted > 0 &&
          `${unpredicted} held-out measurements are not scored: the values fitted without them were impossible for their season.`,
        folds === 0 && "Nothing was held out, so the scores after the fit flatter it.",
        count < LEAST_GROUPS &&
          `There are no intervals: they need ${LEAST_GROUPS} treatments or years, since the readings of one err together.`,
      ];
      const rows = seasons.flatMap(({ treatment, year, points }, i) =>
        points.map(({ series, date, values, measured }) => ({
          treatment: treatment.name,
          year,
          date,
          ...seriesColumns(series),
          fold: folds > 0 ? groups[i] % folds : Number.NaN,
          replicates: values.length,
          measured,
        })),
      );
      const fitted = fits.map(({ values }) => values);
      return {
        manifest,
        calibrated: calibratedScenario(scenario, treatments, parameters, fit.values),
        parameters: parameterTable(scenario, treatments, parameters, fitted, certainty),
        scores: scoreTable(whole.points, { before, after, "cross-validated": heldOut }),
        predictions: { ...fromRows(rows), before, after, cross_validated: heldOut },
        daily: await dailySoilWater(design, fit, predict),
        search: { evaluations, folds, groupedBy, groups: count, infeasible: fit.infeasible },
        cautions: cautions.filter((caution) => caution !== false),
      };
    },
  };
}

/** Each measurement as predicted by the fit that never saw its group. */
async function heldOutValues({ seasons, groups, folds }: Design, refits: Fit[], predict: Predict) {
  const requests = seasons.map((season, i) => ({
    sample: sampleOf([season]),
    values: refits[groups[i] % folds]?.values,
  }));
  const outputs = folds > 0 ? await predict(requests) : [];
  return Float64Array.from(
    seasons.flatMap(({ points }, i) => {
      const output = outputs[i];
      return output instanceof Float64Array ? [...output] : points.map(() => Number.NaN);
    }),
  );
}

async function dailySoilWater({ seasons }: Design, { values }: Fit, predict: Predict): Promise<Table> {
  const everyDay = seasons.map((season) => {
    const measured = new Set(season.points.map(({ series }) => series).filter(({ variable }) => isSoilWater(variable)));
    const days = season.treatment.spans
      .filter(({ year }) => year === season.year)
      .flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
    return { ...season, points: days.flatMap((day) => [...measured].map((series) => ({ series, day }))) };
  });
  const sample = sampleOf(everyDay);
  const [before, after] = (await predict([{ sample }, { sample, values }])) as Float64Array[];
  const rows = everyDay.flatMap(({ treatment, year, points }) =>
    points.map(({ series, day }) => ({
      treatment: treatment.name,
      year,
      date: isoDate(day),
      ...seriesColumns(series),
    })),
  );
  return { ...fromRows(rows, ["treatment", "year", "date", "variable", "depth_mm", "unit"]), before, after };
}

import * as Plot from "@observablehq/plot";
import type { Method } from "../../model/declaration.js";
import type { Chart } from "../../report/charts/chart.js";
import { COLOR } from "../../report/charts/palette.js";
import { figure } from "../../report/page/figure.js";
import { answer, note, renderPage, type Section } from "../../report/page/frame.js";
import { inputsSection } from "../../report/page/inputs.js";
import { methodsSection } from "../../report/page/methods.js";
import { colophon, describeWeather, remarks } from "../../report/page/provenance.js";
import { sortableTable } from "../../report/page/table.js";
import type { SensitivityResult } from "./result.js";
import { describeDesign, type Finding, findingRows, findingsOf } from "./summary.js";

const COLORS = [COLOR.blue, COLOR.orange];
/** Pixels for a setting: its name, and under that two bars. */
const ROW = 52;

/** Two measures of each setting, ranked. Names stand over their bars, so that a phone has room for both. */
function influenceChart({ label, measures, settings }: Finding, axis: string, subtitle: string): Chart {
  const drawn = [0, measures.length - 1];
  const bars = settings.flatMap(({ path, figures }, row) =>
    drawn.map((measure, i) => ({
      ...figures[measure],
      top: row + 0.4 + 0.24 * i,
      middle: row + 0.51 + 0.24 * i,
      bottom: row + 0.62 + 0.24 * i,
      color: COLORS[i],
      title: `${path}\n${measures[measure]}: ${figures[measure].text}`,
    })),
  );
  const intervals = bars.filter(({ low, high }) => low < high);
  const names = settings.map((setting, row) => ({ text: setting.path, y: row + 0.22 }));
  return {
    title: `What moves ${label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`,
    subtitle,
    legend: [
      ...drawn.map((measure, i) => ({ label: measures[measure], color: COLORS[i], shape: "box" as const })),
      { label: "95% interval", color: COLOR.ink, shape: "line" },
    ],
    panels: (width) => ({
      height: 58 + ROW * settings.length,
      marginLeft: 18,
      x: { label: axis, ticks: width / 90, grid: true },
      y: { axis: null, domain: [settings.length, 0] },
      marks: [
        Plot.ruleX([0], { stroke: COLOR.gray }),
        Plot.rect(bars, { x1: 0, x2: "value", y1: "top", y2: "bottom", fill: "color", title: "title" }),
        Plot.ruleY(intervals, { y: "middle", x1: "low", x2: "high", strokeWidth: 2 }),
        Plot.text(names, { x: 0, y: "y", text: "text", textAnchor: "start", dx: 4 }),
      ],
    }),
  };
}

const COMMON: Method = {
  text: "Settings vary independently and evenly between their bounds. Every combination meets the same weather and random draws, and an output is its mean over years and replicates. Intervals are percentiles of 1,000 bootstrap resamples of the design; they do not cover other weather or other bounds.",
};

const WORDING: Record<SensitivityResult["method"], { axis(unit: string): string; reading: string; method: Method }> = {
  sobol: {
    axis: () => "Share of variance",
    reading:
      "First order is the share of the variance that a setting explains alone; total adds its interactions with the others. Sampling error can put an estimate under 0, over 1, or first order over total.",
    method: {
      text: "Sobol indices come from two Latin hypercubes and their crosses, with Saltelli's first-order estimator and Jansen's total one.",
      cites: [
        "Saltelli, A., Annoni, P., Azzini, I., Campolongo, F., Ratto, M. and Tarantola, S. (2010). Variance based sensitivity analysis of model output. Design and estimator for the total sensitivity index. Computer Physics Communications 181(2), 259-270.",
      ],
    },
  },
  morris: {
    axis: (unit) => `Change over the setting's range${unit && ` (${unit === "%" ? "percentage points" : unit})`}`,
    reading:
      "mu* is the mean size of a setting's effect, scaled to its whole range, and mu the mean with its sign. A large sigma says that the effect is curved or depends on other settings.",
    method: {
      text: "Elementary effects come from random trajectories on six levels, with steps of three.",
      cites: [
        "Morris, M.D. (1991). Factorial sampling plans for preliminary computational experiments. Technometrics 33(2), 161-174.",
      ],
    },
  },
};

function outputSection(finding: Finding, { method, manifest }: SensitivityResult): Section | false {
  if (finding.settings.length === 0) return false;
  const { axis, reading } = WORDING[method];
  const [header, ...rows] = findingRows(finding);
  const columns = header.map((heading, i) => ({
    heading,
    isText: i === 0,
    cell: (row: number) => rows[row][i],
    key: i === 0 ? undefined : (row: number) => String(finding.settings[row].figures[i - 1].value),
  }));
  return {
    title: finding.label,
    body: [
      figure(influenceChart(finding, axis(finding.unit), `On ${describeWeather(manifest)}.`), reading),
      sortableTable(finding.label, columns, [...rows.keys()]),
      note("95% intervals are in parentheses."),
    ],
  };
}

export function renderSensitivityReport(result: SensitivityResult): string {
  const { manifest, method, indices } = result;
  const findings = findingsOf(result);
  const bounds = manifest.axes.map(({ path }, row) => ({ path, value: `${indices.from[row]} to ${indices.to[row]}` }));
  return renderPage({
    kind: "Sensitivity analysis",
    title: manifest.name,
    subtitle: `${describeDesign(result)} of ${describeWeather(manifest)}.`,
    lead: [findings.map(({ sentence }) => answer(sentence)), remarks(manifest)],
    sections: [
      ...findings.map((finding) => outputSection(finding, result)),
      inputsSection(manifest, bounds),
      methodsSection(manifest, [WORDING[method].method, COMMON]),
    ],
    footer: colophon(manifest),
  });
}

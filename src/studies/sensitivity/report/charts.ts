import * as Plot from "@observablehq/plot";
import type { Chart } from "../../../report/charts/chart.js";
import { COLOR } from "../../../report/charts/palette.js";
import type { Finding } from "./findings.js";

const COLORS = [COLOR.blue, COLOR.orange];
/** Pixels for a setting: its name, and under that two bars. */
const ROW = 52;

/** Two measures of each setting, ranked. Names stand over their bars, so that a phone has room for both. */
export function influenceChart({ label, measures, settings }: Finding, axis: string, subtitle: string): Chart {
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
    panels: (width) => [
      {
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
      },
    ],
  };
}

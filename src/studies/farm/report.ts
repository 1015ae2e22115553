import { allRows, numbers, rowCount, toRows } from "../../base/table.js";
import type { Method } from "../../model/declaration.js";
import { formatDate } from "../../report/format.js";
import { type Content, html } from "../../report/markup.js";
import { figure, smallFigures } from "../../report/page/figure.js";
import { answer, chooser, note, renderPage, type Section } from "../../report/page/frame.js";
import { inputsSection } from "../../report/page/inputs.js";
import { methodsSection } from "../../report/page/methods.js";
import { colophon, remarks } from "../../report/page/provenance.js";
import { textTable } from "../../report/page/table.js";
import { thin } from "../../report/rows.js";
import { curvesChart, deliveryChart, valueChart } from "./charts.js";
import type { FarmResult } from "./result.js";
import { describeFarm, fieldRows, recordRows, sentencesOf, type UnitFindings, unitsOf, where } from "./summary.js";

const MOST_YEARS_DRAWN = 3;
const MOST_YEARS_LISTED = 200;

const SHARING: Method = {
  text: "A unit's fields advance together, date by date, and are served each day in the order of its priority. A pass starts when its flow fits under the capacity for its whole length without putting off a field ahead of it, and is never interrupted. Its volume is charged when it starts, and it is shortened or dropped to fit the allocation.",
};
const SPLITTING: Method = {
  text: "The split for profit comes from dynamic programming over each field's mean profit at each share, simulated alone with flow unlimited. The farm is then run with those shares, on the same seasons.",
};

/** The first replicate's years of least, middling and most strain, with the last showing. */
function yearCharts(unit: UnitFindings, result: FarmResult): Content {
  const years = where(unit.counting, "replicate", 0);
  const [delay, used] = ["delay_days", "used_m3"].map((name) => numbers(years, name));
  const drawn = thin(
    allRows(years).sort((a, b) => delay[a] - delay[b] || used[a] - used[b]),
    MOST_YEARS_DRAWN,
  );
  const daily = where(unit.daily, "replicate", 0);
  const strain = delay.some((days) => days > 0) ? "waiting" : "use";
  const views = drawn.map((row, i) => ({
    label: `${years.water_year[row]}, with ${i === 0 ? "the least" : i === drawn.length - 1 ? "the most" : "middling"} ${strain}`,
    body: figure(
      deliveryChart(unit, where(daily, "water_year", years.water_year[row]), result),
      "Demand is the whole bar. A field that waits counts again each day, so the orange area is not a volume owed.",
    ),
  }));
  return chooser("Water year", views, views.length - 1);
}

function yearRows({ years }: UnitFindings, result: FarmResult): string[][] {
  const optional = (value: number | string, name: string) => (numbers(years, name).some(Boolean) ? value : "");
  const rows = toRows(years, allRows(years).slice(0, MOST_YEARS_LISTED)).map(
    ({ unit: _, allocation_m3: _allocation, capacity_l_s: _capacity, ...year }) => ({
      ...year,
      replicate: optional(year.replicate, "replicate"),
      partial: year.partial ? "yes" : "",
      short_date: year.short_date && formatDate(String(year.short_date)),
    }),
  );
  return recordRows(rows, result);
}

function unitSection(unit: UnitFindings, result: FarmResult, index: number): Section {
  const { name, shares, curves, years } = unit;
  const shareRows = toRows(shares).map(({ unit: _, ...share }) => share);
  return {
    // The number keeps the anchors apart, whatever the names.
    title: `Unit ${index + 1}: ${name}`,
    body: [
      yearCharts(unit, result),
      html`<h3>Fields</h3>`,
      textTable(`Fields of ${name}`, fieldRows(unit, result)),
      note("Means over each field's seasons."),
      shareRows.length > 0 && [html`<h3>The split</h3>`, textTable(`Shares of ${name}`, recordRows(shareRows, result))],
      rowCount(curves) > 0 && smallFigures([curvesChart(unit, result), valueChart(unit, result)]),
      html`<h3>Water years</h3>`,
      textTable(`Water years of ${name}`, yearRows(unit, result)),
      rowCount(years) > MOST_YEARS_LISTED && note("The rest are in units.csv."),
    ],
  };
}

export function renderFarmReport(result: FarmResult): string {
  const { manifest, curves } = result;
  const { farm, economics } = manifest.scenario;
  const units = unitsOf(result);
  return renderPage({
    kind: "Farm",
    title: manifest.name,
    subtitle: describeFarm(result),
    lead: [units.map((unit) => answer(sentencesOf(unit, result).join(" "))), remarks(manifest)],
    sections: [
      ...units.map((unit, index) => unitSection(unit, result, index)),
      inputsSection({ ...manifest, resolved: { ...manifest.resolved, economics, farm } }),
      methodsSection(manifest, [SHARING, ...(rowCount(curves) > 0 ? [SPLITTING] : [])]),
    ],
    footer: colophon(manifest),
  });
}

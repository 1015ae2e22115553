import type { Method } from "../../model/declaration.js";
import { type Content, html } from "../../report/markup.js";
import { figure, smallFigures } from "../../report/page/figure.js";
import { answer, note, notice, renderPage } from "../../report/page/frame.js";
import { inputsSection } from "../../report/page/inputs.js";
import { methodsSection } from "../../report/page/methods.js";
import { colophon, remarks } from "../../report/page/provenance.js";
import { textTable } from "../../report/page/table.js";
import { describeSettings, quantity } from "../../report/rows.js";
import { valueAt } from "../../scenario/paths.js";
import { ECONOMIC_METHODS } from "../economics/report.js";
import { frontChart, settingChart } from "./charts.js";
import { OBJECTIVE_COLUMNS, type OptimizeResult } from "./result.js";
import { describeSearch, describeUnseen, objectiveLabel, scoreRows, settingRows, winnerRows } from "./summary.js";

const METHOD: Method = {
  text: "An evolutionary search starts from a Latin hypercube and breeds from the strategies that no other beats on both water and the objective. Every strategy meets the same weather and random draws. The front is the best that was found, and is not proved to be the best there is.",
};

function bestStrategy(result: OptimizeResult): Content {
  const { manifest, recommended, objective } = result;
  const [{ file, search, unseen }] = winnerRows(result);
  const read = (name: string, row: number) => html`<strong>${quantity(recommended, name, row, manifest)}</strong>`;
  const outcome = (row: number) => html`${read(OBJECTIVE_COLUMNS[objective], row)} with ${read("applied_mm", row)}`;
  const settings = describeSettings(recommended, search, manifest).join("; ");
  return answer([
    html`The highest ${objectiveLabel(result)} found${result.waterCapMm !== undefined && " under the water cap"} is ${outcome(search)} of water, by ${file} (${settings}).`,
    unseen !== undefined && html` On seasons that the search did not see, it gives ${outcome(unseen)}.`,
  ]);
}

export function renderOptimizeReport(result: OptimizeResult): string {
  const { manifest, search, unseen } = result;
  const bounds = manifest.axes.map(({ path }) => {
    const [from, to] = ["from", "to"].map((end) => valueAt(manifest.scenario, ["optimize", "over", path, end]));
    return { path, value: `${from} to ${to}` };
  });
  const otherYears = unseen?.years.filter((year) => !search.years.includes(year)) ?? [];
  return renderPage({
    kind: manifest.interrupted ? "Optimization, interrupted" : "Optimization",
    title: manifest.name,
    subtitle: describeSearch(result),
    lead: [bestStrategy(result), result.cautions.map((caution) => notice(html`<p>${caution}</p>`)), remarks(manifest)],
    sections: [
      { title: "Front", body: figure(frontChart(result), "front.csv has every strategy on the front.") },
      {
        title: "Recommended",
        body: [
          note("The best strategy at each level of water. Each file is a scenario for catchcan run."),
          textTable("Recommended strategies", settingRows(result)),
          note([
            describeUnseen(result),
            otherYears.length > 0 &&
              " They differ from the search's own because their weather differs, and because a search favors what was lucky in its seasons.",
          ]),
          textTable("Scores", scoreRows(result)),
          !manifest.weather.generated && note(`Searched: ${search.years.join(", ")}.`),
        ],
      },
      {
        title: "Settings along the front",
        body: [
          note(
            "A setting that scatters matters little, or trades off with another. One that sits on a bound may do better beyond it.",
          ),
          smallFigures(manifest.axes.map((axis) => settingChart(result, axis))),
        ],
      },
      inputsSection(manifest, bounds),
      methodsSection(manifest, [METHOD, { literal: true, text: describeUnseen(result) }, ...ECONOMIC_METHODS]),
    ],
    footer: colophon(manifest),
  });
}

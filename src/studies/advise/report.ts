import { rowCount } from "../../base/table.js";
import { formatQuantity } from "../../report/format.js";
import { type Content, html } from "../../report/markup.js";
import { figure } from "../../report/page/figure.js";
import { answer, type KeyFigure, keyFigures, note, renderPage } from "../../report/page/frame.js";
import { colophon, remarks } from "../../report/page/provenance.js";
import { textTable } from "../../report/page/table.js";
import { courseChart } from "./charts.js";
import type { Advice, AdviseResult } from "./result.js";
import {
  describeBasis,
  describeRange,
  describeReadings,
  describeTotals,
  formatVolume,
  headline,
  instructions,
  orderRows,
  sameOrders,
  totalRows,
  waitingRows,
  withWeekday,
} from "./summary.js";

const KINDS = { advice: "Advice", plan: "Season plan", review: "Season review" };

function adviceLead(result: AdviseResult, advice: Advice): Content {
  const { manifest } = result;
  const { next_irrigation, gross_mm, volume_m3 } = advice;
  const figures: KeyFigure[] = [
    { label: "Next irrigation", value: next_irrigation ? withWeekday(next_irrigation) : "" },
    {
      label: "Gross depth",
      value: formatQuantity(gross_mm, "mm", manifest),
      detail: volume_m3 === null ? undefined : formatVolume(volume_m3, manifest),
    },
  ];
  return [
    answer(headline(advice, false)),
    next_irrigation !== null && keyFigures(figures),
    instructions(result, advice).map((sentence) => html`<p>${sentence}</p>`),
  ];
}

/** One short page: the answer first, since it is read in the field. */
export function renderAdviseReport(result: AdviseResult): string {
  const { manifest, job, advice, orders, readings } = result;
  const fit = describeReadings(readings, manifest);
  const listed = advice ? "If delivery slips" : "Irrigations";
  const same = sameOrders(result);
  return renderPage({
    kind: KINDS[job],
    title: manifest.name,
    subtitle: describeBasis(result),
    lead: [advice ? adviceLead(result, advice) : answer(describeTotals(result)), remarks(manifest)],
    sections: [
      !advice && { title: "Totals", body: textTable("Totals", totalRows(result)) },
      { title: "Soil water", body: figure(courseChart(result), fit) },
      advice !== undefined && {
        title: "How sure",
        body: [
          html`<p>${describeRange(advice)}</p>`,
          advice.waiting.length > 0 && [
            textTable("If irrigation waits", waitingRows(advice)),
            note("The share of the field that is past the crop's stress threshold when irrigation starts."),
          ],
        ],
      },
      rowCount(orders) > 0 && {
        title: listed,
        body: same ? html`<p>${same}</p>` : textTable(listed, orderRows(result, ["gross_mm"])),
      },
    ],
    footer: colophon(manifest),
  });
}

import { fileName } from "../../scenario/file-paths.js";
import type { Prepared } from "../../weather/prepare.js";
import type { WeatherSummary } from "../../weather/summary.js";
import { recordCharts } from "../charts/record.js";
import { counted } from "../format.js";
import { figure } from "../page/figure.js";
import { answer, note, noticeList, renderPage } from "../page/frame.js";
import { textTable } from "../page/table.js";
import { describeSite, gapRows, variableRows, yearRows } from "./inspect-rows.js";

/** By this a later inspection knows the page as its own to replace. */
export const WEATHER_FOOTER = "Drawn by catchcan weather inspect, which replaces this page when run here again.";

const MOST_GAPS = 2000;

export function renderWeatherReport(
  { record, patches }: Prepared,
  summary: WeatherSummary,
  { faults, warnings }: { faults: string[]; warnings: string[] },
): string {
  const { file, format, first, last, days, gaps, unused } = summary;
  const unprefixed = (message: string) => message.replace(`${file}: `, "").replace(`${file}:`, "Line ");
  return renderPage({
    kind: "Weather record",
    title: fileName(file),
    subtitle: `Format: ${format}. Site: ${describeSite(summary)}.`,
    lead: [
      answer(
        `${counted(days, "day")}, from ${first} to ${last}, with ${gaps.length > 0 ? counted(gaps.length, "gap") : "no gaps"}.`,
      ),
      noticeList(`${counted(faults.length, "fault")} that would stop a run on those days`, faults.map(unprefixed)),
      noticeList(counted(warnings.length, "warning"), warnings.map(unprefixed)),
    ],
    sections: [
      {
        title: "Columns",
        body: [
          textTable("Columns", variableRows(summary)),
          note("Least, mean and most are in the unit that ends the variable's name. Missing and filled are days."),
          unused.length > 0 && note(`Not used: ${unused.join(", ")}.`),
        ],
      },
      { title: "The record", body: recordCharts(record, patches).map((chart) => figure(chart)) },
      { title: "Yearly totals", body: textTable("Yearly totals", yearRows(summary)) },
      gaps.length > 0 && {
        title: "Gaps",
        body: [
          textTable("Gaps", gapRows(summary).slice(0, MOST_GAPS + 1)),
          gaps.length > MOST_GAPS && note(`These are the first ${MOST_GAPS}. --json lists them all.`),
        ],
      },
    ],
    footer: WEATHER_FOOTER,
  });
}

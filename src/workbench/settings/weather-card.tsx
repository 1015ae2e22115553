/** What was recognized in the weather file, as `weather inspect` tells it. */

import { useEffect, useState } from "preact/hooks";
import { describeProblem, InputError, type Problem } from "../../base/problem.js";
import { counted } from "../../report/format.js";
import { describeSite, variableRows } from "../../report/weather/inspect-rows.js";
import { fileName } from "../../scenario/file-paths.js";
import { prepareOptions, type WeatherSettings, weatherSchema } from "../../scenario/sections/weather.js";
import { faultsIn, prepareWeather } from "../../weather/prepare.js";
import { summarize, type WeatherSummary } from "../../weather/summary.js";
import { givenAt, type Note, useForm } from "./form.js";
import { Notes } from "./parts.js";

interface Inspection {
  name: string;
  summary?: WeatherSummary;
  notes: Pick<Note, "severity" | "message">[];
}

/** Reading a long record takes a moment, so it waits for a pause in the typing. */
const PAUSE_MS = 200;
/** Of `variableRows`: the heading, its unit, what it became, and the days missing. */
const COLUMNS = [0, 1, 2, 6];

async function inspect(bytes: Uint8Array, name: string, settings: WeatherSettings): Promise<Inspection> {
  const as = (severity: Note["severity"], problems: readonly Problem[]) =>
    problems.map((problem) => ({ severity, message: describeProblem(problem) }));
  try {
    const prepared = await prepareWeather(bytes, name, prepareOptions(settings), "if-possible");
    const { errors, warnings } = faultsIn(prepared);
    const notes = [...as("Error", errors), ...as("Warning", [...prepared.warnings, ...warnings])];
    return { name, summary: summarize(prepared), notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, notes: as("Error", error.problems) };
  }
}

export function WeatherCard() {
  const form = useForm();
  const given = givenAt(form, ["weather"]);
  const path = String(givenAt(form, ["weather", "file"]));
  const bytes = Object.hasOwn(form.files, path) ? form.files[path] : undefined;
  const [inspection, setInspection] = useState<Inspection>();
  useEffect(() => {
    const settings = weatherSchema.safeParse(given).data;
    if (!bytes || !settings) return undefined;
    let current = true;
    const timer = setTimeout(async () => {
      const found = await inspect(bytes, fileName(path), settings);
      if (current) setInspection(found);
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [bytes, JSON.stringify(given)]);
  if (!bytes || inspection?.name !== fileName(path)) return null;
  const { name, summary, notes } = inspection;
  return (
    <section class="form-card" aria-label="What was recognized">
      <b>{summary ? name : `${name} could not be read`}</b>
      {summary && <Recognized summary={summary} />}
      <Notes notes={notes} />
    </section>
  );
}

function Recognized({ summary }: { summary: WeatherSummary }) {
  const { format, first, last, days, unused, gaps } = summary;
  const [header, ...rows] = variableRows(summary);
  const facts = {
    Format: format,
    Period: `${first} to ${last}, ${counted(days, "day")}`,
    Site: describeSite(summary),
    Gaps: gaps.length > 0 ? `${gaps.length}, the first on ${gaps[0].first}` : "none",
    ...(unused.length > 0 && { "Not used": unused.join(", ") }),
  };
  return (
    <>
      <dl>
        {Object.entries(facts).flatMap(([name, fact]) => [
          <dt key={name}>{name}</dt>,
          <dd key={`${name}:`}>{fact}</dd>,
        ])}
      </dl>
      <table>
        <thead>
          <tr>
            {COLUMNS.map((at) => (
              <th key={at}>{header[at]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[2]}>
              {COLUMNS.map((at) => (
                <td key={at}>{row[at]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

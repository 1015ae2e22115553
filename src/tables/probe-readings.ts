/** A probe's readings, as people write them: a row for each depth, or a column for each. */

import type { Problem } from "../base/problem.js";
import { convert } from "../base/units.js";
import { headerError, headerProblem, listHeadings, refuseProblems } from "./columns.js";
import { findDateColumns, readDates } from "./dates.js";
import { DEPTH_RULE, layerEdges, readScaled, unitSize } from "./measures.js";
import type { Sheet, SheetColumn } from "./read-table.js";
import { columnsHolding, readSoilWater } from "./soil-water.js";
import { quoted } from "./text.js";
import { dateOptions, type LogOptions, readLog } from "./treatments.js";

/** Where a reading was taken, in mm: at a depth, in a layer or in a horizon (from 1). With none, in the root zone. */
export interface Place {
  depth?: number;
  top?: number;
  bottom?: number;
  horizon?: number;
}

/** A volume fraction, or mm below field capacity. NaN if the cell is empty. */
export interface ProbeReading extends Place {
  theta?: number;
  depletion?: number;
}

const OTHER_SENSOR = /(^|_)(t|temp|temperature|ec|salinity|tension|kpa|cb|rain|irrigation)(_|\d|$)/;
const HORIZON = /^(horizon|layer)(_(no|number))?$/;
const DEPTH_IN_HEADING = /(?:(\d+(?:\.\d+)?) ?(?:-|–|_|to|_to_) ?)?(\d+(?:\.\d+)?)[ _]?(mm|cm|m|in|ft)(?![a-z\d³])/;
const HORIZON_IN_NAME = /(?:^|_)(?:horizon|layer|theta)_?(\d\d?)(?:_|$)/;

function placeInHeading({ heading, name }: SheetColumn): Place | undefined {
  const [, from, to, unit] = DEPTH_IN_HEADING.exec(heading.toLowerCase()) ?? [];
  const mm = (written: string) => convert(Number(written), unit, "mm");
  if (to) return from ? { top: mm(from), bottom: mm(to) } : { depth: mm(to) };
  const horizon = HORIZON_IN_NAME.exec(name)?.[1];
  return horizon ? { horizon: Number(horizon) } : undefined;
}

function placesInRows(table: Sheet, problems: Problem[]): (row: number) => Place {
  const { columns } = table.header;
  if (columns.some(({ name }) => /^(top|bottom)(_|$)/.test(name))) {
    const [top, bottom] = layerEdges(table, problems);
    return (row) => ({ top: top[row], bottom: bottom[row] });
  }
  const depth = columns.find(({ name }) => /(^|_)depth(_|$)/.test(name));
  const column = depth ?? columns.find(({ name }) => HORIZON.test(name));
  if (!column) return () => ({});
  const size = depth ? unitSize(table, depth, "mm") : 1;
  const values = readScaled(table, column, size, DEPTH_RULE, problems);
  return (row) => (depth ? { depth: values[row] } : { horizon: values[row] });
}

export async function readProbeReadings(bytes: Uint8Array, file: string, options: LogOptions) {
  const table = await readLog(bytes, file, options);
  const dates = findDateColumns(table);
  const columns = table.header.columns.filter((column) => !dates.includes(column) && !OTHER_SENSOR.test(column.name));
  const depletions = columnsHolding("depletion", columns);
  const placed = columns.filter((column) => placeInHeading(column) && !depletions.includes(column));
  const named = [columnsHolding("moisture", columns), depletions].find(({ length }) => length > 0);
  const sensors = placed.length > 0 ? placed : named?.length === 1 ? named : [];
  if (sensors.length === 0) {
    const message = `Among ${listHeadings(table.header.columns)}, no one column plainly holds soil water by volume. Use the headings date, depth_cm and theta; or one for each depth, such as theta_30cm.`;
    throw headerError(table, message);
  }

  const problems: Problem[] = [];
  const days = readDates(table, problems, dateOptions(options));
  const placeInRow = placed.length > 0 ? () => ({}) : placesInRows(table, problems);
  const readings = sensors.flatMap((column) => {
    const isDepletion = depletions.includes(column);
    const values = readSoilWater(table, column, isDepletion ? "depletion" : "moisture", problems, {
      warn: options.warn,
      judged: true,
    });
    if (values.length > 0 && values.every(Number.isNaN))
      options.warn?.(headerProblem(table, `${quoted(column.heading)} has no values.`));
    const place = placeInHeading(column);
    return table.rows.map(({ line }, row): ProbeReading & { line: number; day: number } => ({
      line,
      day: days[row],
      // The depth in the heading of a depletion is how far down it is counted.
      ...(isDepletion && place?.depth ? { top: 0, bottom: place.depth } : (place ?? placeInRow(row))),
      ...(isDepletion ? { depletion: values[row] } : { theta: values[row] }),
    }));
  });
  refuseProblems(problems);
  return readings;
}

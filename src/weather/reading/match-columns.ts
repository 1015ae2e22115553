import type { Problem } from "../../base/problem.js";
import type { Reference } from "../../model/weather.js";
import { headerProblem, listHeadings } from "../../tables/columns.js";
import type { Sheet, SheetColumn } from "../../tables/read-table.js";
import { quoted } from "../../tables/text.js";
import type { Format } from "../formats/format.js";
import { QUANTITIES, QUANTITY_KEYS, type QuantityKey, UNNAMED_ET } from "./quantities.js";
import { findWeatherUnit, plainUnits, UNITS, type Unit } from "./units.js";

export interface ColumnChoice {
  column: string;
  unit?: string;
}

export interface Match {
  key: QuantityKey;
  column: SheetColumn;
  unit: Unit;
  /** The heading without its unit. */
  stem: string;
}

/** A column, the unit it is said to be in, and that unit if we know it. */
type Candidate = { column: SheetColumn; stem: string; written: string; unit?: Unit };

export interface Findings {
  problems: Problem[];
  warnings: Problem[];
}

const ET_KEY = { alfalfa: "etr", grass: "eto" } as const;
/** Without these there is no run, so one that cannot be read is never passed over. */
const ESSENTIAL: readonly QuantityKey[] = ["etr", "eto", "rain", "tmin", "tmax"];

export const settingFor = (key: QuantityKey, { heading, name }: SheetColumn, unit: string): string =>
  `weather.columns.${key}: { column: ${quoted(heading || name)}, unit: ${unit === "%" ? '"%"' : unit} }`;

/** `fixed` is the unit, where the format fixes it as stem:unit. What the file says comes before that. */
function asCandidate(column: SheetColumn, stem: string, fixed: string, units: readonly Unit[]): Candidate | undefined {
  if (column.name !== stem && !column.name.startsWith(`${stem}_`)) return undefined;
  const rest = column.name.slice(stem.length + 1);
  const written = rest || column.unit?.replace(/^\(\)$/, "") || fixed;
  const unit = findWeatherUnit(written, units);
  if (unit || rest === "") return { column, stem, written, unit };
  // More words make it another column, such as wind_direction, unless they are all in brackets.
  const [, before = "", inside = ""] = /^([^([]*)[([]([^([]*)[)\]]$/.exec(column.heading) ?? [];
  const letters = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, "");
  return letters(before) === letters(stem) ? { column, stem, written: inside } : undefined;
}

function findCandidates(columns: readonly SheetColumn[], names: string, units: readonly Unit[]): Candidate[] {
  return names.split(" ").flatMap((name) => {
    const [stem, fixed = ""] = name.split(":");
    return columns.flatMap((column) => (name && asCandidate(column, stem, fixed, units)) || []);
  });
}

export function findChosen(
  table: Sheet,
  key: string,
  { column }: ColumnChoice,
  problems: Problem[],
): SheetColumn | undefined {
  const { columns } = table.header;
  const plain = (text: string) => text.toLowerCase().replace(/[\s_]+/g, "");
  const exact = columns.filter(({ heading }) => heading === column);
  const found =
    exact.length > 0 ? exact : columns.filter((one) => [one.heading, one.name].map(plain).includes(plain(column)));
  if (found.length === 1) return found[0];
  const cause = found.length > 1 ? "more than one column has that name" : "there is no such column";
  const message = `weather.columns.${key} names ${quoted(column)}, but ${cause}. The columns are ${listHeadings(columns)}.`;
  problems.push({ ...headerProblem(table, message), code: "no-column", path: `weather.columns.${key}` });
  return undefined;
}

function chosenCandidate(column: SheetColumn, key: QuantityKey, names: string, given?: string): Candidate {
  const { units } = QUANTITIES[key];
  const [known] = findCandidates([column], names, units);
  const stem = known?.stem ?? column.name;
  if (given) return { column, stem, written: given, unit: findWeatherUnit(given, units) };
  if (known) return known;
  const words = column.name.split("_");
  const endings = [column.unit ?? "", ...words.slice(1).map((_, index) => words.slice(index + 1).join("_"))];
  const unit = endings.map((ending) => findWeatherUnit(ending, units)).find(Boolean);
  return { column, stem, written: column.unit ?? "", unit };
}

function describeUnknownUnit(key: QuantityKey, { column, written }: Candidate): string {
  const cause = written ? `is in ${quoted(written)}, which is not a unit of ${key}` : "does not state its unit";
  const units = plainUnits(QUANTITIES[key].units).map(({ name }) => name);
  return `The column ${quoted(column.heading)} ${cause}. Write ${settingFor(key, column, "UNIT")} with one of ${units.join(", ")}.`;
}

/** Decides which column gives each quantity, and in what unit: the user's choice, the format's names, then common ones. */
export function matchColumns(
  table: Sheet,
  format: Format,
  given: { columns?: Partial<Record<QuantityKey, ColumnChoice>>; reference?: Reference },
  { problems, warnings }: Findings,
): Match[] {
  const warn = (message: string) => warnings.push(headerProblem(table, message));
  const namesOf = (key: QuantityKey) => `${format.names?.[key] ?? ""} ${QUANTITIES[key].names}`;
  const candidates = new Map<QuantityKey, Candidate>();
  for (const key of QUANTITY_KEYS) {
    const choice = given.columns?.[key];
    const column = choice && findChosen(table, key, choice, problems);
    if (column) candidates.set(key, chosenCandidate(column, key, namesOf(key), choice.unit));
  }
  const chosen = new Set([...candidates.values()].map(({ column }) => column));
  const free = table.header.columns.filter((column) => !chosen.has(column));

  const pick = (key: QuantityKey, names: string): Candidate | undefined => {
    const found = findCandidates(free, names, QUANTITIES[key].units);
    // An empty column counts as absent, so that another can stand in for it.
    const filled = found.filter(({ column }) => table.rows.some(({ cells }) => cells[column.index] !== ""));
    if (found.length > 0 && filled.length === 0)
      warn(`${found[0].column.name} is empty in every row, so it is not used.`);
    const best = filled.find(({ unit }) => unit) ?? filled[0];
    const twins = free.filter(({ name }) => name === best?.column.name);
    if (twins.length > 1) {
      const message = `The columns ${listHeadings(twins)} all give ${key}. Keep one, or name it in weather.columns.${key}.`;
      problems.push(headerProblem(table, message));
    }
    return best;
  };
  for (const key of QUANTITY_KEYS) {
    const best = given.columns?.[key] ? undefined : pick(key, namesOf(key));
    if (best) candidates.set(key, best);
  }

  const key = ET_KEY[given.reference ?? "grass"];
  // Beside a named reference, a bare ET may well be a crop's.
  const hasEt = candidates.has("etr") || candidates.has("eto");
  const unnamed = hasEt ? undefined : pick(key, `${format.names?.et ?? ""} ${UNNAMED_ET}`);
  if (unnamed && given.reference) candidates.set(key, unnamed);
  else if (unnamed) {
    warn(
      `${quoted(unnamed.column.heading)} is not used, because it does not say whether it is for grass or alfalfa. Set weather.reference to use it.`,
    );
  }

  return [...candidates].flatMap(([key, candidate]) => {
    const { column, stem, written } = candidate;
    // Percent and fraction cannot pass for each other in the range check, so percent is no guess.
    const isPercent = written === "" && QUANTITIES[key].units === UNITS.humidity;
    const unit = isPercent ? UNITS.humidity[0] : candidate.unit;
    if (unit) return { key, column, stem, unit };
    const message = describeUnknownUnit(key, candidate);
    if (chosen.size > 0 && !chosen.has(column) && !ESSENTIAL.includes(key))
      warn(`${message} Until then it is not used.`);
    else problems.push(headerProblem(table, message));
    return [];
  });
}

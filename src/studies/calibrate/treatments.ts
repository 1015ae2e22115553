/** The treatments of a trial, each as what it changes in the scenario. */

import { InputError } from "../../base/problem.js";
import { type Document, withSettings } from "../../scenario/document.js";
import type { Override } from "../../scenario/grid.js";
import { isMapping, isWithin, type Mapping, valueAt } from "../../scenario/paths.js";
import type { ReadInput } from "../../scenario/sections/weather-loading.js";
import { treatmentColumn } from "../../tables/observations.js";
import { readTable, type Sheet } from "../../tables/read-table.js";
import { quotedList } from "../../tables/text.js";
import { groupColumns } from "../../tables/treatments.js";

/** The tables in which treatments may be stacked, and the setting that picks one from each. */
const STACKED = { "management.events": "management.treatment", "crop.curve": "crop.treatment" };

/** What a case gives a setting, by its own path or inside a whole section. */
function setBy(set: Mapping, path: string): unknown {
  const holder = Object.keys(set)
    .filter((key) => isWithin(path, key))
    .sort((a, b) => b.length - a.length)[0];
  if (holder === undefined) return undefined;
  return holder === path ? set[path] : valueAt(set[holder], path.slice(holder.length + 1));
}

async function tableAt(read: ReadInput, path: string, setting: string, sheet: unknown) {
  const { bytes, name } = await read(path, setting);
  return readTable(bytes, name, { sheet: sheet === undefined || sheet === null ? undefined : String(sheet) });
}

/** Finds the tables of several treatments from which a case has yet to pick. Each is read once. */
export function stackedTables({ data }: Document, read: ReadInput) {
  const namesByTable = new Map<string, string[]>();
  function namesIn(table: Sheet): string[] {
    const columns = groupColumns(table).map(({ index }) => new Set(table.rows.map(({ cells }) => cells[index])));
    return columns.flatMap((names) => (names.size > 1 ? [...names] : [])).filter(Boolean);
  }
  return async (set: Mapping) => {
    const tables: { setting: string; picker: string; names: string[] }[] = [];
    for (const [setting, picker] of Object.entries(STACKED)) {
      const [path, sheet] = [setting, setting.replace(/\w+$/, "sheet")].map(
        (key) => setBy(set, key) ?? valueAt(data, key),
      );
      if (typeof path !== "string" || setBy(set, picker) !== undefined) continue;
      const key = JSON.stringify([path, sheet]);
      const names = namesByTable.get(key) ?? namesIn(await tableAt(read, path, setting, sheet));
      namesByTable.set(key, names);
      if (names.length > 0) tables.push({ setting, picker, names });
    }
    return tables;
  };
}

/** A treatment's changes, or why there is no such treatment. `index` is that of its case, or -1. */
export async function overridesOf(
  name: string,
  index: number,
  set: Mapping,
  stacked: ReturnType<typeof stackedTables>,
): Promise<Override[] | string> {
  const tables = await stacked(set);
  const lacking = tables.find(({ names }) => !names.includes(name));
  if (lacking) return `is not in the table of ${lacking.setting}, which has ${quotedList(lacking.names)}`;
  return [
    ...Object.entries(set).map(([path, value]) => ({ path, value, origin: `cases.${index}.set.${path}` })),
    ...tables.map(({ picker, setting }) => ({ path: picker, value: name, origin: setting })),
  ];
}

/** A faulty table is reported when the scenario is checked, with everything else. */
const leaveForLater =
  <Value>(value: Value) =>
  (error: unknown) =>
    error instanceof InputError ? value : Promise.reject(error);

async function namesTreatments({ data }: Document, read: ReadInput): Promise<boolean> {
  const setting = "calibrate.observations";
  for (const entry of [valueAt(data, setting)].flat().filter(isMapping)) {
    if (treatmentColumn(await tableAt(read, String(entry.file), setting, entry.sheet))) return true;
  }
  return false;
}

/**
 * The scenario with a treatment picked wherever one is needed, so that it can be checked and run as it stands: each
 * case takes its own name, and the scenario itself the table's first.
 */
export async function withTreatmentsPicked(document: Document, read: ReadInput): Promise<Document> {
  const stacked = stackedTables(document, read);
  const tablesOf = (set: Mapping) => stacked(set).catch(leaveForLater([]));
  const { cases } = document.data;
  // Measurements of one unnamed field must not be matched to whichever treatment comes first.
  if (!Array.isArray(cases) && !(await namesTreatments(document, read).catch(leaveForLater(true)))) return document;
  const picks: Mapping = {};
  for (const { picker, names } of await tablesOf({})) {
    if (valueAt(document.data, picker) === undefined) picks[picker] = names[0];
  }
  for (const [index, item] of (Array.isArray(cases) ? cases : []).entries()) {
    if (!isMapping(item)) continue;
    for (const { picker, names } of await tablesOf(isMapping(item.set) ? item.set : {})) {
      if (names.includes(String(item.name))) picks[`cases.${index}.set.${picker}`] = String(item.name);
    }
  }
  return { ...document, data: withSettings(document, picks, "calibrate").data };
}

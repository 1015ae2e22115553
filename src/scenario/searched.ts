/** A scenario may lack a setting that only a search gives. */

import { InputError } from "../base/problem.js";
import { type Document, withSettings } from "./document.js";
import { Notes } from "./notes.js";
import { type Parameter, parametersOf, roundedValues } from "./parameters.js";
import { isMapping, type Mapping, valueAt } from "./paths.js";

/** The sections that vary settings between bounds, other than a sweep's sample. */
const searchesIn = ({ data }: Document) =>
  Object.keys(data).filter((key) => key !== "sample" && isMapping(valueAt(data, [key, "over"])));

export interface SearchOnly {
  /** The jobs that give the settings, and why no other can run. */
  jobs: string[];
  refusal: InputError;
  /** By path, the middle of the bounds, with which the scenario was checked. */
  standIns: Mapping;
}

/** For each search, the absent settings that it gives: those that the refusal names as missing, or else all. */
function* standInsFor(document: Document, refusal: InputError): Generator<Mapping> {
  const isNamed = ({ path }: Parameter) =>
    refusal.problems.some((problem) => problem.code === "missing" && problem.path === path);
  for (const job of searchesIn(document)) {
    const over = valueAt(document.data, [job, "over"]);
    const parameters = isMapping(over) ? parametersOf(over, `${job}.over`, new Notes(document).findings()) : [];
    const absent = parameters.filter(({ path }) => valueAt(document.data, path) === undefined);
    const lacking = absent.some(isNamed) ? absent.filter(isNamed) : absent;
    const middles = roundedValues(
      lacking,
      lacking.map(() => 0.5),
    );
    if (lacking.length > 0) yield Object.fromEntries(lacking.map(({ path, write }, i) => [path, write(middles[i])]));
  }
}

/** What `check` makes of a document, or failing that of the document with what a search would give it. */
export async function allowingSearches<Checked extends { document: Mapping; searchOnly?: SearchOnly }>(
  document: Document,
  check: (document: Document) => Promise<Checked>,
): Promise<Checked> {
  try {
    return await check(document);
  } catch (refusal) {
    if (!(refusal instanceof InputError)) throw refusal;
    let least = refusal;
    for (const standIns of standInsFor(document, refusal)) {
      try {
        const checked = await check({ ...document, data: withSettings(document, standIns, "over").data });
        const gives = (job: string) =>
          Object.keys(standIns).every((path) => valueAt(document.data, [job, "over", path]));
        checked.document = document.data;
        checked.searchOnly = { jobs: searchesIn(document).filter(gives), refusal, standIns };
        return checked;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error.problems.length < least.problems.length) least = error;
      }
    }
    throw least;
  }
}

import { checkDocument, type Scenario } from "../scenario/scenario.js";
import type { OwnSections } from "../scenario/schema.js";
import { STUDIES } from "./index.js";

/** The sections that the studies add to a scenario, by name. */
export async function studySections(): Promise<OwnSections> {
  const sections = STUDIES.flatMap(({ name, settings }) =>
    settings ? settings().then((schema) => [name, schema]) : [],
  );
  return Object.fromEntries(await Promise.all(sections));
}

type Checking = Parameters<typeof checkDocument>;

/** Checks a document, the sections of all studies included. */
export const checkScenario = async (
  ...[document, read, name, options]: [Checking[0], Checking[1], Checking[2], Omit<Checking[3], "sections">?]
): Promise<Scenario> => checkDocument(document, read, name, { ...options, sections: await studySections() });

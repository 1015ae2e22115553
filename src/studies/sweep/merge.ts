import type { Manifest } from "../../base/manifest.js";
import { InputError, type Problem } from "../../base/problem.js";
import type { Batches } from "../../base/table.js";
import { differenceBetween } from "../../scenario/manifest.js";
import { summarized } from "./batches.js";
import type { StreamedSweep } from "./result.js";

export interface Part {
  /** For messages. */
  name: string;
  manifest: Manifest;
  batches: Batches;
}

/** A whole sweep is its own only shard. */
const shardOf = ({ manifest }: Part) => manifest.shard ?? { index: 1, count: 1 };

function foreignness(part: Part, to: Part): string | undefined {
  const [own, other] = [shardOf(part).count, shardOf(to).count];
  const difference = differenceBetween(part.manifest, to.manifest);
  if (difference) return `its ${difference} differs`;
  return own === other ? undefined : `it is one of ${own} shards, not of ${other}`;
}

/** One of the largest family, so that a stray is blamed even when it is named first. */
function typical(parts: readonly Part[]): Part {
  const families: { part: Part; size: number }[] = [];
  for (const part of parts) {
    const family = families.find((known) => !foreignness(part, known.part));
    if (family) family.size++;
    else families.push({ part, size: 1 });
  }
  return families.reduce((most, family) => (family.size > most.size ? family : most)).part;
}

const MOST_LISTED = 50;

/** The sweep that the shards make up, as one run would have given it. `faults` are those of folders that could not be read. */
export async function merged(parts: readonly Part[], faults: readonly Problem[] = []): Promise<StreamedSweep> {
  if (parts.length === 0)
    throw new InputError(faults.length > 0 ? [...faults] : { message: "Name the shards' folders." });
  const model = typical(parts);
  const { count } = shardOf(model);
  const problems = [...faults];
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    const { index } = shardOf(part);
    const [foreign, twin] = [foreignness(part, model), byIndex.get(index)];
    if (foreign)
      problems.push({ message: `${part.name} is from another sweep than ${model.name}: ${foreign}. Leave it out.` });
    else if (twin)
      problems.push({
        message: `Shard ${index}/${count} is repeated, in ${twin.name} and ${part.name}. Leave one out.`,
      });
    else byIndex.set(index, part);
  }
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < MOST_LISTED; index++)
    if (!byIndex.has(index)) missing.push(`${index}/${count}`);
  if (missing.length > 0) {
    const more = count - byIndex.size - missing.length;
    const listed =
      missing.length > 1
        ? `Shards ${missing.join(", ")}${more ? ` and ${more} more` : ""} are`
        : `Shard ${missing[0]} is`;
    problems.push({ message: `${listed} missing. Run each with sweep --shard, and name its folder too.` });
  }
  if (problems.length > 0) throw new InputError(problems);

  const ordered = parts.toSorted((a, b) => shardOf(a).index - shardOf(b).index);
  const { shard: _, ...manifest } = ordered[0].manifest;
  return summarized(manifest, {
    async *[Symbol.asyncIterator]() {
      for (const { batches } of ordered) yield* batches;
    },
  });
}

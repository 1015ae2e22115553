import type { Shard } from "../base/manifest.js";
import { InputError } from "../base/problem.js";

/** From `--shard I/N`, or else from the variables of a Slurm job array, however that is numbered. */
export function shardFrom(flag: string | undefined, environment = process.env): Shard | undefined {
  if (flag !== undefined) {
    const [, index, count] = /^(\d+)\/(\d+)$/.exec(flag) ?? [];
    if (!count)
      throw new InputError({ message: `--shard is "${flag}". Give one such as 2/8, for the second of eight.` });
    return { index: Number(index), count: Number(count) };
  }
  const array = (name: string) => Number(environment[`SLURM_ARRAY_TASK_${name}`] || Number.NaN);
  const [id, count] = [array("ID"), array("COUNT")];
  if (Number.isNaN(id)) return undefined;
  // Taken as shard 1/1, a task that is submitted again by itself would run the whole sweep.
  if (count === 1 && id > 1) {
    throw new InputError({
      message: `Task ${id} is alone in its Slurm array, which does not tell how many shards there are. Give --shard I/N.`,
    });
  }
  const step = array("STEP") || 1;
  const least = Number.isNaN(array("MIN")) ? 1 : array("MIN");
  const index = (id - least) / step + 1;
  const even = Number.isNaN(array("MAX")) || (array("MAX") - least) / step + 1 === count;
  if (!even || !Number.isInteger(index) || !(index >= 1 && index <= count)) {
    throw new InputError({
      message: `Task ${id} of this Slurm array does not tell which shard it is, since the array is not one even range. Give --shard I/N, or --shard 1/1 for the whole sweep.`,
    });
  }
  return { index, count };
}

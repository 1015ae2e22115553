import { advanceTogether, type Planting } from "../../model/farm/advance.js";
import type { Delivery, Wait } from "../../model/farm/turnout.js";
import type { Unit } from "../../model/farm/unit.js";
import { seasonTotals } from "../../model/harvest.js";
import { lumpedTwin, type Simulator } from "../../model/simulator.js";
import { MOST_SEASONS_PER_TASK, type Task } from "../tasks.js";

/** A field's season on the farm. */
export interface FieldSeason extends Planting {
  replicate: number;
  /** By column of results. */
  totals: Record<string, number>;
  deliveries: Delivery[];
  waits: Wait[];
  shortDates: number[];
}

export interface Stretch {
  unit: Unit;
  plantings: Planting[];
  replicate: number;
}

/** Some seasons of a unit, in the order of `plantings`. The lumped twin is the same unit with every field lumped. */
function farmSeasons(simulator: Simulator, { unit, plantings, replicate }: Stretch): FieldSeason[] {
  function advance(unit: Unit, replicate: number): FieldSeason[] {
    const seasons: FieldSeason[] = [];
    advanceTogether(
      unit,
      plantings,
      replicate,
      simulator,
      (planting, { season, deliveries, waits, shortDates }, fallow) => {
        const totals: FieldSeason["totals"] = seasonTotals(season);
        for (const [name, value] of Object.entries(fallow ?? {})) totals[`fallow_${name}`] = value;
        seasons[plantings.indexOf(planting)] = { ...planting, replicate, totals, deliveries, waits, shortDates };
      },
    );
    return seasons;
  }

  const fields = unit.fields.map((field) => ({
    ...field,
    setup: lumpedTwin(field.setup),
  }));
  const lumped = advance({ ...unit, fields }, 0);
  const seasons = advance(unit, replicate);
  for (const [i, { totals }] of seasons.entries()) {
    for (const name of ["irrigations", "applied_mm", "relative_yield", "yield_t_ha"])
      totals[`lumped_${name}`] = lumped[i].totals[name];
  }
  return seasons;
}

export const FARM_SEASONS: Task<Stretch, FieldSeason[]> = {
  kind: "farm",
  run: farmSeasons,
  shape: ({ z, setup, year, whole, list }) =>
    z.object({
      unit: z.object({ fields: list(z.object({ setup }), 1000) }),
      plantings: list(z.object({ field: whole(), year, first: z.int(), last: z.int() }), MOST_SEASONS_PER_TASK),
      replicate: whole(),
    }),
  setups: ({ unit }) => unit.fields.map(({ setup }) => setup),
};

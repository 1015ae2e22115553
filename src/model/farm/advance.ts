import type { SeasonTotals } from "../harvest.js";
import { type Simulator, savedWater } from "../simulator.js";
import type { SavedWater } from "../soil/soil-water.js";
import { Source } from "./source.js";
import { Turnout } from "./turnout.js";
import type { Unit } from "./unit.js";

/** One season of one of a unit's fields. `first` and `last` are day numbers. */
export interface Planting {
  field: number;
  year: number;
  first: number;
  last: number;
}

/** The field with the greatest claim is served first. Ties go by the listed order. */
const CLAIMS: Record<Unit["priority"], (turnout: Turnout, date: number) => number> = {
  listed: () => 0,
  driest: (turnout, date) => turnout.depletion(date),
  "longest-wait": ({ waitedDays }) => waitedDays,
};

interface Growing {
  planting: Planting;
  turnout: Turnout;
  claim: number;
  fallow?: SeasonTotals;
}

/** Takes a unit's fields through their seasons together, date by date. Each season must be read in `onHarvest`. */
export function advanceTogether(
  unit: Unit,
  plantings: readonly Planting[],
  replicate: number,
  simulator: Simulator,
  onHarvest: (planting: Planting, turnout: Turnout, fallow?: SeasonTotals) => void,
): void {
  const source = new Source(unit);
  const growing = new Set<Growing>();
  const carried: SavedWater[] = [];
  const coming = plantings.toSorted((a, b) => a.first - b.first);
  for (let date = 0, next = 0; next < coming.length || growing.size > 0; date++) {
    if (growing.size === 0) date = coming[next].first;
    for (; coming[next]?.first === date; next++) {
      const planting = coming[next];
      const field = unit.fields[planting.field];
      const { season, fallow } = simulator.plant(field.setup, planting.year, replicate, carried[planting.field]);
      growing.add({ planting, turnout: new Turnout(source, field, season), claim: 0, fallow });
    }

    source.open(date);
    for (const each of growing) each.claim = CLAIMS[unit.priority](each.turnout, date);
    const inOrder = [...growing].sort((a, b) => b.claim - a.claim || a.planting.field - b.planting.field);
    for (const { turnout } of inOrder) {
      const day = turnout.dayOn(date);
      if (day) turnout.season.step(day, turnout);
    }

    for (const each of inOrder) {
      if (each.turnout.dayOn(date + 1)) continue;
      each.turnout.close();
      each.turnout.season.end((season) => {
        onHarvest(each.planting, each.turnout, each.fallow);
        if (season.setup.field.carryOver) carried[each.planting.field] = savedWater(season);
      });
      growing.delete(each);
    }
  }
}

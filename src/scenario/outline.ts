/** What a report must say of a study's strategies, and cannot work out from its scenario alone. */

import type { ReferenceSurface } from "../model/weather.js";
import type { Strategy } from "./strategy.js";

export interface WeatherSource {
  file?: string;
  climate?: string;
  reference: ReferenceSurface;
  /** Absent where the weather brings its own reference ET. */
  etMethod?: string;
}

/** Takes in strategies one by one, and keeps nothing that grows with their number. */
export class Outline {
  private readonly weathers = new Map<object, WeatherSource>();
  private readonly yearLists = new WeakSet<object>();
  private readonly allYears = new Set<number>();
  private cutRoots?: { soilMm: number; rootsMm: number };

  constructor(strategies: readonly Strategy[] = []) {
    for (const strategy of strategies) this.see(strategy);
  }

  see({ setup, sections }: Strategy): void {
    const { settings, model } = sections.weather;
    if (!this.weathers.has(settings)) {
      const { file, climate } = settings;
      this.weathers.set(settings, { file, climate, reference: model.reference, etMethod: model.etMethod });
    }
    if (!this.yearLists.has(setup.years)) for (const year of setup.years) this.allYears.add(year);
    this.yearLists.add(setup.years);

    const rootsMm = setup.crop.roots.maximumMm;
    const soil = setup.field.soils.find(({ share, depthMm }) => share > 0 && depthMm.mean < rootsMm);
    if (soil) this.cutRoots ??= { soilMm: soil.depthMm.mean, rootsMm };
  }

  get sources(): WeatherSource[] {
    return [...this.weathers.values()];
  }

  /** Planting years, in order. */
  get years(): number[] {
    return [...this.allYears].sort((a, b) => a - b);
  }

  get notes(): string[] {
    if (!this.cutRoots) return [];
    const [soilCm, rootsCm] = [this.cutRoots.soilMm, this.cutRoots.rootsMm].map((mm) => Math.round(mm / 10));
    return [
      `Roots stop at the bottom of a soil that averages ${soilCm} cm deep, short of the ${rootsCm} cm of crop.roots.maximum.`,
    ];
  }
}

/** What a reader must know about where a result came from. */

import type { Manifest } from "../../base/manifest.js";
import { notesOf } from "../../scenario/manifest.js";
import { counted } from "../format.js";
import { type Content, html } from "../markup.js";
import { note, notice } from "./frame.js";
import { waterlogs } from "./settings.js";

export function describeWeather({ weather }: Pick<Manifest, "weather">): string {
  return weather.generated ? `generated weather (${weather.source})` : `weather from ${weather.source}`;
}

/** Generated weather and warnings, to stand beside the answer that they qualify. */
export function cautions({ weather, warnings }: Pick<Manifest, "weather" | "warnings">): Content {
  return [
    weather.generated &&
      notice(
        html`<p><strong>The weather is generated</strong> from the statistics of ${weather.source}. Its seasons are plausible, but none of them happened.</p>`,
      ),
    warnings.length > 0 &&
      notice([
        html`<p><strong>${counted(warnings.length, "warning")}</strong></p>`,
        html`<ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`,
      ]),
  ];
}

/** The same with the notes, for a job that ran a scenario. */
export const remarks = (manifest: Manifest): Content => [cautions(manifest), notesOf(manifest).map(note)];

/** Says why more water can give less yield. */
export const waterloggingNotice = (manifest: Manifest): Content =>
  waterlogs(manifest) &&
  notice(
    html`<p><strong>Waterlogged days have no ET</strong>, and count as stress. So each flood costs some yield and adequacy, even on a crop that is never short of water.</p>`,
  );

export function colophon({ program, program_version, seed, kernel }: Manifest): string {
  return `Simulated by ${program} ${program_version} with seed ${seed} and the ${kernel} kernel. manifest.json holds what is needed to repeat it.`;
}

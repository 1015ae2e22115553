import type { Manifest } from "../../base/manifest.js";
import { groupBy } from "../../math/group-by.js";
import { isOfOtherModels } from "../../scenario/declared/index.js";
import { isWithin } from "../../scenario/paths.js";
import { variantsOf } from "../../scenario/variants.js";
import { html, type Markup } from "../markup.js";
import { note, type Section } from "./frame.js";
import { caseSettings, flatten, type Setting } from "./settings.js";

/** The page's title and the list of swept values already show these. */
const SHOWN_ELSEWHERE = ["version", "name", "sweep", "cases"];
const MOST_IN_GROUP = 120;
const MOST_FILES = 20;

interface Input extends Setting {
  varied?: boolean;
}

function listInputs(manifest: Manifest, swept: Setting[]): Input[] {
  const cases = caseSettings(manifest);
  // Presets and defaults fill in settings for every model.
  const isUnread = isOfOtherModels(variantsOf(manifest));
  const inputs = flatten(manifest.resolved)
    .filter(({ path }) => !isUnread(path))
    .filter(({ path }) => !SHOWN_ELSEWHERE.some((key) => isWithin(path, key)))
    .map(({ path, value }): Input => {
      const axis = swept.find((setting) => isWithin(path, setting.path));
      if (axis) return { path, value: `Swept: ${axis.value}`, varied: true };
      const byField = Object.keys((manifest.command === "sweep" && manifest.fields?.settings) || {});
      if (byField.some((column) => isWithin(path, column)))
        return { path, value: `By field; first: ${value}`, varied: true };
      const varied = cases.some((setting) => setting.path.endsWith(`.${path}`));
      return { path, value: varied ? `By case; first: ${value}` : value, varied };
    });
  const unlisted = swept.filter((axis) => !inputs.some(({ path }) => isWithin(path, axis.path)));
  return [
    ...inputs,
    ...unlisted.map(({ path, value }) => ({ path, value: `Swept: ${value}`, varied: true })),
    ...cases,
  ];
}

function group(name: string, inputs: Input[]): Markup {
  const rows = inputs.slice(0, MOST_IN_GROUP).map(({ path, value, varied }) => {
    const parts = path.split(".").slice(name === "study" ? 0 : 1);
    const breakable = parts.map((part, i) => html`${i > 0 && html`.<wbr>`}${part}`);
    return html`<tr${varied && html` class="marked"`}><th scope="row">${breakable}</th><td>${value}</td></tr>`;
  });
  const more = inputs.length - rows.length;
  return html`<div><h3>${name}</h3><table>${rows}</table>${more > 0 && note(`${more} more are in manifest.json.`)}</div>`;
}

/** Every setting of the scenario. `swept` describes the values of those that a study varies. */
export function inputsSection(manifest: Manifest, swept: Setting[] = []): Section {
  const groups = groupBy(listInputs(manifest, swept), ({ path }) =>
    path.includes(".") ? path.split(".")[0] : "study",
  );
  const files = manifest.inputs
    .slice(0, MOST_FILES)
    .map(({ path, sha256 }) => note(`${path} (SHA-256 begins ${sha256.slice(0, 16)})`));
  if (manifest.inputs.length > MOST_FILES)
    files.push(note(`${manifest.inputs.length - MOST_FILES} more are in manifest.json.`));
  return {
    title: "Inputs",
    body: html`${note("The scenario as it was run, with presets and defaults filled in.")}
<div class="settings">${[...groups].map(([name, inputs]) => group(name, inputs))}</div>
${files.length > 0 && html`<h3>Files read</h3>${files}`}`,
  };
}

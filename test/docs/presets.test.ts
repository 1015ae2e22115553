import { expect, test } from "vitest";
import { CROPS } from "../../src/scenario/presets/crops.js";
import { REGIONAL_CROPS } from "../../src/scenario/presets/regional-crops.js";
import { SYSTEMS } from "../../src/scenario/presets/systems.js";
import { TEXTURES } from "../../src/scenario/presets/textures.js";
import { code, table } from "./markdown.js";

const figure = ({ settings, kcb, ky, stageKy, stressGroup }, path) =>
  path
    .split(".")
    .reduce((value, key) => value[key], { ...settings, kcb, ky, stage_ky: stageKy, stress_group: stressGroup });
const parts = (value, pick) => (typeof value === "object" ? pick(value) : undefined);

/** A row for each preset and a column for each path; a group of settings shares one cell. */
function figures(presets, paths) {
  const [first] = Object.values(presets);
  const head = (path) =>
    code(path) + (parts(figure(first, path), (group) => ` (${Object.keys(group).join(", ")})`) ?? "");
  const cell = (value) => parts(value, (group) => Object.values(group).join(", ")) ?? value;
  const rows = Object.entries(presets).map(([name, preset]) => [
    code(name),
    ...paths.map((path) => cell(figure(preset, path))),
  ]);
  return table(["Preset", ...paths.map(head)], rows);
}

/** A row for each setting and source, naming the presets that it applies to. */
function sources(presets) {
  const names = Object.keys(presets);
  const paths = [...new Set(names.flatMap((name) => Object.keys(presets[name].sources)))].sort();
  const rows = paths.flatMap((path) => {
    const sourceOf = (name) => presets[name].sources[path];
    return [...new Set(names.map(sourceOf))].filter(Boolean).map((source) => {
      const users = names.filter((name) => sourceOf(name) === source);
      const others = names.filter((name) => !users.includes(name));
      const most = others.length === 0 ? "all" : `all but ${others.join(", ")}`;
      return [code(path), users.length >= 2 * others.length ? most : users.join(", "), source];
    });
  });
  return table(["Setting", "Presets", "Source"], rows);
}

/** Any setting, on one line as YAML would have it. */
const inline = (value) => JSON.stringify(value).replaceAll('"', "").replace(/[:,]/g, "$& ");

const regional = Object.entries(REGIONAL_CROPS).map(([name, { settings, ky, stageKy, stressGroup, management }]) => {
  const { reference, ...others } = { ...settings, ...(management && { management }) };
  const written = Object.entries(others).map(([key, value]) => code(`${key}: ${inline(value)}`));
  const list = (group = {}) => Object.values(group).join(", ");
  return [code(name), list(reference), written.join("<br>"), ky, list(stageKy), stressGroup ?? ""];
});

const { surface, ...machines } = SYSTEMS;
const { pivot, ...setSystems } = machines;

const page = `<!-- Written by test/docs/presets.test.ts. Change that file or src/scenario/presets, then: npm run docs -->
# Presets

A preset fills the settings that a scenario leaves out. Presets are typical figures: where you have measurements, write them beside the preset's name and they take its place.

\`\`\`yaml
version: 2
crop: { preset: corn, planting: 05-01 }
field:
  soils:
    - { texture: silt-loam, share: 100%, depth: { mean: 150 cm, cv: 20% }, ksat: 10 mm/h }
system: { type: pivot, flow: 900 gpm }
\`\`\`

## Soil textures

${figures(TEXTURES, ["awhc", "field_capacity", "saturation", "residual", "rew"])}

${figures(TEXTURES, ["ksat", "air_entry", "pore_index", "drainage"])}

Ksat varies widely within a texture. These class figures know nothing of cracks, crusts or tillage, and those of the clays are far below a sprinkler's rate, so measure Ksat before relying on runoff.

${sources(TEXTURES)}

## Crops

${figures(CROPS, ["planting", "stages", "height", "roots"])}

${figures(CROPS, ["kcb.grass", "kcb.alfalfa"])}

The scenario's reference ET picks the set of basal coefficients. Both sets are for a dry climate: on grass reference in a humid one, give \`kcb\` from FAO-56 Table 17 yourself. Corn is grain that dries in the field.

They assume 2.5 m/s of wind. From June to August, Crane (Oregon) and Maricopa (Arizona) each average 2.1 m/s at 2 m, which would lower a Kcb by at most 0.014. [Water use of the presets](preset-water-use.md) gives each crop's season ET beside an outside figure.

The alfalfa set is converted, not measured. The Idaho curves of the Bureau of Reclamation's ET Demands model peak higher for wheat and sugar beet (1.03) and lower for potato (0.77).

Stages are fixed numbers of days and do not follow the temperature, and winter wheat has no frozen soil or snow.

${figures(CROPS, ["p", "adjust_p", "stress_group", "ky", "stage_ky"])}

Stress begins at the depletion \`p\`, which is that of FAO-56 Table 22 for an ET of 5 mm/d. \`adjust_p\` [moves it with each day's ET](crops.md#stress), so in a hot summer stress begins sooner, and a MAD equal to \`p\` costs yield.

The \`stress_group\` shown applies only to a version 1 scenario, where it takes the place of \`p\` and \`adjust_p\`. In either version, a group that you give does the same. A group takes its threshold from the thesis's table, which is flatter than FAO's: at 5 mm/d, potato has 44% by its group and 35% by FAO-56.

\`ky\` and \`stage_ky\` fill the settings of those names under \`yield\`. Only the [\`stages\` yield model](crops.md#yield) uses \`stage_ky\`.

${sources(CROPS)}

## Regional crops

These are [mean coefficients](coefficients.md), each made for [one reference ET](coefficients.md#the-reference). The two alfalfas need your \`cuts\`. Colorado corn and the North Dakota annuals count from emergence: give \`emergence\` beside your own \`planting\`. A preset's \`management\` holds unless you give \`management.mad\` or \`management.cycles\`. North Dakota's valid spans were published only as plots, so those here are ours.

${table(["Preset", "Reference", "Settings", "`ky`", "`stage_ky`", "`stress_group` in version 1"], regional)}

Your own \`kcb\`, \`curve\`, polynomial or AgriMet curve replaces the preset's curve and its reference. A single value, such as \`kc.mid\`, adjusts it.

${sources(REGIONAL_CROPS)}

## Irrigation systems

${figures({ pivot }, ["radius", "flow", "rotation", "wetted_width"])}

${figures(setSystems, ["rate", "sets", "move_time", "set_times"])}

${figures(machines, ["uniformity.uc", "uniformity.wind", "uniformity.persistence", "spray_loss"])}

\`persistence\` is how much of the pattern repeats from pass to pass. The pivot's comes from [repeated can tests](validation.md#persistence-of-a-pivots-pattern). In a version 1 scenario the four sprinkler presets have 0%.

Each can apply at least 8 mm a day. A pivot's \`flow\` does not follow its \`radius\`, so change the two together.

${figures({ surface }, ["efficiency", "uniformity"])}

${sources(SYSTEMS)}

## References

"Second-hand" means that the figure was checked against a transcription and not the printed table.

${table(
  ["Source", "Publication", "Checked against"],
  [
    [
      "The thesis",
      "*An Irrigation Efficiency Model for Optimum Irrigation Management* (Oregon, about 2005)",
      "A summary of it",
    ],
    [
      "FAO-56",
      "Allen, Pereira, Raes and Smith (1998), *Crop evapotranspiration*, FAO Irrigation and Drainage Paper 56",
      "Tables 11, 12, 17 and 22 in pyfao56; Eq. 70 is from memory",
    ],
    [
      "FAO-33",
      "Doorenbos and Kassam (1979), *Yield response to water*, FAO Irrigation and Drainage Paper 33",
      "Quotations in public source code",
    ],
    [
      "Gleason (2013)",
      "M.S. thesis on the Colorado Irrigation Scheduler, Colorado State University",
      "A summary of it",
    ],
    [
      "Azhar (2001)",
      "*Short Term Planning and Operation of Irrigation Systems*, PhD thesis, Victoria University of Technology",
      "A summary of it",
    ],
    [
      "Stegman et al. (1977)",
      "Stegman, Bauer, Zubriski and Bauder, North Dakota Research Report 66",
      "A summary of it",
    ],
    ["Gochis (1998)", "M.S. thesis on drip-irrigated hybrid poplar, Oregon State University", "A summary of it"],
    [
      "Rawls et al. (1982)",
      "Rawls, Brakensiek and Saxton, Estimation of soil water properties, *Transactions of the ASAE* 25(5)",
      "The Well Hydrograph Analysis Toolbox; porosity and water held, in other public source code",
    ],
    [
      "Clapp and Hornberger (1978)",
      "Empirical equations for some soil hydraulic properties, *Water Resources Research* 14(4)",
      "The tables of several land surface models",
    ],
  ],
)}
`;

test("the presets page shows today's presets", async () => {
  await expect(page).toMatchFileSnapshot("../../docs/presets.md");
});

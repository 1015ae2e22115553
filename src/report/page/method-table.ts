import type { REFERENCES } from "./references.js";

export interface Method {
  /** With `{path}` for the study's own values: see `filledIn`. */
  text: string;
  /** The text holds users' words, and no placeholders. */
  literal?: boolean;
  /** The text is repeated for each value of this setting. */
  each?: string;
  /** In its place, when every crop has mean coefficients. */
  ofMean?: string;
  /** Left out unless the study's crops have these coefficients, or both kinds. */
  coefficients?: "basal" | "both";
  cites?: (keyof typeof REFERENCES)[];
  /** The setting that turns the method on, then the values that do. With no values, its presence is enough. */
  when?: [path: string, ...values: string[]];
  /** Values of that setting which leave the method off. */
  off?: RegExp;
  /** A second condition, like `when`. */
  also?: Method["when"];
  /** Settings of which any turns the method off. */
  unless?: string[];
}

const SPRINKLERS: Method["when"] = ["system.type", "pivot", "wheel-line", "hand-line", "solid-set"];
const MACHINES: Method["when"] = [...SPRINKLERS, "drip"];
const SET_SYSTEMS: Method["when"] = ["system.type", "wheel-line", "hand-line", "solid-set"];
const RULED: Method["when"] = ["management.rule", "mad", "interval", "et"];
/** By `yield.basis`: the ratio of actual to maximum water use, and what its terms are. */
const DEFICITS = {
  transpiration: ["T/Tp", "T and Tp are actual and potential transpiration"],
  et: ["ETa/ETm", "ETm is potential transpiration plus the sector's own soil evaporation"],
};
const STAGE_KY =
  "the stages' ky are {yield.stage_ky.initial}, {yield.stage_ky.development}, {yield.stage_ky.mid} and {yield.stage_ky.late}";
const MOST_SOILS = 6;

function soil(index: number, lumped: boolean): Method {
  const spread = (key: string) => `{@${key}.mean|@${key}}${lumped ? "" : `[ (CV {@${key}.cv})][ (SD {@${key}.sd})]`}`;
  const text = `Soil ${index + 1}[, {@texture},] covers {@share} of the field, with a depth of ${spread("depth")}[, a field capacity of {@field_capacity}] and an AWHC of ${spread("awhc")}.`;
  return {
    when: ["field.lumped", String(lumped)],
    also: [`field.soils.${index}`],
    text: text.replaceAll("@", `field.soils.${index}.`),
  };
}

const ZERO = /^0(\.0*)? ?%?$/;

/** How each part of the model works, in the order a report tells it. A new model or rule adds its row here. */
export const METHODS: Method[] = [
  {
    text: "The field is sampled at {field.sectors} independent sectors, each with its own position and its own normally distributed soil depth and available water holding capacity (AWHC). One decision irrigates them all. Yield is computed per sector, and field figures are means weighted by area.",
    when: ["field.lumped", "false"],
    cites: ["IEM thesis"],
  },
  {
    when: ["field.sampling", "latin-hypercube"],
    also: ["field.lumped", "false"],
    text: "Sectors are drawn by Latin hypercube.",
    cites: ["McKay et al. 1979"],
  },
  {
    when: ["field.lumped", "true"],
    text: "A lumped field has one sector per soil, at its mean depth and available water holding capacity (AWHC), and is evenly watered.",
  },
  { when: ["replicates"], off: /^1$/, text: "Everything is repeated on {replicates} freshly sampled fields." },
  ...Array.from({ length: MOST_SOILS }, (_, index) => [soil(index, false), soil(index, true)]).flat(),
  { when: [`field.soils.${MOST_SOILS}`], text: "The other soils are listed under Inputs." },
  { text: "At planting, {field.initial_depletion} of the available water is depleted." },
  {
    each: "crop.preset",
    text: "The crop[ ({crop.preset})] is planted on {crop.planting}[, has growth stages of {crop.stages.initial}, {crop.stages.development}, {crop.stages.mid} and {crop.stages.late}][, has growth stages of {crop.degree_days.initial}, {crop.degree_days.development}, {crop.degree_days.mid} and {crop.degree_days.late} above {crop.degree_days.base}][, is harvested on {crop.harvest}] and roots to {crop.roots.maximum}[; its initial, mid-season and final Kcb are {crop.kcb.initial}, {crop.kcb.mid} and {crop.kcb.end}][; its initial, mid-season and final Kc are {crop.kc.initial}, {crop.kc.mid} and {crop.kc.end}].",
  },
  {
    text: "Transpiration follows the basal crop coefficient Kcb, with soil evaporation computed beside it, and is cut once root-zone depletion passes a threshold p.",
    ofMean:
      "Crop ET follows a mean coefficient, Kc, which takes in soil evaporation. It is cut once root-zone depletion passes a threshold p.",
    cites: ["Allen et al. 1998"],
  },
  {
    when: ["crop.kc"],
    coefficients: "both",
    text: "A mean coefficient, Kc, takes in soil evaporation and stands for all of ET.",
  },
  {
    when: ["crop.stress_group"],
    text: "The threshold follows the day's demand by the IEM thesis's table for crop group {crop.stress_group}.",
  },
  {
    when: ["crop.adjust_p", "false"],
    also: ["crop.p"],
    text: "The threshold is fixed at {crop.p} of the available water.",
  },
  {
    when: ["crop.degree_days.method", "clamped"],
    text: "The stages are sums of growing degree days, with each day's minimum and maximum temperature held between the base and the cutoff.",
    cites: ["McMaster and Wilhelm 1997"],
  },
  {
    when: ["crop.degree_days.method", "plain"],
    text: "Degree days are each day's mean temperature less the base, and never negative.",
  },
  { when: ["weather.reference", "pan"], text: "The coefficients are crop factors on pan evaporation." },
  {
    when: ["crop.cuts"],
    text: "The forage is cut and regrows on the dates and curves listed under Inputs, and its soil water and roots carry over.",
  },
  ...["kc", "kcb"].flatMap((key): Method[] => [
    {
      when: [`crop.${key}.polynomial`],
      text: "The coefficient is a polynomial in the crop's age, held level outside its valid span.",
    },
    { when: [`crop.${key}.agrimet`], text: "The coefficient follows a 21-point curve of AgriMet." },
  ]),
  {
    when: ["crop.curve"],
    text: "The coefficient follows a dated curve; if that is of canopy cover, through a density coefficient.",
    cites: ["Allen and Pereira 2009"],
  },
  {
    when: ["crop.adjust_p", "true"],
    also: ["crop.p"],
    text: "The threshold is {crop.p} of the available water at an ET of 5 mm/d, and falls as the day's demand rises.",
  },
  {
    when: ["crop.kc_max", "thesis"],
    also: ["field.soil_model", "three-layer"],
    coefficients: "basal",
    text: "The upper limit of the crop coefficient is corrected for wind and humidity on either reference.",
  },
  {
    when: ["crop.canopy_loss"],
    off: ZERO,
    text: "A day of full stress takes {crop.canopy_loss} of a sector's canopy for good, which lowers its later water use. This form is catchcan's own.",
  },
  {
    when: ["field.soil_model", "fao56"],
    text: "Each sector is the daily root-zone bucket of FAO-56, with the conventions of pyfao56. The surface starts dry, water above field capacity drains the same day, and irrigation never runs off. Rain runs off only from a soil with a curve number.",
    cites: ["Allen et al. 1998", "Thorp 2022"],
  },
  {
    when: ["field.newly_rooted", "field-capacity"],
    also: ["field.soil_model", "fao56"],
    text: "Soil below the first roots is at field capacity, whatever the initial depletion.",
  },
  {
    when: ["field.soil_model", "three-layer"],
    text: "Each sector has a surface layer, a root layer and a layer not yet rooted, integrated by fourth-order Runge-Kutta with a variable step (tolerance {solver.tolerance}). Roots deepen along a sine curve, and percolation rises exponentially with water content above field capacity.",
    cites: ["Borg and Grimes 1986", "Nielsen et al. 1973"],
  },
  {
    when: ["field.soil_model", "layered"],
    text: "Each sector is a daily balance on its soil's horizons (listed under Inputs), scaled to its own depth and AWHC. Roots deepen steadily and draw on the horizons by a fixed profile. Water fills them from the top, and what they cannot hold drains the same day. Rain that is not effective counts as runoff.",
    cites: ["Gleason 2013", "Azhar 2001"],
  },
  {
    when: ["field.layered.waterlogging"],
    off: /^0( ?d)?$/,
    also: ["field.soil_model", "layered"],
    text: "After a flood, or water that saturates the root zone, there are days with no ET. They count as stress, and lower yield.",
  },
  {
    when: ["field.carry_over", "true"],
    text: "Each year after the first starts with the water left by the last harvest and a bare fallow, so the years are not independent.",
  },
  {
    when: ["system.type", "surface"],
    text: "Surface irrigation covers the field at the start of its day. Of each pass, {system.efficiency} soaks in and the rest runs off as tail water.",
  },
  {
    when: ["system.type", "pivot"],
    text: "A center pivot (radius {system.radius}, flow {system.flow}) reaches each sector in turn, at a rate that rises and falls as a half ellipse. Its rotation limits of {system.rotation.min} and {system.rotation.max} bound the depth of a pass.",
  },
  {
    when: SET_SYSTEMS,
    each: "system.type",
    text: "Sprinklers ({system.type}) cover the field set by set, in {system.sets} sets at {system.rate}. The allowed set times bound the depth of a pass.",
  },
  {
    when: ["system.type", "drip"],
    text: "Drip waters the field at {system.rate}.",
  },
  {
    when: ["system.type", "ideal"],
    text: "The ideal system applies each depth evenly at the start of its day, with no spray loss, runoff or limit.",
  },
  {
    when: [...MACHINES, "surface"],
    also: ["field.lumped", "false"],
    each: "system.type",
    text: "Under the {system.type} system, each sector's share of a pass is random, with[ a Christiansen uniformity of {system.uniformity.uc}][ an emission uniformity of {system.uniformity.eu}][ a low-quarter uniformity of {system.uniformity.du}], and {system.uniformity.persistence} of its variance repeats from pass to pass.",
  },
  {
    when: ["system.uniformity.wind"],
    off: ZERO,
    also: ["field.lumped", "false"],
    text: "Uniformity changes with the day's wind.",
  },
  {
    when: ["system.wetted_fraction"],
    off: /^(1|100 ?%)$/,
    text: "Irrigation wets only part of the surface ({system.wetted_fraction}), which limits soil evaporation until it rains.",
  },
  {
    when: ["system.spray_loss.pressure"],
    also: MACHINES,
    text: "Spray loss follows a regression on reference ET, wind, pressure ({system.spray_loss.pressure}) and nozzle size ({system.spray_loss.nozzle}), some of whose coefficients are from memory and have not been confirmed in print.",
    cites: ["Keller and Bliesner 1990"],
  },
  {
    when: ["system.spray_loss.fraction"],
    off: ZERO,
    also: MACHINES,
    text: "A fixed {system.spray_loss.fraction} of each pass is lost as spray.",
  },
  {
    when: MACHINES,
    also: ["field.soil_model", "three-layer"],
    text: "Water that arrives faster than the soil takes it in (saturated conductivity {field.soils.0.ksat} in soil 1[, {field.soils.1.ksat} in soil 2][, {field.soils.2.ksat} in soil 3]), beyond the {field.redistribution.retention} that the surface retains, is divided among runoff ({field.redistribution.runoff}), macropores ({field.redistribution.macropores}) and ponds ({field.redistribution.ponds}).",
    cites: ["Philip 1957"],
  },
  {
    when: ["management.rule", "mad"],
    text: "A pass starts when the system is free and depletion[ in the driest {management.monitor.driest} of the field][ at the AWHC percentile {management.monitor.awhc_percentile}] reaches the management allowable depletion (MAD)[ of {management.mad}].",
  },
  {
    when: ["management.rule", "interval"],
    text: "Passes fall due every {management.interval}, and wait for the system.",
  },
  {
    when: ["management.rule", "calendar"],
    text: "Passes follow a list of dates and depths, each waiting for the system.",
  },
  {
    when: ["management.rule", "et"],
    text: "A checkbook owes[ {management.et_share} of] the unstressed crop ET, less rain and the net depth of each pass. Passes pay it off, at a fixed depth or interval.",
  },
  { when: ["management.rule", "none"], text: "A rainfed strategy gets no irrigation." },
  { when: ["management.depth"], also: RULED, text: "A pass applies {management.depth} gross." },
  { when: ["management.rotation"], also: RULED, text: "A pass takes a rotation of {management.rotation}." },
  { when: ["management.set_time"], also: RULED, text: "A pass takes sets of {management.set_time}." },
  {
    when: ["management.rule", "mad", "interval"],
    unless: ["management.depth", "management.rotation", "management.set_time"],
    text: "A pass with no fixed depth refills the root zone to {management.target} of its available water, at an assumed efficiency of {management.efficiency}.",
  },
  {
    when: ["management.stages"],
    text: "Some growth stages have their own MAD, target or depth, as listed under Inputs.",
  },
  { when: ["management.cycles"], also: ["crop.cuts"], text: "Each cycle of the forage has its own MAD." },
  { when: ["management.scale"], off: /^(1|100 ?%)$/, text: "Every depth is scaled to {management.scale}." },
  { when: ["management.start"], text: "Irrigation starts on {management.start}." },
  { when: ["management.stop"], text: "No pass starts after {management.stop}." },
  { when: ["management.minimum_interval"], text: "Passes are at least {management.minimum_interval} apart." },
  { when: ["management.blocked"], text: "No pass starts on a blocked day." },
  {
    when: ["management.decide_at", "evening"],
    text: "The rule is tested at the end of each day. A pass has that day's date, and begins at midnight.",
  },
  {
    when: ["management.allocation"],
    text: "A seasonal allocation of {management.allocation} cuts a pass to what is left, or drops it if the system cannot apply so little.",
  },
  ...Object.entries(DEFICITS).flatMap(([basis, [ratio, meaning]]): Method[] => [
    {
      when: ["yield.model", "fao33"],
      also: ["yield.basis", basis],
      text: `Relative yield is 1 − ky (1 − ${ratio}), where ky is {yield.ky} and ${meaning}.`,
      ofMean: "Relative yield is 1 − ky (1 − ETa/ETm), where ky is {yield.ky} and ETm is the ET of an unstressed crop.",
      cites: ["Doorenbos and Kassam 1979"],
    },
    {
      when: ["yield.model", "stages"],
      also: ["yield.basis", basis],
      each: "crop.preset",
      text: `Relative yield is the product, over the four growth stages, of 1 − ky (1 − ${ratio}), where ${STAGE_KY} and ${meaning}.`,
      ofMean: `Relative yield is the product, over the four growth stages, of 1 − ky (1 − ETa/ETm), where ${STAGE_KY}.`,
      cites: ["Doorenbos and Kassam 1979", "Rao et al. 1988"],
    },
  ]),
  {
    when: ["yield.model", "transpiration"],
    text: "Relative yield is transpiration over potential transpiration.",
    ofMean: "Relative yield is ET over potential ET.",
    cites: ["Hanks 1974"],
  },
  {
    when: ["yield.model", "water-productivity"],
    text: "Biomass is a water productivity of {yield.water_productivity} times the sum of each day's transpiration over reference ET, and yield is {yield.harvest_index} of it.",
    ofMean:
      "Biomass is a water productivity of {yield.water_productivity} times the sum of each day's ET over reference ET, and yield is {yield.harvest_index} of it.",
    cites: ["Steduto et al. 2009"],
  },
  {
    when: ["yield.maximum"],
    also: ["yield.model", "fao33", "stages", "transpiration"],
    text: "Maximum yield is {yield.maximum}.",
  },
  {
    when: ["yield.excess"],
    text: "The scenario's excess-water curve lowers yield where too much soaks in.",
  },
];

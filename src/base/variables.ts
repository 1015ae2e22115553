/** The one table of output variables. It drives Arrow metadata, labels in reports and docs/columns.md, and types stored CSV. */

/** A swept setting, as a column of results. */
export interface AxisColumn {
  /** The setting's dotted path. */
  path: string;
  /** The path and the stored unit, such as `management.depth_mm`. */
  column: string;
  label: string;
  unit: string;
  /** Its values are drawn, and form no grid with the other sampled settings. */
  sampled?: true;
}

export interface Variable {
  label: string;
  /** As stored: a metric unit, "fraction" (0-1, shown as a percentage), or "" for counts, ratios and text. */
  unit: string;
  meaning: string;
  /** Its cells are text, even where they look like numbers. */
  text?: true;
}

export const variable = (label: string, unit: string, meaning: string) => ({ label, unit, meaning });
export const textVariable = (label: string, meaning: string) => ({ label, unit: "", meaning, text: true as const });

const DECLARED = new Map<string, Variable>();

/** Adds to the table. A study declares its own columns this way, beside the type of its result. */
export function declareVariables<Some extends Record<string, Variable>>(variables: Some): Some {
  for (const [name, declared] of Object.entries(variables)) {
    if (DECLARED.has(name)) throw new Error(`Two output variables are named ${name}`);
    DECLARED.set(name, declared);
  }
  return variables;
}

/** Those that several studies have. */
export const VARIABLES = declareVariables({
  strategy: variable("Strategy", "", "Number of the strategy, from 0"),
  year: variable("Year", "", "Planting year; generated seasons count from 1"),
  replicate: variable("Replicate", "", "Number of the sampled field, from 0"),
  case: textVariable("Case", "Name of the case, when the scenario has cases"),
  field: textVariable("Field", "Name of the field"),
  area_ha: variable("Area", "ha", "The field's area"),
  goal: textVariable(
    "Goal",
    "What a field's strategy is best for: yield, land_limited, water_limited or certainty_equivalent",
  ),

  irrigations: variable("Passes", "", "Passes started"),
  applied_mm: variable("Applied water", "mm", "Gross irrigation delivered, spray loss included, rain not"),
  rain_mm: variable("Rain", "mm", "Rain"),
  spray_loss_mm: variable("Spray loss", "mm", "Irrigation lost to evaporation and drift before it lands"),
  runoff_mm: variable("Runoff", "mm", "Irrigation and rain that leave the field over its surface"),
  deep_percolation_mm: variable("Deep percolation", "mm", "Drainage out of the bottom of the profile"),
  evaporation_mm: variable("Soil evaporation", "mm", "Evaporation from the soil surface"),
  transpiration_mm: variable("Transpiration", "mm", "Transpiration; with mean crop coefficients, all of ET"),
  potential_transpiration_mm: variable("Potential transpiration", "mm", "Transpiration of a crop never short of water"),
  et_mm: variable("ET", "mm", "Soil evaporation plus transpiration"),
  et_sd_mm: variable("SD of ET", "mm", "Standard deviation of season ET across the field"),
  storage_change_mm: variable("Storage change", "mm", "Gain of water in the profile and in ponds"),
  balance_error_mm: variable("Balance error", "mm", "Water in, less water out, less storage change"),
  relative_yield: variable("Relative yield", "fraction", "Yield over maximum yield"),
  relative_yield_sd: variable("SD of yield", "fraction", "Standard deviation of relative yield across the field"),
  application_efficiency: variable(
    "Application efficiency",
    "fraction",
    "Share of applied water not lost to spray, runoff or deep percolation; the last two are split between irrigation and rain by their totals. Empty with no irrigation",
  ),
  adequacy: variable("Adequacy", "fraction", "Share of the field that transpired at least 95% of its potential"),
  stress_days: variable("Stress days", "d", "Days on which the field transpired under 95% of its potential"),
  stage_deficit: variable(
    "Worst stage's deficit",
    "fraction",
    "1 − T/Tp over the development stage or over mid-season, whichever is greater",
  ),
  applied_m3: variable("Applied volume", "m3", "Applied water over the field's area, when that is known"),
  yield_t_ha: variable(
    "Yield",
    "t/ha",
    "Relative yield times yield.maximum, when that is set, or times the water-productivity model's own maximum",
  ),
  season_days: variable("Season length", "d", "Days simulated, when stages go by degree days"),
  immature: variable(
    "Never matured",
    "fraction",
    "1 if the season ended short of the degree days that the stages need, else 0",
  ),
  lumped_irrigations: variable("Passes, lumped field", "", "Passes of the same strategy on the lumped field"),
  lumped_applied_mm: variable(
    "Applied water, lumped field",
    "mm",
    "Applied water of the same strategy on the lumped field",
  ),
  lumped_relative_yield: variable(
    "Relative yield, lumped field",
    "fraction",
    "Yield of the same strategy on the lumped field",
  ),
  fallow_rain_mm: variable("Rain, fallow", "mm", "With carry-over, rain in the fallow before the season"),
  fallow_runoff_mm: variable("Runoff, fallow", "mm", "With carry-over, runoff in the fallow before the season"),
  fallow_deep_percolation_mm: variable(
    "Deep percolation, fallow",
    "mm",
    "With carry-over, deep percolation in the fallow before the season",
  ),
  fallow_evaporation_mm: variable(
    "Soil evaporation, fallow",
    "mm",
    "With carry-over, evaporation in the fallow before the season",
  ),
  fallow_storage_change_mm: variable(
    "Storage change, fallow",
    "mm",
    "With carry-over, gain of water in the fallow before the season",
  ),

  seasons: variable("Seasons", "", "Rows of results behind the means: years times replicates"),
  applied_low_mm: variable(
    "Applied water, lower limit",
    "mm",
    "95% confidence limit of the mean, from replicates; empty with one",
  ),
  applied_high_mm: variable(
    "Applied water, upper limit",
    "mm",
    "95% confidence limit of the mean, from replicates; empty with one",
  ),
  relative_yield_low: variable(
    "Relative yield, lower limit",
    "fraction",
    "95% confidence limit of a mean, from replicates, or of a fitted curve, from years and replicates; empty with one",
  ),
  relative_yield_high: variable(
    "Relative yield, upper limit",
    "fraction",
    "95% confidence limit of a mean, from replicates, or of a fitted curve, from years and replicates; empty with one",
  ),
  relative_yield_year_sd: variable(
    "SD of yield between years",
    "fraction",
    "Standard deviation of the yearly means; empty with one year",
  ),
  upper_edge: variable(
    "On the upper edge",
    "",
    "1 if no other strategy of its group yields more with no more water, or as much with less; else 0",
  ),
  lumped_upper_edge: variable("On the lumped upper edge", "", "The same for the lumped field"),

  beyond_deficit_limit: variable(
    "Deficit over 50%",
    "",
    "1 if the deficit of transpiration passes 50% over the season or in stage_deficit, where yield is [not credible](production.md#where-the-model-stops); else 0",
  ),
  date: textVariable("Date", "ISO date"),
  day: variable("Day", "d", "Days since planting"),
  et_method: textVariable(
    "ET method",
    "Where weather.et_method lists several, the one that gave the day's reference ET",
  ),
  reference_et_mm: variable("Reference ET", "mm", "Reference ET of the scenario's reference crop"),
  kcb: variable("Kcb", "", "Basal crop coefficient; with mean coefficients, the whole Kc"),
  root_depth_mm: variable("Root depth", "mm", "The crop's root depth, before a shallow sector cuts it"),
  available_water_mm: variable("Available water", "mm", "Total available water (TAW) of the root zone"),
  depletion_mm: variable("Depletion", "mm", "Root-zone water below field capacity at the end of the day"),
  depletion: variable("Depletion", "fraction", "Root-zone depletion as a share of TAW at the end of the day"),
  depletion_min: variable("Depletion, wettest sector", "fraction", "Least depletion in the field"),
  depletion_p10: variable("Depletion, 10th percentile", "fraction", "Depletion that 10% of the field is under"),
  depletion_p90: variable("Depletion, 90th percentile", "fraction", "Depletion that 90% of the field is under"),
  depletion_max: variable("Depletion, driest sector", "fraction", "Greatest depletion in the field"),
  monitored_depletion: variable(
    "Monitored depletion",
    "fraction",
    "What the monitor read at the day's decision, counting water on its way",
  ),
  mad: variable("MAD", "fraction", "Management allowable depletion; empty when no such threshold is in force"),
  stress_threshold: variable("Stress threshold", "fraction", "Depletion p at which stress begins"),
  ks: variable("Ks", "", "Water stress coefficient over the day: transpiration over its potential"),
  ks_p10: variable("Ks, 10th percentile", "", "Ks that 10% of the field is under"),
  ks_p90: variable("Ks, 90th percentile", "", "Ks that 90% of the field is under"),

  sector: variable("Sector", "", "Number of the sector, from 0, in the order a pass reaches them"),
  soil: variable("Soil", "", "Index in field.soils, from 0"),
  weight: variable("Share of the field", "fraction", "Share of the field's area that the sector stands for"),
  soil_depth_mm: variable("Soil depth", "mm", "Sampled soil depth"),
  profile_depth_mm: variable("Profile depth", "mm", "The lesser of soil depth and maximum root depth"),
  awhc: variable("AWHC", "", "Available water holding capacity, by volume"),
  position: variable("Position", "fraction", "How far through a pass the sector lies"),
  received_mm: variable("Irrigation received", "mm", "Irrigation that landed on the sector"),
  infiltrated_mm: variable("Water infiltrated", "mm", "Irrigation, rain and pond water that entered the soil"),

  pass: variable("Pass", "", "Number of the pass in its season, from 0"),
  start_h: variable("Start", "h", "Hours after midnight at which the pass began"),
  duration_h: variable("Duration", "h", "Time to cover the field"),
  requested_mm: variable("Depth asked for", "mm", "Gross depth that the rule asked for"),
  depth_mm: variable("Depth", "mm", "Gross depth of the pass, within the limits"),
  wetted_fraction: variable("Wetted fraction", "fraction", "Share of the surface wetted, if not the system's own"),
  limit: textVariable(
    "Limit",
    "What changed the depth asked for: none, shortest rotation, longest rotation, shortest set, longest set, nearest set or allocation",
  ),
});

/** Stored as integers, where a format has them. */
export const isCount = (name: string): boolean => ["strategy", "year", "replicate"].includes(name);

export function describeColumn(name: string, axes: readonly AxisColumn[] = []): Variable {
  const axis = axes.find(({ column }) => column === name);
  if (axis) return variable(axis.label, axis.unit, `The swept setting ${axis.path}`);
  const declared = DECLARED.get(name);
  if (!declared) throw new Error(`No output variable is named ${name}`);
  return variable(declared.label, declared.unit, declared.meaning);
}

export const isText = (name: string): boolean => DECLARED.get(name)?.text === true;

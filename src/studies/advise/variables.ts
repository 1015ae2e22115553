import { declareVariables, textVariable, variable } from "../../base/variables.js";

export const ADVISE_VARIABLES = declareVariables({
  schedule: textVariable("Schedule", "What is followed: log, rule or plan"),
  net_mm: variable("Net", "mm", "Gross depth times management.efficiency"),
  gross_mm: variable("Gross", "mm", "Depth to apply, after any expected rain and within the limits"),
  deficit_mm: variable("Deficit", "mm", "Water below field capacity in the monitored soil, at the day's decision"),
  expected_rain_mm: variable("Expected rain", "mm", "Rain taken off the net depth"),
  volume_m3: variable("Volume", "m3", "Gross depth over the field's area, when that is known"),
  order_by: textVariable("Order by", "The date less advise.lead_time"),
  rotation_h: variable("Rotation", "h", "A pivot's time for a turn"),
  speed: variable("Speed", "fraction", "A pivot's share of its top speed"),
  set_time_h: variable("Set time", "h", "How long each set runs"),
  held_by: textVariable("Held by", "Why no pass can start on the day, if none can"),
  stressed: variable("Stressed", "fraction", "Share of the field depleted past the stress threshold, at the decision"),
  next_irrigation: textVariable("Next irrigation", "The date with that year's weather; empty if past the horizon"),
  simulated_mm: variable("Simulated", "mm", "Depletion of the rooted soil that was read, before the correction"),
  measured_mm: variable("Measured", "mm", "Depletion of the same soil by the readings"),
});

# A wheat pivot in mid-season. The weather ends on 19 June 2025, so ask for the day after.
# Run it with `catchcan advise FILE --today 2025-06-20`.
# Nothing here was measured: the weather is generated, and the log and the readings were made by simulation.
version: 2
name: North pivot, spring wheat

weather: { file: advise/weather.csv } # to yesterday; its earlier years give the likely range of the date

crop: { preset: spring-wheat, planting: 04-15 }

field:
  initial_depletion: 20%
  soils: [{ texture: silt-loam, depth: { mean: 120 cm, cv: 20% } }]

system: { type: pivot, radius: 400 m, flow: 80 L/s, uniformity: { uc: 0.85 } }

management: # the rule that the advice follows
  mad: 55%
  depth: 30 mm # leave it out to refill the soil
  blocked: [sunday]

advise:
  irrigations: advise/irrigations.csv # date and gross depth
  rain: [{ date: 2025-06-03, depth: 4 mm }] # your own gauge, in place of the station on these dates
  readings: advise/readings.csv
  probe: { awhc_percentile: 50% } # the probe stands in middling soil
  forecast: advise/forecast.csv # days past its end take the mean ET of the last 14
  lead_time: 2 d # water is ordered this far ahead

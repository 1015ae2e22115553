# The USDA-ARS deficit-irrigation trial at Greeley, Colorado, 2012, set for treatment 1 (full irrigation).
# Three values are fitted, by `catchcan calibrate` on this file. docs/trials.md has the method and the errors.
# For another year, set weather.file, weather.years, crop.planting, field.initial_depletion and management.events.
version: 2
name: Maize under deficit drip irrigation, Greeley

weather:
  file: ../../../shared/data/maize-trial-2012/weather.csv
  years: 2012
  reference: alfalfa

crop:
  planting: 04-30
  # A fixed last day, well after the last irrigation and before the weather ends. Left to the degree days, a warm
  # season could end before its last irrigation, and a cool one outrun its weather file.
  harvest: 10-11
  # Rounded from treatment 1's canopy: 12% cover, 80% cover, the start of senescence, and maturity on 3 October.
  degree_days: { base: 10 C, cutoff: 30 C, initial: 250 Cd, development: 450 Cd, mid: 500 Cd, late: 340 Cd }
  kcb:
    initial: 0.15 # FAO-56, as are the final value (dry grain) and the height
    mid: 1.004 # fitted
    end: 0.15
  height: 2 m
  roots: { initial: 20 cm, maximum: 105 cm } # the depth of the trial's own water balance
  p: 50% # FAO-56's general value

field:
  soil_model: fao56
  lumped: true
  initial_depletion: 36% # 40 mm of the 110 mm available; the trial reports 30 to 50 mm
  soils:
    # Field capacity is the trial's mean to 105 cm. Half of it is taken as available, and a quarter as residual.
    - { field_capacity: 0.21, awhc: 0.105, residual: 0.0525, rew: 8 mm }

system: { type: drip }

management:
  events: ../../../shared/data/maize-trial-2012/irrigation.csv
  treatment: "1"

yield:
  model: fao33
  ky: 0.9349 # fitted, on the deficit of transpiration
  maximum: 16.11 t/ha # fitted; grain at 15.5% moisture

calibrate:
  over:
    crop.kcb.mid: { from: 0.8, to: 1.09 }
    yield.ky: { from: 0.7, to: 1.6 }
    yield.maximum: { from: 13 t/ha, to: 19 t/ha }
  observations:
    - { file: ../../../shared/data/maize-trial-2012/measured_depletion.csv, variable: depletion, time: morning }
    - { file: ../../../shared/data/maize-trial-2012/yield.csv, variable: yield }
    # The station's ET is itself a water-balance estimate, so it is scored but not fitted.
    - { file: ../../../shared/data/maize-trial-2012/yield.csv, variable: et, weight: 0 }
  evaluations: 400
  folds: 12 # one for each treatment

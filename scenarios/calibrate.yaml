# Fit a crop to a trial of four irrigation treatments. Run it with `catchcan calibrate FILE`; see docs/calibrate.md.
# Nothing here was measured. The tables were simulated with a mid-season Kcb of 1.0, a ky of 0.95 and a maximum
# of 8 t/ha, and then given noise.
version: 2
name: A simulated deficit trial of spring wheat

weather: { file: calibrate/weather.csv, reference: alfalfa }

crop: { preset: spring-wheat, planting: 04-15 }

field:
  soil_model: fao56
  lumped: true # small plots: one sector stands for each
  initial_depletion: 20%
  soils: [{ texture: silt-loam, depth: 150 cm }]

system: { type: ideal } # each depth goes on evenly, with no loss

management: { interval: 7 d, depth: 40 mm } # for your own dates and depths, give a table as `events`

yield: { maximum: 7 t/ha }

cases: # the treatments, by the names that the tables use
  - { name: full, set: { management.depth: 40 mm } }
  - { name: mild, set: { management.depth: 28 mm } }
  - { name: moderate, set: { management.depth: 20 mm } }
  - { name: severe, set: { management.depth: 10 mm } }

calibrate:
  over: # the settings to fit, with their bounds
    crop.kcb.mid: { from: 0.7, to: 1.2 }
    yield.ky: { from: 0.5, to: 1.6 }
    yield.maximum: { from: 5 t/ha, to: 10 t/ha }
  observations:
    - { file: calibrate/depletion.csv, variable: depletion }
    - { file: calibrate/harvest.csv, variable: yield }

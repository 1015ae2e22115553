# The 2018 cotton experiment at Maricopa, Arizona, before calibration, set for one of its 64 plots.
# The crop and soil are those of pyfao56's 2018 case (Thorp 2022). trials.test.js also tries a soil for each plot.
# docs/trials.md has the method and the errors.
version: 2
name: Cotton plots, Maricopa

weather:
  file: ../../../shared/data/fao56/maricopa-cotton-2018-auto-mad/weather.csv
  reference: grass
  wind_height: 3 m

crop:
  planting: 2018-04-18
  harvest: 2018-10-30
  stages: { initial: 35 d, development: 50 d, mid: 46 d, late: 39 d }
  kcb: { initial: 0.15, mid: 1.225, end: 0.5 }
  initial_height: 0.05 m
  height: 1.2 m
  roots: { initial: 20 cm, maximum: 140 cm }
  p: 65%
  adjust_p: true

field:
  soil_model: fao56
  lumped: true
  initial_depletion: 50%
  surface_layer: 6 cm
  soils:
    # The texture gives the three-layer model its hydraulic properties.
    - { texture: sandy-loam, field_capacity: 0.205, awhc: 0.107, residual: 0.049, rew: 4 mm }

system: { type: ideal }

management:
  events: ../../../shared/data/fao56/maricopa-cotton-2018-plots/irrigation.csv
  treatment: p01-1

calibrate:
  over:
    crop.kcb.mid: { from: 0.9, to: 1.4 }
    crop.stages.development: { from: 25 d, to: 70 d }
    crop.p: { from: 20%, to: 80% }
    field.initial_depletion: { from: 0%, to: 80% }
    field.soils.0.field_capacity: { from: 0.18, to: 0.3 }
  observations:
    - file: ../../../shared/data/fao56/maricopa-cotton-2018-plots/measured_soil_water.csv
      variable: moisture
      depth: 140 cm
      time: morning
  evaluations: 500
  folds: 0 # the test holds out half of the plots

# Finding 9. The first three scales bring the calendar to the published 654, 441 and 324 mm.
# The last three are those depths times 745/576, our full ET over the published one in finding 3.
# The 20 sectors are the most that the thesis advises for two soils, drawn at random.
#   npx catchcan sweep test/validation/findings/seeds.yaml --out seeds
version: 2
name: Ten seeds at three depths of water
weather:
  file: ../../../../shared/data/weather/crane-oregon-1987-2024.csv
  reference: alfalfa
  wind_height: 10 m
  years: 2004
crop:
  planting: 04-15
  stages: { initial: 20 d, development: 40 d, mid: 40 d, late: 25 d }
  kcb: { initial: 0.15, mid: 1.0, end: 0.2 }
  height: 1 m
  roots: { initial: 4 cm, maximum: 110 cm }
  stress_group: 3
yield: { ky: 1.15 }
field:
  sectors: 20
  initial_depletion: 20%
  soils:
    - share: 50% # soil A
      depth: { mean: 152 cm, sd: 30.4 cm }
      awhc: { mean: 0.19, sd: 0.038 }
      field_capacity: 0.28
      saturation: 0.45
      residual: 0.04
      rew: 9 mm
      ksat: 300 mm/d
      air_entry: 300 mm
      pore_index: 5.3
      drainage: { time: 2.25 d, depth: 100 cm }
    - share: 50% # soil B
      depth: { mean: 66 cm, sd: 13.2 cm }
      awhc: { mean: 0.14, sd: 0.028 }
      field_capacity: 0.20
      saturation: 0.45
      residual: 0.04
      rew: 9 mm
      ksat: 300 mm/d
      air_entry: 300 mm
      pore_index: 5.3
      drainage: { time: 2.25 d, depth: 100 cm }
  redistribution: { retention: 5 mm, runoff: 30%, macropores: 30%, ponds: 40% }
system: { type: pivot, uniformity: { uc: 0.85, persistence: 0% } }
management: { events: wheat-calendar.csv }
sweep:
  management.scale: [67.63%, 45.60%, 33.51%, 87.48%, 58.99%, 43.34%]
  seed: { from: 1, to: 10, step: 1 }
cases:
  - { name: Plain, set: { field.sampling: random } }
  - { name: Latin hypercube, set: {} }
  # As in the thesis, soil evaporation then counts toward yield.
  - { name: "Plain, yield by ET", set: { field.sampling: random, yield.basis: et } }

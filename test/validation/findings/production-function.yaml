# Findings 1 and 2. Each strategy is one point of water against yield; the lumped_ columns repeat it on one mean sector.
#   npx catchcan sweep test/validation/findings/production-function.yaml --out production-function
version: 2
name: The production function, by sectors and by one mean sector
weather:
  file: ../../../../shared/data/weather/crane-oregon-1987-2024.csv
  reference: alfalfa
  wind_height: 10 m
  years: { from: 2003, to: 2005 }
crop:
  planting: 04-15
  stages: { initial: 20 d, development: 40 d, mid: 40 d, late: 25 d }
  kcb: { initial: 0.15, mid: 1.0, end: 0.2 }
  height: 1 m
  roots: { initial: 4 cm, maximum: 110 cm }
  stress_group: 3
yield: { ky: 1.15 }
field:
  sectors: 100
  initial_depletion: 20%
  soils:
    - share: 100% # soil A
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
  redistribution: { retention: 5 mm, runoff: 30%, macropores: 30%, ponds: 40% }
system: { type: pivot, uniformity: { uc: 0.85, persistence: 0% } }
management: { mad: 50%, depth: 25 mm }
sweep:
  management.mad: { from: 10%, to: 90%, step: 5% }
  management.depth: { from: 10 mm, to: 50 mm, step: 5 mm }
  management.monitor.driest: [25%, 100%]
cases:
  - { name: As given, set: {} }
  - { name: Persistent pattern, set: { system.uniformity.persistence: 100% } }
  # An illustration, not the thesis's curve: 2% of yield for each 10% of water beyond ET.
  - { name: Excess-water penalty, set: { yield.excess: [[1, 1], [2, 0.8]] } }

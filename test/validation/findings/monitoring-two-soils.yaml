# Finding 5, second part. Read transpiration_mm over potential_transpiration_mm.
#   npx catchcan sweep test/validation/findings/monitoring-two-soils.yaml --out monitoring-two-soils
version: 2
name: The driest quarter or the field mean, on two soils
weather:
  file: ../../../../shared/data/weather/crane-oregon-1987-2024.csv
  reference: alfalfa
  wind_height: 10 m
  years: { from: 2002, to: 2006 }
crop:
  planting: 04-15
  stages: { initial: 20 d, development: 40 d, mid: 40 d, late: 25 d }
  kcb: { initial: 0.15, mid: 1.0, end: 0.2 }
  height: 1 m
  roots: { initial: 4 cm, maximum: 91 cm }
  stress_group: 3
yield: { ky: 1.15 }
field:
  sectors: 400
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
      depth: { mean: 60 cm, sd: 12 cm }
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
management: { mad: 50%, depth: 25 mm }
sweep:
  management.monitor.driest: [25%, 100%]
cases:
  - { name: As given, set: {} }
  - { name: Persistent pattern, set: { system.uniformity.persistence: 100% } }
  - { name: MAD 40%, set: { management.mad: 40% } }

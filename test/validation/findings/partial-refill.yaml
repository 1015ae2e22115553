# Finding 8. For the sectors that percolate, use run with --strategy N and read sectors.csv.
#   npx catchcan sweep test/validation/findings/partial-refill.yaml --out partial-refill
version: 2
name: Frequent full refills against rarer partial ones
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
  roots: { initial: 4 cm, maximum: 110 cm }
  stress_group: 3
yield: { ky: 1.15 }
field:
  sectors: 400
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
management: { mad: 25%, target: 100%, efficiency: 80%, monitor: { driest: 100% } }
cases:
  - { name: Full, set: {} }
  - { name: Partial, set: { management.mad: 50%, management.target: 70% } }
sweep:
  # 100 mm of retention stops all redistribution.
  field.redistribution.retention: [5 mm, 100 mm]
  system.flow: [60 L/s, 120 L/s]

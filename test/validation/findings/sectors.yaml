# Finding 10, and docs/sectors.md. Each replicate is another sample of the same two-soil field.
#   npx catchcan sweep test/validation/findings/sectors.yaml --out sectors
version: 2
name: Error of a field mean against the number of sectors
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
  roots: { initial: 4 cm, maximum: 91 cm }
  stress_group: 3
yield: { ky: 1.15 }
field:
  sectors: 100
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
management: { mad: 50%, depth: 25 mm, monitor: { driest: 25% } }
replicates: 100
sweep:
  field.sampling: [latin-hypercube, random]
  field.sectors: [2, 6, 10, 20, 50, 100, 200]
cases:
  - { name: Driest quarter, set: {} }
  # With no feedback from the sample, only the sampling of the mean is left.
  - { name: Calendar, set: { management: { events: wheat-calendar.csv, scale: 80% } } }

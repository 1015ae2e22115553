# Finding 4. The same dates at 50 to 100% of full depth; read et_mm and et_sd_mm.
# Full depth is ours: every 5 days, the ET of those days divided by 80%.
#   npx catchcan sweep test/validation/findings/et-spread-corn.yaml --out et-spread-corn
version: 2
name: Spread of ET as water is cut, on one soil
weather:
  file: ../../../../shared/data/weather/crane-oregon-1987-2024.csv
  reference: alfalfa
  wind_height: 10 m
  years: 2004
crop: { preset: corn, roots: { initial: 4 cm, maximum: 91 cm }, stress_group: 4 }
field:
  sectors: 1000
  initial_depletion: 20%
  soils:
    - share: 100% # soil A, shallower and more variable
      depth: { mean: 105 cm, sd: 26.25 cm }
      awhc: { mean: 0.19, sd: 0.0475 }
      field_capacity: 0.28
      saturation: 0.45
      residual: 0.04
      rew: 9 mm
      ksat: 300 mm/d
      air_entry: 300 mm
      pore_index: 5.3
      drainage: { time: 2.25 d, depth: 100 cm }
  redistribution: { retention: 5 mm, runoff: 30%, macropores: 30%, ponds: 40% }
system: { type: pivot, uniformity: { uc: 0.80, persistence: 0% } }
management: { events: corn-calendar.csv }
sweep:
  management.scale: { from: 50%, to: 100%, step: 10% }
cases:
  - { name: As given, set: {} }
  - { name: Persistent pattern, set: { system.uniformity.persistence: 100% } }
  - { name: No redistribution, set: { field.redistribution: { retention: 100 mm } } }

# The default study: when, and how much, to irrigate spring wheat under a center pivot.
# 612 strategies x 10 generated seasons x 100 sectors.
version: 2
name: Spring wheat under a center pivot, eastern Oregon

weather:
  climate: eastern-oregon # statistics of a dry, high basin; the seasons are generated from them
  seasons: 10

crop: { preset: spring-wheat, planting: 04-15 }

yield: { maximum: 7 t/ha } # with no stress; it turns shares of yield into tonnes

field:
  sectors: 100
  initial_depletion: 20%
  soils: # a deep soil, and a shallow one that runs dry first
    - { texture: silt-loam, share: 70%, depth: { mean: 150 cm, cv: 20% } }
    - { texture: sandy-loam, share: 30%, depth: { mean: 70 cm, cv: 20% } }

system:
  type: pivot
  radius: 400 m
  flow: 60 L/s
  uniformity:
    uc: 0.85
    persistence: 75% # most of the unevenness is in the nozzles, and so comes back with each pass

management: # `catchcan run` follows this one strategy
  rule: mad
  mad: 50%
  depth: 25 mm
  monitor: { driest: 25% }

sweep: # `catchcan sweep` runs every combination of these
  management.mad: { from: 10%, to: 90%, step: 5% }
  management.depth: { from: 10 mm, to: 50 mm, step: 5 mm }
  management.monitor.driest: [10%, 25%, 50%, 100%]

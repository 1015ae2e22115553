# A short water year, in US units: how should a wheel line spend a fixed allocation on spring wheat?
# Waiting longer saves water for grain fill, but the line takes days to cross the field.
version: 2
name: Spring wheat under a wheel line, on an allocation

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: spring-wheat, planting: 04-15 }

field:
  area: 20 acre # adds volumes to the results
  initial_depletion: 20%
  soils:
    - { texture: loam, share: 60%, depth: { mean: 60 in, sd: 10 in } }
    - { texture: sandy-loam, share: 40%, depth: { mean: 28 in, sd: 6 in } } # a shallow bench

system:
  type: wheel-line # its preset lowers uniformity as the wind rises
  rate: 0.25 in/h
  sets: 11
  move_time: 30 min
  set_times: [7.5 h, 11.5 h, 23.5 h] # three moves a day, two, or one
  spray_loss: { pressure: 50 psi, nozzle: 0.172 in }

management:
  rule: mad
  mad: 50%
  set_time: 11.5 h # in place of a depth
  allocation: 18 in # gross, for the season; the last pass is shortened or dropped to fit

yield: { maximum: 6000 lb/acre } # 100 bushels of 60 lb

sweep:
  management.allocation: { from: 12 in, to: 30 in, step: 6 in }
  management.mad: { from: 30%, to: 80%, step: 10% }
  management.set_time: [7.5 h, 11.5 h, 23.5 h]

output: { units: us } # for the report and the summary; the data files stay metric

# Which matters most to yield and water use: the soil, the machine or the schedule?
# Run it with `catchcan sensitivity FILE`.
version: 2
name: What drives a potato crop under a pivot

weather: { climate: eastern-oregon, seasons: 2 } # each output is a mean over these

crop: { preset: potato, planting: 05-01 }

field:
  sectors: 20
  initial_depletion: 10%
  soils:
    - { texture: sandy-loam, depth: { mean: 100 cm, cv: 20% } }

system: { type: pivot }

management: { rule: mad, mad: 35%, depth: 20 mm }

sensitivity:
  method: sobol # or morris, with about 30 samples, to screen many settings cheaply
  samples: 256 # runs 256 x (5 settings + 2) combinations; four times as many halves the intervals
  outputs: [relative_yield, applied_mm, deep_percolation_mm] # any numeric columns of results
  over: # the answer holds for these bounds only, so make them what is plausible on your field
    management.mad: { from: 25%, to: 65% }
    management.depth: { from: 15 mm, to: 30 mm }
    system.uniformity.uc: { from: 0.7, to: 0.95 }
    crop.roots.maximum: { from: 40 cm, to: 70 cm }
    field.initial_depletion: { from: 0%, to: 40% }

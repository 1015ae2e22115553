# Five settings at once, in 300 strategies. A grid of ten values each would take 100,000. See docs/many-fields.md.
version: 2
name: A space-filling sample of corn strategies
seed: 1 # also picks the points

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: corn, planting: 05-01 }

field:
  sectors: 40
  soils:
    - { texture: silt-loam, depth: { mean: 120 cm, cv: 20% } }

system: { type: pivot }

management: { rule: mad }

sample: # crossed with any sweep, cases and fields
  points: 300 # a Latin hypercube: each setting's range is cut into 300 strata, with one point in each
  over: # numbers or dates
    management.mad: { from: 20%, to: 80% }
    management.depth: { from: 12 mm, to: 35 mm }
    management.allocation: { from: 200 mm, to: 900 mm }
    management.monitor.driest: { from: 10%, to: 100% }
    management.stop: { from: 07-25, to: 09-10 }

# A season that crosses New Year: when can the pivot be shut off on winter wheat?
# A season is named by its planting year. The model has no snow or frozen soil, so winter precipitation counts as rain.
version: 2
name: Winter wheat, and the date of the last irrigation

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: winter-wheat, planting: 10-01 }

field:
  initial_depletion: 50% # dry after the summer
  soils:
    - { texture: silt-loam, depth: { mean: 140 cm, cv: 20% } }

system: { type: pivot, radius: 400 m, flow: 60 L/s }

management:
  rule: mad
  mad: 50%
  depth: 25 mm
  start: 04-01 # the spring after planting, when water is first delivered
  stop: 07-15

sweep:
  management.stop: { from: 05-20, to: 07-29, step: 2 wk } # dates can be swept too
  management.mad: { from: 30%, to: 80%, step: 10% }

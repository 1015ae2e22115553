# The cheapest seasons that still fill every column, so that the cost of the rows shows: 10 days on two sectors.
# 20,000 strategies x 50 seasons are a million rows for each replicate.
version: 2
name: Many rows

weather: { climate: eastern-oregon, seasons: 50 }
crop:
  preset: spring-wheat
  planting: 06-15
  stages: { initial: 2 d, development: 3 d, mid: 3 d, late: 2 d }
field:
  sectors: 2
  initial_depletion: 40%
  soils: [{ texture: sandy-loam }]
system: { type: ideal }
management: { mad: 50%, depth: 25 mm }

sweep:
  management.mad: { from: 20%, to: 69.5%, step: 0.5% }
  management.depth: { from: 10 mm, to: 59.75 mm, step: 0.25 mm }

# One set of strategies on every field of a table. See docs/many-fields.md.
# The fields and the prices are made up: put in your own.
version: 2
name: Corn in a district of eight fields

fields: region/fields.csv # a row per field; an empty cell keeps the value below

weather: { climate: eastern-oregon, seasons: 10 } # a weather.file column would give each field its own record

crop: { preset: corn, planting: 05-01 }

field:
  sectors: 40
  soils:
    - { texture: silt-loam, depth: { mean: 150 cm, cv: 20% } }

system: { type: pivot }

management: { mad: 50%, depth: 25 mm }

yield: { maximum: 14 t/ha }

economics: { crop_price: $190/t, fixed_cost: $1100/ha, water_price: $0.12/m3 }

sweep: # run on each field
  management.mad: { from: 30%, to: 70%, step: 10% }
  management.allocation: { from: 0 mm, to: 900 mm, step: 100 mm }

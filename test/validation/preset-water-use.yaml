# The base of docs/preset-water-use.md. Its test sets the crop, the reference, the soil model and the irrigation.
#   npx catchcan run test/validation/preset-water-use.yaml --set crop.preset=corn --out corn
version: 2
name: Water use of a crop preset
weather:
  file: ../../../shared/data/weather/crane-oregon-1987-2024.csv
  reference: alfalfa
  wind_height: 10 m
  years: { from: 2002, to: 2006 }
crop: { preset: spring-wheat }
field:
  lumped: true
  initial_depletion: 20%
  soils:
    - { texture: loam, share: 100%, depth: { mean: 250 cm } }
system: { type: ideal }
management: { rule: interval, interval: 3 d, depth: 35 mm }

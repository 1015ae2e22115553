# Alfalfa cut three times, on the mean crop coefficients of the Colorado forage scheduler.
# Mean coefficients take in soil evaporation, so transpiration_mm is all of ET.
version: 2
name: Alfalfa with three cuts, by depletion and depth

weather: { climate: eastern-oregon, seasons: 10, reference: alfalfa }

crop:
  preset: colorado-alfalfa # a curve in degree days for the first growth, and one for each regrowth
  planting: 04-15 # green-up
  cuts: [06-10, 07-20, 08-28] # the next cycle starts the day after each, and the soil water carries over
  harvest: 09-30 # the season's last day
  roots: { initial: 150 cm, maximum: 150 cm } # an established stand; the preset's 230 cm needs a deeper soil
  # To use your own curve after each cut (the last in the list repeats):
  # regrowth:
  #   - kc: { initial: 0.38, mid: 1.15, end: 0.99 }

field:
  soil_model: fao56
  initial_depletion: 20%
  soils:
    - { texture: silt-loam, depth: { mean: 150 cm, cv: 15% } }

system: { type: pivot }

management: { mad: 50%, depth: 30 mm }

yield: { maximum: 14 t/ha } # of all the cuts together

sweep:
  management.mad: [30%, 50%, 70%, 85%]
  management.depth: [15 mm, 30 mm]

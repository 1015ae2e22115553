# Deficit drip irrigation of maize, on the daily bucket of FAO-56, with stages that follow the heat of each season.
# The crop's figures are illustrative: put in those of your own hybrid.
version: 2
name: Maize on drip, from a tenth of each refill to all of it

weather: { climate: eastern-oregon, seasons: 10 }

crop:
  preset: corn
  planting: 05-01
  degree_days: # in place of the preset's stages in days; Fd works too
    base: 10 C
    cutoff: 30 C
    initial: 150 Cd
    development: 370 Cd
    mid: 400 Cd
    late: 180 Cd
    longest: 170 d # a season still short of its heat ends here, and is counted as immature
  canopy_loss: 1% # lost for good in a day of full stress, so a stunted crop uses less water later

field:
  soil_model: fao56
  initial_depletion: 20%
  soils:
    - { texture: sandy-loam, depth: { mean: 130 cm, cv: 15% }, curve_number: 75 }

system:
  type: drip
  wetted_fraction: 35% # only this much of the surface evaporates irrigation water
  uniformity: { eu: 88% } # the lowest quarter of the emitters over the mean

management: { interval: 4 d, efficiency: 95%, stop: 09-10 }

yield:
  model: stages
  stage_ky: { development: 0.4, mid: 1.3, late: 0.5 } # in place of the preset's
  maximum: 13 t/ha # adds yield_t_ha

sweep:
  management.scale: [10%, 15%, 20%, 30%, 40%, 60%, 100%] # of the depth that would refill the root zone

replicates: 3

# Border-irrigated pasture on a soil of three horizons: how dry should it get between floods?
# The soil's figures are illustrative: put in those of your own survey.
version: 2
name: Pasture on borders, by allowable depletion

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: pasture }

field:
  soil_model: layered
  area: 20 ha
  layered:
    uptake: 40-30-20-10 # by quarters of the root zone; or linear, or your own shares
    stress: root-zone # or per-layer, where each horizon's dryness cuts its own share
    above_capacity: 2% # a flood leaves the root zone this much wetter than field capacity
    waterlogging: 1 d # without ET after each flood, which costs yield when floods are frequent
    rain_loss: { depth: 2 mm } # off each day's rain, counted as runoff; or 12 values from January
  soils:
    - depth: { cv: 10% } # the means come from the horizons, which each sector scales
      awhc: { cv: 12% }
      horizons: # from the top, each with the depth of its bottom
        - { bottom: 20 cm, texture: silt-loam, initial_moisture: 25% }
        - { bottom: 55 cm, field_capacity: 33%, wilting_point: 18%, saturation: 46% }
        - { bottom: 120 cm, texture: clay-loam, awhc: 11% }

system:
  type: surface
  efficiency: 75% # soaks in; the rest is tail water. The manager orders enough to make up for it
  uniformity: { du: 80% } # the lowest quarter of the depths that soak in, over their mean

management: { rule: mad } # with no depth, each flood refills the soil

sweep:
  management.mad: { from: 20%, to: 90%, step: 10% }

replicates: 3

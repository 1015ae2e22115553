# In which growth stage is water best saved? docs/strategies.md explains these settings.
version: 2
name: Deficit irrigation by growth stage

weather:
  climate: eastern-oregon
  seasons: 6

crop:
  preset: spring-wheat
  planting: 04-15

field:
  sectors: 50
  initial_depletion: 20% # at the first planting only
  carry_over: true # later years start with what the last harvest and the winter left
  soils:
    - texture: silt-loam
      depth: { mean: 120 cm, cv: 20% }

system:
  type: pivot
  radius: 400 m
  flow: 85 L/s

yield: # with one ky for the season, a deficit would cost the same at any time
  model: stages # the preset has a ky for each stage; give your own as stage_ky

management:
  mad: 50% # these two hold wherever a stage gives no value
  depth: 30 mm
  stages:
    initial: { depth: 12 mm } # light passes while roots are shallow
    development: { mad: 60% }
    mid: { mad: 40% }
    late: { mad: 80% }
  minimum_interval: 2 d # from the date of one pass to that of the next
  blocked: # a pass that is due waits for the next free day
    - sunday
    - { from: 07-03, to: 07-05 }
  stop: 07-31 # the last irrigation date

sweep:
  management.stages.development.mad: { from: 30%, to: 90%, step: 20% }
  management.stages.mid.mad: { from: 30%, to: 90%, step: 20% }
  management.stop: [07-01, 07-16, 07-31]

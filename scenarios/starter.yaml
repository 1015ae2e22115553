# A small study to edit. Check it with `catchcan check FILE`, and run it with `catchcan sweep FILE`.
# Every quantity carries its unit, metric or US: 25 mm, 1 in, 900 gpm. A fraction is 50% or 0.5.
# docs/settings.md lists all the settings.
version: 2
name: My first study

weather:
  climate: eastern-oregon # generated weather; for your own record, replace both lines with `file: weather.csv`
  seasons: 5

crop:
  preset: spring-wheat # fills in stages, Kcb, roots, p and ky; see docs/presets.md
  planting: 04-15 # month, then day

field:
  sectors: 50 # points at which the field is sampled
  initial_depletion: 20% # of the available water, at planting
  soils: # for more soils, add entries and make the shares sum to 100%
    - texture: silt-loam # fills in what you leave out, such as awhc and ksat
      share: 100%
      depth: { mean: 120 cm, cv: 20% }

system:
  type: pivot # or wheel-line, hand-line, solid-set, drip or surface, which have no radius or flow
  radius: 400 m
  flow: 60 L/s
  uniformity: { uc: 0.85 } # Christiansen's coefficient

management: # `catchcan run` follows this one strategy
  rule: mad # irrigate when depletion reaches the management allowable depletion
  mad: 50%
  depth: 25 mm # gross, each pass
  monitor: { driest: 25% } # depletion is read in the driest quarter of the field

sweep: # `catchcan sweep` runs every combination; any setting can be swept by its dotted path
  management.mad: { from: 20%, to: 90%, step: 10% }
  management.depth: [15 mm, 25 mm, 35 mm]

output:
  units: metric # or us

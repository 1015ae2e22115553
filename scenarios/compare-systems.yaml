# What do better uniformity, or another machine, buy on a shallow-rooted crop?
# Each case is crossed with the sweep, and all of them meet the same weather and the same sampled fields.
# Cases that change the system are groups: each gets its own upper edge and fitted curve.
version: 2
name: Potatoes under three sprinkler systems

weather: { climate: eastern-oregon, seasons: 5 }

crop: { preset: potato, planting: 05-01 }

field:
  sectors: 60
  initial_depletion: 10%
  soils:
    - { texture: sandy-loam, depth: { mean: 100 cm, cv: 20% } }

system: { type: pivot } # each case replaces this whole section

management: { rule: mad, mad: 35%, depth: 20 mm }

cases: # values that move together; persistence is the part of the pattern that comes back with each pass
  - name: Worn pivot
    set:
      system: { type: pivot, uniformity: { uc: 0.75, persistence: 70% } }
  - name: Renozzled pivot
    set:
      system: { type: pivot, uniformity: { uc: 0.92, persistence: 50% } }
  - name: Solid set
    set:
      system: { type: solid-set, uniformity: { persistence: 50% } }

sweep:
  management.mad: { from: 20%, to: 80%, step: 10% }
  management.depth: [15 mm, 25 mm]

replicates: 5 # five sampled fields, which give each mean its confidence limits

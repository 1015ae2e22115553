# How much to irrigate wheat for profit, in US units. See docs/economics.md.
# The prices are examples: put in your own. `catchcan report` can change them afterward, with no new simulation.
version: 2
name: Irrigating wheat for profit

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: spring-wheat, planting: 04-15 } # the preset also gives the weight of a bushel

field:
  sectors: 60
  initial_depletion: 20%
  soils:
    - { texture: silt-loam, share: 70%, depth: { mean: 60 in, cv: 20% } }
    - { texture: sandy-loam, share: 30%, depth: { mean: 28 in, cv: 20% } }

system:
  type: pivot
  radius: 1300 ft
  flow: 950 gpm
  uniformity: { uc: 0.85 }

management: { rule: mad, mad: 50%, depth: 1 in, monitor: { driest: 50% } }

yield:
  maximum: 125 bu/acre # with no stress; profit needs it

economics: # only crop_price is required
  crop_price: $6.50/bu # or 240 EUR/t, or $11/cwt; every price is in one currency
  fixed_cost: $260/acre # seed, fertilizer, machinery: whatever depends on neither water nor yield
  harvest_cost: $0.45/bu # hauling and drying
  pass_cost: $1.50/acre # labor and wear, each time the pivot goes round
  water_price: # one price, or tiers by the season's depth
    - { up_to: 18 in, price: $25/acre-ft }
    - { price: $70/acre-ft }
  pumping: { lift: 180 ft, pressure: 40 psi, efficiency: 68%, energy_price: $0.09/kWh }
  opportunity_cost: $0/acre-ft # what the water would earn if leased out

sweep:
  management.mad: { from: 20%, to: 80%, step: 10% }
  management.allocation: { from: 0 in, to: 33 in, step: 3 in } # 0 in tells what the land earns rainfed
  management.stop: [07-10, 07-25, 08-09] # the last day on which a pass may start

output: { units: us } # per acre, bushel and acre-ft; the data files stay metric

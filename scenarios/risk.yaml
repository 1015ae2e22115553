# What a steadier profit costs, when water is dear and the price and the weather vary. See docs/risk.md.
# The prices are examples: put in your own.
version: 2
name: Profit and risk of wheat on costly water

weather:
  climate: eastern-oregon
  seasons: 40 # the worst tenth of the years is then four of them

crop: { preset: spring-wheat, planting: 04-15 }

field:
  sectors: 40
  initial_depletion: 20%
  soils:
    - { texture: silt-loam, depth: { mean: 120 cm, cv: 20% } }

system: { type: pivot, radius: 400 m, flow: 60 L/s, uniformity: { uc: 0.85 } }

management: { rule: mad, mad: 50%, depth: 35 mm }

yield: { maximum: 8 t/ha }

economics:
  crop_price: 230 EUR/t # the mean
  fixed_cost: 400 EUR/ha
  harvest_cost: 15 EUR/t
  water_price: 0.14 EUR/m3
  risk:
    aversion: 3 # 0 is indifferent, 1 usual, 4 very averse
    wealth: 1500 EUR/ha # what aversion is relative to; by default the revenue of maximum yield
    tail: 10% # expected shortfall is the mean profit of this worst share
    price_cv: 20% # the price varies between seasons, lognormally
    hazard: { chance: 5%, loss: 60% } # hail, one year in twenty, after the water is paid for

sweep:
  management.mad: { from: 30%, to: 90%, step: 10% }
  management.allocation: { from: 0 mm, to: 700 mm, step: 50 mm } # 0 mm is the rainfed crop

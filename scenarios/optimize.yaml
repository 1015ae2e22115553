# How should this wheat be irrigated for the most profit, with 350 mm in the average year?
# Run it with `catchcan optimize FILE`.
version: 2
name: Spring wheat on a short water supply

weather: { climate: eastern-oregon, seasons: 6 } # the search sees these; its winners then meet 20 more

crop: { preset: spring-wheat, planting: 04-15 }

field:
  sectors: 32
  initial_depletion: 20%
  soils:
    - { texture: loam, depth: { mean: 120 cm, cv: 20% } }

system: { type: pivot }

management: { rule: mad, mad: 50%, depth: 25 mm }

yield: { maximum: 7 t/ha } # profit needs it

economics: # made-up prices: put in your own
  crop_price: $240/t
  fixed_cost: $600/ha
  pass_cost: $4/ha
  water_price: $0.06/m3

optimize:
  over: # any numbers or dates; nothing else in this section is required
    management.mad: { from: 20%, to: 90% }
    management.depth: { from: 10 mm, to: 45 mm }
    management.stop: { from: 06-20, to: 08-10 }
  evaluations: 1000 # strategies to try
  objective: profit # or yield (the default), certainty-equivalent, expected-shortfall
  water_cap: 350 mm # on the mean over the years; management.allocation limits each season

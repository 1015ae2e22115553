# Three fields on a well that can neither run them all at once nor water them fully, and two on a canal.
# Run it with `catchcan farm FILE`.
# The prices and yields are examples. Put in your own.
version: 2
name: A farm on a short well and a canal

weather: { climate: eastern-oregon, seasons: 8 }

# What a field has unless its `set` says otherwise. This part must be a whole scenario.
crop: { preset: corn }
field:
  sectors: 30
  initial_depletion: 20%
  soils:
    - { texture: silt-loam, depth: { mean: 140 cm, cv: 20% } }
system: { type: pivot } # the preset: 400 m and 60 L/s, on 50 ha
management: { rule: mad, mad: 50%, depth: 25 mm }
yield: { maximum: 14 t/ha }
economics: { crop_price: $190/t, fixed_cost: $1100/ha, water_price: $0.03/m3 }

farm:
  units:
    - name: Well
      allocation: 750 ML # for each water year, which begins on `renewal`, by default 01-01
      capacity: 125 L/s # any two of its fields at once, but not all three
      priority: driest # or listed, or longest-wait
      split: profit # or area; or shared, where the fields draw until the water is gone
      fields:
        - name: Corn # a pivot's area is its circle
        - name: Potatoes
          set:
            crop.preset: potato
            field.soils.0.texture: sandy-loam
            system.radius: 300 m
            system.flow: 40 L/s
            management.mad: 35%
            management.depth: 18 mm
            yield.maximum: 60 t/ha
            economics.crop_price: $170/t
            economics.fixed_cost: $6500/ha
        - name: Spring wheat
          area: 30 ha # with the rate and the sets, this makes its flow: 37.5 L/s
          set:
            crop.preset: spring-wheat
            system: { type: wheel-line } # a whole section replaces the scenario's
            management.depth: 60 mm
            yield.maximum: 7 t/ha
            economics.crop_price: $240/t
            economics.fixed_cost: $700/ha

    - name: Canal
      allocation: 480 ML
      capacity: 60 L/s # one pivot at a time
      priority: listed
      fields:
        - name: Beans
          set:
            crop.preset: dry-bean
            yield.maximum: 3 t/ha
            economics.crop_price: $800/t
        - name: Winter wheat # sown in October, so it shares next summer's water with the beans
          set:
            crop.preset: winter-wheat
            management.start: 04-01
            yield.maximum: 8 t/ha
            economics.crop_price: $240/t
            economics.fixed_cost: $700/ha

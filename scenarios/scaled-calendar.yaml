# A deficit trial: every treatment is irrigated on the same dates, with a share of the full depth.
# Compare et_sd_mm between treatments to see how evenly the field shares the shortage.
version: 2
name: Dry beans on a fixed calendar, from 40% to 130% of full depth

weather: { climate: eastern-oregon, seasons: 10 }

crop: { preset: dry-bean, planting: 05-25 }

field:
  initial_depletion: 10%
  soils:
    - { texture: loam, depth: { mean: 100 cm, cv: 25% } }

system: { type: solid-set }

management:
  rule: calendar
  events: # gross depths; or the path of a CSV file with date and depth_mm
    - { date: 06-05, depth: 25 mm }
    - { date: 06-15, depth: 30 mm }
    - { date: 06-23, depth: 40 mm }
    - { date: 06-30, depth: 50 mm }
    - { date: 07-06, depth: 55 mm }
    - { date: 07-12, depth: 60 mm }
    - { date: 07-18, depth: 60 mm }
    - { date: 07-24, depth: 60 mm }
    - { date: 07-30, depth: 60 mm }
    - { date: 08-05, depth: 55 mm }
    - { date: 08-12, depth: 50 mm }
    - { date: 08-20, depth: 40 mm }

sweep:
  management.scale: { from: 40%, to: 130%, step: 10% } # multiplies every depth

replicates: 3

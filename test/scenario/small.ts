/** Two strategies on four sectors. Tests name its lines, so add to its end only. */
export const SMALL = `version: 1
name: Small
weather: { climate: eastern-oregon, seasons: 2 }
crop: { preset: corn, planting: 05-01 }
field:
  sectors: 4
  soils:
    - { texture: loam, share: 60% }
    - { texture: sand, share: 40% }
system: { type: pivot }
management: { mad: 50%, depth: 25 mm }
sweep:
  management.mad: [30%, 60%]
`;
